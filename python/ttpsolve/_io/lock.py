"""A lock on an output, for runs that share it."""

import contextlib
import errno
import os
import sys
import time
from collections.abc import Iterator
from pathlib import Path

_PATIENCE = 30  # In seconds. Another run holds the lock only for one write.


@contextlib.contextmanager
def locked(path: Path) -> Iterator[None]:
    """Excludes other runs of ttpsolve from `path`.

    On POSIX this is hand-written, since filelock would leave a file beside every result.
    """
    lock = path.with_name(f".{path.name[:60]}.lock")
    if sys.platform == "win32":
        import filelock

        with filelock.FileLock(lock, _PATIENCE):
            yield
        return

    deadline = time.monotonic() + _PATIENCE
    while time.monotonic() < deadline:
        with open(os.open(lock, os.O_RDWR | os.O_CREAT, 0o666), "rb") as file:
            if _acquire(file.fileno(), lock):
                try:
                    yield
                finally:
                    lock.unlink(missing_ok=True)
                return
        time.sleep(0.005)
    raise OSError(errno.EBUSY, "another run holds its lock", str(path))


def _acquire(descriptor: int, lock: Path) -> bool:
    assert sys.platform != "win32"
    import fcntl

    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        # The last holder may have removed the file, and then our lock on it means nothing.
        return os.path.samestat(os.fstat(descriptor), lock.stat())
    except (BlockingIOError, FileNotFoundError):
        return False
    except OSError:  # A file system without locks must still get its result.
        return True
