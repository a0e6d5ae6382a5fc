"""The warning about maps that whole distances distort."""

import math
import warnings

import numpy as np

from ttpsolve._model import checks
from ttpsolve._model.instance import Instance, OrienteeringInstance


def warn_of_rounding(instance: Instance, name: str = "") -> None:
    """Warns where whole distances distort a map whose author seems to expect exact ones."""
    points = checks.of_type("instance", instance, Instance).coordinates
    width, height = np.ptp(points, axis=0)
    spacing = max(math.sqrt(width * height / len(points)), max(width, height) / len(points))
    narrower, wider = sorted(np.abs(points).max(axis=0))
    like_degrees = 1 < wider <= 180 and narrower <= 90
    if not 0 < spacing < (8 if like_degrees else 2) or (points == points.round()).all():
        return
    other = "time limit up" if isinstance(instance, OrienteeringInstance) else "rent down"
    advice = f"scale the coordinates up, by 1000 for example, and the {other} as much"
    if like_degrees:
        advice += "; if they are degrees of latitude and longitude, project them to metres"
    warnings.warn(
        f"{name and f'{name}: '}distances are rounded to whole numbers, but neighbouring cities "
        f"lie only about {spacing:.2g} apart, so the rounding distorts the map: {advice}",
        stacklevel=3,
    )
