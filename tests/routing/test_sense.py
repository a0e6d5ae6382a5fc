"""The check before the search refuses doubtful tasks, and lets ordinary ones pass."""

import numpy as np
import pytest

from ttpsolve import InputError, route

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")

SIZE = 30


@pytest.fixture
def stops():
    rng = np.random.default_rng(1)
    places = {"lat": 52 + rng.uniform(0, 0.05, SIZE), "lon": 5 + rng.uniform(0, 0.08, SIZE)}
    return {"stop": [f"s{number}" for number in range(SIZE)], **places}


def road_metres(stops):
    north, east = 111_200 * stops["lat"], 68_400 * stops["lon"]
    return np.abs(north - north[:, None]) + np.abs(east - east[:, None])


def plan(stops, times=None, **options):
    found = route(stops, times, iterations=1, **options)
    assert len(found.stops) == SIZE + 1


@pytest.mark.parametrize(
    ("per_metre", "given", "right"),
    [
        (1 / 500, None, "min"),
        (1 / 30_000, None, "h"),
        (1, None, "m"),
        (1 / 1000, None, "km"),
        (1 / 8, "min", "s"),
        (1, "km", "m"),
        (1 / 1000, "m", "km"),
    ],
)
def test_a_wrong_unit_is_refused_with_the_right_one(stops, per_metre, given, right):
    with pytest.raises(InputError, match=rf"--unit {right}\b"):
        plan(stops, per_metre * road_metres(stops), unit=given)
    plan(stops, per_metre * road_metres(stops), unit=right)


@pytest.mark.parametrize("kmh", [5, 15, 50, 120])
def test_walking_and_driving_pass(stops, kmh):
    plan(stops, 3.6 / kmh * road_metres(stops))


@pytest.mark.parametrize("mark", [9999, 99_999, 1e5, 1e9, 2**31 - 1, 1e30])
def test_a_mark_for_no_road_is_refused(stops, mark):
    times = road_metres(stops) / 8
    times[3, 4] = mark
    with pytest.raises(InputError, match=r"from 's3' to 's4' .* mark for 'no road'"):
        plan({"stop": stops["stop"]}, times)


def test_a_stop_that_is_no_time_from_all_others_is_refused_without_coordinates(stops):
    times = road_metres(stops) / 8
    times[5] = times[:, 5] = 0
    with pytest.raises(InputError, match="'s5' is no time from every other stop"):
        plan({"stop": stops["stop"]}, times)


def test_stops_that_were_sorted_without_their_matrix_are_refused(stops):
    times = road_metres(stops) / 8
    order = np.argsort(stops["lat"])
    with pytest.raises(InputError, match="nothing to do with the coordinates"):
        plan({title: np.array(column)[order] for title, column in stops.items()}, times)


@pytest.mark.parametrize("place", [(5.03, 52.02), (-52.02, 5.03), (52.02, -5.03), (53.2, 5.03)])
def test_a_mistyped_stop_is_refused_until_it_is_confirmed(stops, place):
    times = road_metres(stops) / 8
    stops["lat"][7], stops["lon"][7] = place
    for given in (None, times):
        with pytest.raises(InputError, match=r"<stops>:8: 's7' lies .* km from any other stop"):
            plan(stops, given)
    plan(stops, far_stops=True)
    plan(stops, road_metres(stops) / 8)


def test_stops_may_share_an_address(stops):
    for axis in ("lat", "lon"):
        stops[axis][5:25] = stops[axis][0]
    plan(stops)
    plan(stops, road_metres(stops) / 8)


@pytest.mark.parametrize(("count", "degrees"), [(1, 0), (1, 0.5), (15, 0.06), (29, 0.06)])
def test_stops_may_lie_across_a_ferry(stops, count, degrees):
    is_beyond = np.arange(SIZE) >= SIZE - count
    stops["lat"][is_beyond] += degrees
    plan(stops, road_metres(stops) / 8 + 7200 * (is_beyond != is_beyond[:, None]))


def test_short_service_at_real_addresses_needs_its_unit(stops):
    with pytest.raises(InputError, match="seconds or in minutes"):
        plan({**stops, "service": [10] * SIZE})
    plan({**stops, "service (s)": [10] * SIZE})
    plan({**stops, "service": [120] * SIZE})


def test_the_one_row_without_weight_looks_like_the_start(stops):
    stops["weight"] = np.arange(SIZE)[::-1]
    with pytest.raises(InputError, match="--start s29 or --start s0"):
        plan(stops)
    plan(stops, start="s0")
