"""All that only `tandem` uses. It costs four workpieces at once, in the lanes of a vector."""
