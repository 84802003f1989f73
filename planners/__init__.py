"""The problem and its solvers, as a library.

The public names are listed in `__init__.pyi`. Each is loaded on first use, so that reading and
timing plans does not wait for the compiler.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
