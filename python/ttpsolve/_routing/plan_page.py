"""A plan as a web page, with a street map and each driver's list.

folium evaluates what it is given as a template, and then as JavaScript and HTML. So it gets only
numbers. Users' text is in the lists alone, from where the page's script labels the map.
"""

import functools
import os
from importlib import resources
from pathlib import Path
from typing import Any

import folium
import jinja2
import numpy as np

from ttpsolve._io.messages import Listener, listing
from ttpsolve._model.drawing import line_of, summary_of, unwrapped, vehicle_colour
from ttpsolve._model.plan import Plan
from ttpsolve._routing.handouts import driver_handouts, left_out_handout, navigation_link
from ttpsolve._routing.stops import Stops

# openstreetmap.org refuses requests without a Referer, which a page on disk cannot send.
_TILES = "https://tile.openstreetmap.de/{z}/{x}/{y}.png"
_CREDIT = (
    '&copy; <a href="https://www.openstreetmap.org/copyright">OpenStreetMap</a> contributors, '
    '<a href="https://www.openstreetmap.org/fixthemap">fix the map</a>'
)


def tell_of_gaps(stops: Stops, tell: Listener) -> None:
    """The lists are of use without a map, so missing coordinates are no error."""
    unknown = np.isnan(stops.coordinates).any(axis=1)
    if unknown.all() or not stops.geographic:
        tell("note", f"{stops.source}: without lat and lon, the page has lists but no map")
    elif unknown.any():
        names = listing([stops.names[stop] for stop in np.flatnonzero(unknown)])
        tell("note", f"{stops.source}: the page's map lacks {names}, without lat and lon")


def encode_page(stops: Stops, plan: Plan) -> bytes:
    handouts = driver_handouts(plan)
    if (left_out := left_out_handout(stops, plan)).places:
        handouts.append(left_out)
    template = resources.files("ttpsolve._routing").joinpath("plan_page.html.jinja")
    environment = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    page = environment.from_string(template.read_text("utf-8")).render(
        title="Plan" if stops.source.startswith("<") else f"Plan for {Path(stops.source).name}",
        summary=summary_of(plan),
        unserved=len(plan.unserved),
        handouts=handouts,
        map=_street_map(plan) if plan.geographic and plan.coordinates else None,
        on_map=functools.partial(unwrapped, plan),
        navigation_link=navigation_link,
    )
    return page.encode(errors="replace")  # The name of a file need not be valid text.


def _street_map(plan: Plan) -> dict[str, Any]:
    """folium's parts of the page, and its script's names for the map and each vehicle's layer."""
    street_map = folium.Map(tiles=None, control_scale=True, zoom_snap=0.5, fade_animation=False)
    # By default it loads jQuery, Bootstrap and fonts too.
    street_map.default_js = [one for one in street_map.default_js if one[0] == "leaflet"]
    street_map.default_css = [one for one in street_map.default_css if one[0] == "leaflet_css"]
    tiles = os.environ.get("TTPSOLVE_TILES") or _TILES
    folium.TileLayer(tiles, attr=_CREDIT, opacity=0.7).add_to(street_map)
    layers = []
    for number, route in enumerate(plan.routes.values()):
        layers.append(folium.FeatureGroup().add_to(street_map))
        if line := [unwrapped(plan, corner)[::-1] for corner in line_of(route)]:
            folium.PolyLine(line, color=vehicle_colour(number), weight=4).add_to(layers[-1])
    figure: Any = street_map.get_root()
    figure.render()
    parts = {part: getattr(figure, part).render() for part in ("header", "html", "script")}
    return parts | {"name": street_map.get_name(), "layers": [one.get_name() for one in layers]}
