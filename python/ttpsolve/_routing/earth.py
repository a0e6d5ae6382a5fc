import numpy as np
from numpy.typing import NDArray

_RADIUS = 6_371_008.8  # The Earth's mean radius, in metres.


def great_circle(first: NDArray[np.float64], second: NDArray[np.float64]) -> NDArray[np.float64]:
    """The metres between points of longitude and latitude, by the haversine formula."""
    (lon, lat), (other_lon, other_lat) = np.radians(first).T, np.radians(second).T
    across = np.cos(lat) * np.cos(other_lat) * np.sin((other_lon - lon) / 2) ** 2
    haversine = np.minimum(np.sin((other_lat - lat) / 2) ** 2 + across, 1)
    metres: NDArray[np.float64] = 2 * _RADIUS * np.arcsin(np.sqrt(haversine))
    return metres
