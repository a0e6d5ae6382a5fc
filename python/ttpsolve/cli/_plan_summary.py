"""What `route` prints about its plan."""

from ttpsolve._model.durations import format_duration
from ttpsolve._model.plan import Plan, fits_shift

_MOST_NAMES_SHOWN = 8


def summarise_plan(plan: Plan, shift: float | None) -> dict[str, str]:
    """The lines of the summary, by their labels. Without values or costs, only time counts."""
    today = plan.compared
    has_money = any(one and (one.value or one.cost) for one in (plan, today))
    lines = {"stops": f"{len(set(plan.stops)) - 1} served, {len(plan.left_out)} left out"}
    if 0 < len(plan.left_out) <= _MOST_NAMES_SHOWN:
        lines["stops"] += f": {', '.join(plan.left_out)}"
    lines |= {
        "load": f"{plan.load:.10g} of {plan.capacity:.10g}",
        "time": format_duration(plan.time) + (f" of {format_duration(shift)}" if shift else ""),
    }
    if plan.kilometres is not None:
        lines["distance"] = f"{plan.kilometres:,.1f} km"
    if has_money:
        lines |= _money(plan)
    if plan.proven:
        lines["objective" if has_money else "time"] += ", proven optimal"
    if today:
        lateness = "" if fits_shift(today.time, shift) else " (over the shift)"
        lines["today"] = f"time {format_duration(today.time)}{lateness}"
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
