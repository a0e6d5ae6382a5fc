"""Finds the line of a program's output that says why it failed."""

import contextlib
import os
import re
from pathlib import Path

_MOST_BYTES_READ = 1 << 20  # The trace of a stack overflow is long, and its cause comes first.

# These lines of Java, Node, Ruby, Rust and C++ follow the cause of a failure.
_AFTER_THE_CAUSE = re.compile(
    r"\s+(at|from) \S|\s*\.\.\. \d+ |\s*#\d+ |\s+\d+: \S|\s*$|\s*[}\]]$"
    r"|note: (run with|Some details)|stack backtrace|Node\.js v|Aborted"
)


def last_words(folder: Path) -> str:
    """The last line that is no part of a stack trace, as the end of a message."""
    for name in ("stderr.txt", "stdout.txt"):
        with contextlib.suppress(OSError), open(folder / name, "rb") as file:
            file.seek(max(0, file.seek(0, os.SEEK_END) - _MOST_BYTES_READ))
            lines = file.read().decode(errors="replace").splitlines()
            telling = [
                line for line in lines if line.startswith(("panic: ", "fatal error: "))
            ]  # Go
            telling = telling or [line for line in lines if not _AFTER_THE_CAUSE.match(line)]
            if telling:
                return ": " + "".join(
                    c if c.isprintable() else " " for c in telling[-1].strip()[:200]
                )
    return ""
