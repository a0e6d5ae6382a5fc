"""Asks the user's OSRM server for road times, distances and the streets of a route."""

import itertools
import re
from collections.abc import Callable, Iterator
from typing import Any, TypeVar
from urllib.parse import urlsplit

import numpy as np
import requests
from numpy.typing import NDArray
from tqdm import tqdm

from ttpsolve._core import InputError
from ttpsolve._model import checks
from ttpsolve._model.plan import Point
from ttpsolve._routing.reply import check_placed
from ttpsolve._routing.stops import Stops

T = TypeVar("T")

PATIENCE = 30  # The seconds that the server may stay silent.
_USUAL_LIMIT = 100  # The places in one request that osrm-routed takes by default.


class _TooBig(InputError):
    """The server takes fewer places in one request."""


class Osrm:
    """A server such as http://localhost:5000.

    Attributes:
        name: Its name in messages, without any password.
    """

    def __init__(self, url: str) -> None:
        url = checks.text("osrm", url).strip()
        try:
            parts = urlsplit(url if "://" in url else f"http://{url}")
            if parts.scheme not in ("http", "https") or not parts.hostname or parts.port == 0:
                raise ValueError
        except ValueError:
            raise InputError(
                "the OSRM server needs an address like http://localhost:5000"
            ) from None
        path, _, profile = re.sub(r"/(table|route)/v1/?", "\n", parts.path).partition("\n")
        self._base = f"{parts.scheme}://{parts.netloc}{path.rstrip('/')}"
        self._profile = profile.partition("/")[0] or "driving"
        self._query = parts.query and f"&{parts.query}"  # A hosted server may want a key.
        self.name = f"the OSRM server at {parts.netloc.rpartition('@')[2]}"
        self._session = requests.Session()
        # A proxy cannot reach this machine's own server, and would see the customers' places.
        self._session.trust_env = not re.fullmatch(r"localhost|127(\.\d+){3}|::1", parts.hostname)

    def tables(self, stops: Stops, quiet: bool) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """The seconds and the metres between all stops, where infinity means no road."""
        stops.require_coordinates("--osrm", geographic=True)
        return self._within_limit(lambda limit: self._tables(stops, limit, quiet))

    def streets(self, points: list[Point]) -> list[list[Point]]:
        """For each leg between these points, the line that it follows."""
        return self._within_limit(lambda limit: list(self._streets(points, limit)))

    def _within_limit(self, work: Callable[[int], T]) -> T:
        """A server does not say what its limit is, so this halves the requests until they fit."""
        limit = _USUAL_LIMIT
        with self._session:
            while True:
                try:
                    return work(limit)
                except _TooBig:
                    if (limit := limit // 2) < 2:
                        raise
                except InputError:
                    raise
                except (LookupError, TypeError, ValueError):
                    raise InputError(f"{self.name} sent a reply that is not OSRM's") from None

    def _tables(
        self, stops: Stops, limit: int, quiet: bool
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        points = stops.coordinates
        size = len(points)
        seconds, metres, moved = np.empty((size, size)), np.empty((size, size)), np.zeros(size)
        blocks = [slice(first, first + limit) for first in range(0, size, limit)]
        pairs = list(itertools.product(blocks, blocks))
        with tqdm(pairs, "road times", leave=False, unit="request", disable=quiet or None) as bar:
            for rows, columns in bar:
                places, count = [*points[rows], *points[columns]], len(points[rows])
                numbers = list(map(str, range(len(places))))
                sources, targets = ";".join(numbers[:count]), ";".join(numbers[count:])
                sides = f"sources={sources}&destinations={targets}"
                reply = self._ask("table", places, f"annotations=duration,distance&{sides}")
                for table, key in ((seconds, "durations"), (metres, "distances")):
                    block = table[rows, columns]
                    block[:] = np.array(reply[key], np.float64).reshape(block.shape)
                moved[columns] = [place.get("distance", 0) for place in reply["destinations"]]
                check_placed(stops, moved, self.name)
        for table in (seconds, metres):
            np.copyto(table, np.inf, where=np.isnan(table))
            np.maximum(table, 0, out=table)  # A tiny leg can come out below 0.
            np.fill_diagonal(table, 0)
        return seconds, metres

    def _streets(self, points: list[Point], limit: int) -> Iterator[list[Point]]:
        # The table lets a vehicle turn round at a stop, so the line must too.
        options = "steps=true&overview=false&geometries=geojson&continue_straight=false"
        for first in range(0, len(points) - 1, limit - 1):
            places = points[first : first + limit]
            legs = self._ask("route", places, options)["routes"][0]["legs"]
            for ends, leg in zip(itertools.pairwise(places), legs, strict=True):
                line = [(x, y) for step in leg["steps"] for x, y in step["geometry"]["coordinates"]]
                yield [point for point, _ in itertools.groupby([ends[0], *line, ends[1]])]

    def _ask(self, service: str, places: list[Any], options: str) -> Any:
        listed = ";".join(f"{lon:.6f},{lat:.6f}" for lon, lat in places)
        url = f"{self._base}/{service}/v1/{self._profile}/{listed}?{options}&generate_hints=false"
        try:
            answer = self._session.get(url + self._query, timeout=PATIENCE, allow_redirects=False)
        except requests.RequestException as error:
            cause: BaseException = error
            while inner := cause.__cause__ or cause.__context__:
                cause = inner
            if isinstance(cause, TimeoutError):
                raise InputError(f"{self.name} did not answer within {PATIENCE:g} s") from None
            raise InputError(f"{self.name} cannot be reached: {cause}") from None
        try:
            reply = answer.json()
            code, message = reply["code"], str(reply.get("message", ""))[:200]
        except (ValueError, LookupError, TypeError):
            reply, code = None, f"HTTP {answer.status_code} {answer.reason}"
            message = "that is no reply of OSRM, so check the address"
        if code != "Ok":
            is_too_big = code == "TooBig" or answer.status_code in (413, 414)
            raise (_TooBig if is_too_big else InputError)(f"{self.name} answered {code}: {message}")
        return reply
