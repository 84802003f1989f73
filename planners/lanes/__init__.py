"""The kernels of `tandem`, which costs four workpieces at once, one to each lane of a vector."""
