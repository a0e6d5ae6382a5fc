"""Keeps NumPy's BLAS to one thread.

It would start one for each core when it loads, and give up if it could not. We never use them.
"""

import os

_VARIABLE = "OPENBLAS_NUM_THREADS"
_is_limited = False


def limit_threads() -> None:
    """Takes effect only before NumPy is imported. The user's own setting wins."""
    global _is_limited
    _is_limited = _VARIABLE not in os.environ
    os.environ.setdefault(_VARIABLE, "1")


def restore() -> None:
    """The programs that a study starts must not inherit the limit."""
    if _is_limited:
        os.environ.pop(_VARIABLE, None)
