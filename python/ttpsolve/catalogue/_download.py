"""Downloads one small file, and tries again while the server is busy."""

import sys
from http.client import IncompleteRead

import requests
from requests.adapters import HTTPAdapter
from urllib3 import Retry

from ttpsolve._core import MAX_FILE_BYTES

TIMEOUT = 8  # The most seconds of silence, and the longest pause that a server may ask for.


class DownloadFailed(Exception):
    """Its message is the cause in a few words."""


def download(address: str) -> bytes:
    retry = Retry(
        status=3,
        connect=0,
        read=0,
        other=0,
        status_forcelist=[429, *range(500, 600)],
        backoff_factor=0.5,
        retry_after_max=TIMEOUT,
        raise_on_status=False,
    )
    callers_error = sys.exc_info()[1]
    try:
        with requests.Session() as session:
            for scheme in ("http://", "https://"):
                session.mount(scheme, HTTPAdapter(max_retries=retry))
            with session.get(address, timeout=TIMEOUT, stream=True) as response:
                return _body(response)
    except (OSError, ValueError) as error:
        raise DownloadFailed(_cause(error, callers_error)) from None


def _body(response: requests.Response) -> bytes:
    if not response.ok:
        raise DownloadFailed(f"the server answered {response.status_code}")
    content = bytearray()
    for chunk in response.iter_content(1 << 16):
        content += chunk
        if len(content) > MAX_FILE_BYTES:
            raise DownloadFailed("the file is too large")
    return bytes(content)


def _cause(error: BaseException, callers_error: BaseException | None) -> str:
    """The innermost error says what went wrong; requests and urllib3 only wrap it.

    If the download began in an `except` block, the chain goes on to that block's error.
    """
    prefix = "the proxy failed: " if isinstance(error, requests.exceptions.ProxyError) else ""
    while (inner := error.__cause__ or error.__context__) and inner is not callers_error:
        error = inner
    if isinstance(error, TimeoutError):
        return f"{prefix}no answer for {TIMEOUT:g} s"
    if isinstance(error, IncompleteRead):
        return "the file was cut short"
    return prefix + str(error).strip().rstrip(".")
