"""Settings for the command's own process. A program that imports the package keeps its own."""

import atexit
import gc
import os
import sys
from importlib.util import LazyLoader, find_spec, module_from_spec

_M_TRIM_THRESHOLD, _M_MMAP_MAX, _M_ARENA_MAX = -1, -4, -8  # of glibc's mallopt


def tune_process() -> None:
    # The solver and the design have threads of their own, which BLAS's idle ones would spin against.
    if "numpy" not in sys.modules:
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # A run makes many small objects and almost no garbage, so the collector is run less often,
    # and not at all as Python leaves.
    gc.set_threshold(1_000_000)
    atexit.register(gc.freeze)
    if sys.platform == "linux":
        _keep_freed_arrays()


def _keep_freed_arrays() -> None:
    """Else the solver and each batch of beams hand their memory back, and the next faults it in again."""
    import ctypes

    if mallopt := getattr(ctypes.CDLL(None), "mallopt", None):
        mallopt(_M_MMAP_MAX, 0)
        mallopt(_M_TRIM_THRESHOLD, 2**31 - 1)
        mallopt(_M_ARENA_MAX, 1)  # so that what one thread frees serves the others


def defer_unused_numpy() -> None:
    """Importing scipy touches every part of numpy. These two are slow to load, and now wait to be used."""
    import numpy

    for name in ("f2py", "testing"):
        spec = None if f"numpy.{name}" in sys.modules else find_spec(f"numpy.{name}")
        if spec and spec.loader:
            spec.loader = LazyLoader(spec.loader)
            module = sys.modules[spec.name] = module_from_spec(spec)
            spec.loader.exec_module(module)
            setattr(numpy, name, module)
