"""An executable in any language as a solver."""
