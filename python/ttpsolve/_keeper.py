"""Runs other people's programs so that neither they nor their children outlive us."""

import contextlib
import json
import os
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ttpsolve._affinity import CORES

_SCRIPT = Path(__file__).with_name("_keeper_script.py")
_POLL = 0.02


@dataclass(frozen=True)
class Ending:
    """How a program ended. `failure` is empty after a status of 0."""

    failure: str
    seconds: float = 0
    was_stopped: bool = False


def describe_status(status: int) -> str:
    with contextlib.suppress(ValueError):
        if status < 0:
            return f"was killed by {signal.Signals(-status).name}"
    return f"ended with status {status}"


def last_words(folder: Path) -> str:
    """The last line that a program printed, as the end of a message."""
    for name in ("stderr.txt", "stdout.txt"):
        with contextlib.suppress(OSError), open(folder / name, "rb") as file:
            file.seek(max(0, file.seek(0, os.SEEK_END) - 4096))
            if lines := file.read().decode(errors="replace").strip().splitlines():
                return ": " + "".join(c if c.isprintable() else " " for c in lines[-1][:200])
    return ""


class Keeper:
    """A process that owns one program at a time, and a `scratch` folder that ends with it."""

    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-I", "-S", str(_SCRIPT), *map(str, CORES)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            start_new_session=True,
        )
        self._answers: queue.SimpleQueue[dict[str, Any]] = queue.SimpleQueue()
        self._listener = threading.Thread(target=self._listen, daemon=True)
        self._listener.start()
        if "scratch" not in (answer := self._answers.get()):
            self.close()
            raise OSError("cannot make a temporary folder; set TMPDIR to one that can be written")
        self.scratch = Path(answer["scratch"])

    @property
    def is_alive(self) -> bool:
        return self._listener.is_alive()

    def run(
        self,
        command: Sequence[str],
        folder: Path,
        stopped: Callable[[], bool],
        environment: Mapping[str, str] | None = None,
    ) -> Ending:
        """Runs a program in `folder`, which gets its stdout.txt and stderr.txt."""
        settings = {**os.environ, **(environment or {})}
        self._send(json.dumps({"command": command, "folder": str(folder), "environment": settings}))
        answer, was_stopped = None, False
        while answer is None:
            try:
                answer = self._answers.get(timeout=_POLL)
            except queue.Empty:
                if not was_stopped and (was_stopped := stopped()):
                    self._send("")
        if "error" in answer:
            return Ending(f"could not run: {answer['error']}")
        failure = describe_status(answer["status"]) + last_words(folder) if answer["status"] else ""
        return Ending(failure, answer["seconds"], was_stopped)

    def close(self) -> None:
        with contextlib.suppress(OSError):
            assert self._process.stdin
            self._process.stdin.close()
        self._process.wait()
        self._listener.join()

    def _send(self, line: str) -> None:
        with contextlib.suppress(OSError):
            assert self._process.stdin
            self._process.stdin.write(line.encode() + b"\n")
            self._process.stdin.flush()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as lines:
            for line in lines:
                self._answers.put(json.loads(line))
        self._answers.put({"error": "the process that kept it was killed"})
