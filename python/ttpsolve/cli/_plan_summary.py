"""What `route` prints about its plan."""

from typing import Any

from ttpsolve._model.durations import format_duration
from ttpsolve._model.plan import Plan
from ttpsolve._routing.task import Task

_MOST_NAMES_SHOWN = 8


def summarise_plan(plan: Plan, task: Task, shows_stops: bool) -> dict[str, str]:
    """The lines of the summary, by their labels. Without values or costs, only time counts."""
    today, is_fleet = plan.compared, task.num_vehicles > 1
    has_limit = any(one.capacity is not None for one in task.fleet)
    has_money = any(one and (one.value or one.cost) for one in (plan, today))
    lines = {"stops": f"{_count_stops(plan)} served, {len(plan.left_out)} left out"}
    if len(plan.left_out) <= _MOST_NAMES_SHOWN and plan.left_out not in ((), plan.unserved):
        lines["stops"] += f": {', '.join(plan.left_out)}"
    if plan.unserved:
        lines["unserved"] = f"{len(plan.unserved)} required: {', '.join(plan.unserved)}"
    if is_fleet:
        lines["vehicles"] = f"{len(plan.routes)} of {task.num_vehicles}"
        for name, route in plan.routes.items():
            label = f"vehicle {name}" if name.isdecimal() else name
            about = _about_route(route, has_limit)
            lines[label] = about + f": {' > '.join(route.stops)}" * shows_stops
        lines["time"] = f"{format_duration(plan.time)} in all"
    else:
        shift = task.fleet[0].shift
        lines["load"] = _load(plan, has_limit)
        lines["time"] = format_duration(plan.time)
        lines["time"] += (f" of {format_duration(shift)}" if shift else "") + _hours(plan)
    if plan.kilometres is not None:
        lines["distance"] = f"{plan.kilometres:,.1f} km"
    if has_money:
        lines |= _money(plan)
    if plan.proven:
        lines["objective" if has_money else "time"] += ", proven optimal"
    if today:
        lines |= _comparison(plan, today, task, has_money)
    if shows_stops and not is_fleet:
        lines["route"] = " > ".join(plan.stops)
    return lines


def plan_fields(plan: Plan) -> dict[str, Any]:
    """The summary for JSON."""
    routes = {name: _fields(one) | _clock(one) for name, one in plan.routes.items()}
    return _fields(plan) | {"left_out": plan.left_out, "unserved": plan.unserved, "routes": routes}


def _fields(plan: Plan) -> dict[str, Any]:
    names = ["objective", "value", "cost", "time", "load", "capacity", "lateness", "stops"]
    names += [] if plan.kilometres is None else ["kilometres"]
    return {name: getattr(plan, name) for name in names}


def _clock(route: Plan) -> dict[str, str]:
    if "arrives" not in route.visits:
        return {}
    return {"begins": route.visits["arrives"][0], "ends": route.visits["departs"][-1]}


def _count_stops(plan: Plan) -> int:
    return len(set(plan.stops) - set(plan.stops[:1]))


def _hours(route: Plan) -> str:
    return ", {begins} to {ends}".format(**clock) if (clock := _clock(route)) else ""


def _load(route: Plan, has_limit: bool) -> str:
    """The most on board, unless that is all there is."""
    trips = 1 + route.stops[1:-1].count(route.stops[0])
    both_ways = {"delivery", "pickup"} <= route.visits.keys()
    limit = f" of {route.capacity:.10g}" * has_limit
    if trips == 1 and not both_ways:
        return f"{route.load:.10g}{limit}"
    most = f"up to {max(route.visits['load']):.10g}{limit}"
    return most + f" in {trips} trips" * (trips > 1)


def _about_route(route: Plan, has_limit: bool) -> str:
    stops = _count_stops(route)
    text = f"{stops} stop{'s' * (stops != 1)} in {format_duration(route.time)}{_hours(route)}"
    text += f", load {_load(route, has_limit)}" if route.load else ""
    return text + ("" if route.kilometres is None else f", {route.kilometres:,.1f} km")


def _comparison(plan: Plan, today: Plan, task: Task, has_money: bool) -> dict[str, str]:
    lines = {"today": f"time {format_duration(today.time)}"}
    if today.lateness:
        late = f"late by {format_duration(today.lateness)}"
        names = [name for name, route in today.routes.items() if route.lateness]
        late += f" in {', '.join(names)}" * (len(today.routes) > 1)
        lines["today"] += f" ({late})" if task.stops.windows.exist else " (over the shift)"
    if task.num_vehicles > 1:
        lines["today"] += f", {len(today.routes)} of {task.num_vehicles} vehicles"
    if today.unserved:
        lines["today"] += f", {len(today.unserved)} unserved"
    if today.kilometres is not None:
        lines["today"] += f", {today.kilometres:,.1f} km"
    saved = today.time - plan.time
    share = f" ({100 * abs(saved) / today.time:.1f}%)" if today.time else ""
    lines["saving"] = f"{format_duration(saved)} {'less' if saved >= 0 else 'more'} time{share}"
    if has_money:
        lines["today"] += "".join(f", {label} {text}" for label, text in _money(today).items())
        lines["saving"] += f", objective {plan.objective - today.objective:+.2f}"
    return lines


def _money(plan: Plan) -> dict[str, str]:
    amounts = {"value": plan.value, "cost": plan.cost, "objective": plan.objective}
    return {label: f"{amount:.2f}" for label, amount in amounts.items()}
