import signal
import threading
from types import FrameType
from typing import Any


class StopSignals:
    """Turns SIGINT, SIGTERM and SIGHUP into a request to stop. A second Ctrl-C ends the process."""

    def __init__(self) -> None:
        self.received = 0
        self._earlier: dict[int, Any] = {}

    def listen(self) -> None:
        if self._earlier or threading.current_thread() is not threading.main_thread():
            return
        numbers = [signal.SIGINT, signal.SIGTERM]
        if hasattr(signal, "SIGHUP") and signal.getsignal(signal.SIGHUP) != signal.SIG_IGN:  # nohup
            numbers.append(signal.SIGHUP)
        self._earlier = {number: signal.signal(number, self._handle) for number in numbers}

    def _handle(self, number: int, frame: FrameType | None) -> None:
        self.received = self.received or number
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    @property
    def exit_status(self) -> int:
        return 128 + self.received if self.received else 0

    def __enter__(self) -> "StopSignals":
        return self

    def __exit__(self, *error: object) -> None:
        for number, handler in self._earlier.items():
            signal.signal(number, handler)
        self._earlier = {}
