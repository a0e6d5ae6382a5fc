"""Locks for runs that share an output or a study.

On POSIX they are hand-written. filelock would leave a file beside every result, and its versions
differ on a file system without locks: some fail, and some take that for a lock that is held.
"""

import contextlib
import errno
import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path

_PATIENCE = 30  # In seconds. Another run holds an output's lock only for one write.


@contextlib.contextmanager
def locked(path: Path) -> Iterator[bool]:
    """Excludes other runs of ttpsolve from an output. Yields False where there are no locks."""
    lock = path.with_name(f".{path.name[:60]}.lock")
    deadline = time.monotonic() + _PATIENCE
    with contextlib.ExitStack() as held:
        while (is_real := take_lock(lock, held)) is None:
            if time.monotonic() > deadline:
                raise OSError(errno.EBUSY, "another run holds its lock", str(path))
            time.sleep(0.005)
        if sys.platform != "win32":
            held.callback(lock.unlink, missing_ok=True)
        yield is_real


def take_lock(lock: Path, held: contextlib.ExitStack) -> bool | None:
    """Locks a file until `held` closes.

    Returns None if another process holds the lock, and False if the file system has no locks.
    """
    if sys.platform == "win32":
        import filelock

        with contextlib.suppress(filelock.Timeout):
            held.enter_context(filelock.FileLock(lock, timeout=0))
            return True
        return None

    import fcntl

    with contextlib.ExitStack() as attempt:
        file = attempt.enter_context(open(os.open(lock, os.O_RDWR | os.O_CREAT, 0o666), "rb"))
        try:
            fcntl.flock(file.fileno(), fcntl.LOCK_EX | fcntl.LOCK_NB)
            # The last holder may have removed the file, and then our lock on it means nothing.
            if not os.path.samestat(os.fstat(file.fileno()), lock.stat()):
                return None
        except (BlockingIOError, FileNotFoundError):
            return None
        except OSError:
            return False
        held.push(attempt.pop_all())
        return True
