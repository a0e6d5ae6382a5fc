"""Distances and lines on the globe."""

import itertools
import math

import numpy as np
from numpy.typing import NDArray

from ttpsolve._model.plan import Point

_RADIUS = 6_371_008.8  # The Earth's mean radius, in metres.


def great_circle(first: NDArray[np.float64], second: NDArray[np.float64]) -> NDArray[np.float64]:
    """The metres between points of longitude and latitude, by the haversine formula."""
    (lon, lat), (other_lon, other_lat) = np.radians(first).T, np.radians(second).T
    across = np.cos(lat) * np.cos(other_lat) * np.sin((other_lon - lon) / 2) ** 2
    haversine = np.minimum(np.sin((other_lat - lat) / 2) ** 2 + across, 1)
    metres: NDArray[np.float64] = 2 * _RADIUS * np.arcsin(np.sqrt(haversine))
    return metres


def cut_at_antimeridian(line: list[Point]) -> list[list[Point]]:
    """The parts of a line on either side of 180 degrees, as RFC 7946 (3.1.9) asks."""
    parts = [[line[0]]]
    for (lon, lat), (next_lon, next_lat) in itertools.pairwise(line):
        if abs(next_lon - lon) > 180:
            edge = math.copysign(180, lon)
            share = (edge - lon) / (next_lon + 2 * edge - lon or 1)
            crossing = lat + share * (next_lat - lat)
            parts[-1].append((edge, crossing))
            parts.append([(-edge, crossing)])
        parts[-1].append((next_lon, next_lat))
    return parts
