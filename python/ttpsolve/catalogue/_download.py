"""Downloads one small file, and tries again while the server is busy."""

import time
from typing import Any

from ttpsolve import _core

PATIENCE = 8  # A download fails after this many seconds of silence, and never waits longer.
_ATTEMPTS = 4
_FIRST_PAUSE = 0.5  # In seconds. It doubles, unless the server names a pause of its own.


class DownloadFailed(Exception):
    """Its message is the cause in a few words."""


def download(address: str) -> bytes:
    """urllib3's own retries would obey a Retry-After of any length, so the loop is written out."""
    import requests

    try:
        for attempt in range(_ATTEMPTS):
            with requests.get(address, timeout=PATIENCE, stream=True) as response:
                if response.ok:
                    return _body(response)
            is_passing = response.status_code == 429 or response.status_code >= 500
            if not is_passing or attempt == _ATTEMPTS - 1:
                break
            asked = response.headers.get("Retry-After", "")
            time.sleep(
                min(PATIENCE, int(asked) if asked.isdecimal() else _FIRST_PAUSE * 2**attempt)
            )
    except requests.exceptions.ChunkedEncodingError:
        raise DownloadFailed("the file was cut short") from None
    except requests.exceptions.SSLError:
        raise DownloadFailed("the secure connection failed") from None
    except (OSError, ValueError) as error:
        is_silent = isinstance(error, requests.Timeout) or "timed out" in str(error)
        raise DownloadFailed(
            f"no answer for {PATIENCE:g} s" if is_silent else "no connection"
        ) from None
    raise DownloadFailed(f"the server answered {response.status_code}")


def _body(response: Any) -> bytes:
    content = bytearray()
    for chunk in response.iter_content(1 << 16):
        content += chunk
        if len(content) > _core.MAX_FILE_BYTES:
            raise DownloadFailed("the file is too large")
    return bytes(content)
