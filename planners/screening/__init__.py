"""The kernels of `tandem`, which rejects most moves on a table look-up."""
