"""A process that carries out the tasks that are pickled to its standard input."""

import contextlib
import os
import pickle
import sys

from ttpsolve.experiments._runs import carry_out


def _serve() -> None:
    parent = int(sys.argv[1])
    content = b""
    with contextlib.suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        while True:
            task, changed = pickle.load(sys.stdin.buffer)
            content = content if changed is None else changed
            outcome = carry_out(
                task, content, lambda: sys.platform != "win32" and os.getppid() != parent
            )
            with open(os.dup(1), "wb") as answers:
                pickle.dump(outcome, answers)


if __name__ == "__main__":
    _serve()
