"""What `route` prints about its plan."""

from ttpsolve._model.durations import format_duration
from ttpsolve._model.plan import Plan, fits_shift

_MOST_NAMES_SHOWN = 8


def summarise_plan(plan: Plan, shift: float | None) -> dict[str, str]:
    """The lines of the summary, by their labels."""
    lines = {"stops": f"{len(set(plan.stops)) - 1} served, {len(plan.left_out)} left out"}
    if 0 < len(plan.left_out) <= _MOST_NAMES_SHOWN:
        lines["stops"] += f": {', '.join(plan.left_out)}"
    lines |= {
        "value": f"{plan.value:.2f}",
        "load": f"{plan.load:.10g} of {plan.capacity:.10g}",
        "time": format_duration(plan.time) + (f" of {format_duration(shift)}" if shift else ""),
        "cost": f"{plan.cost:.2f}",
        "objective": f"{plan.objective:.2f}" + (", proven optimal" if plan.proven else ""),
    }
    if today := plan.compared:
        is_late = not fits_shift(today.time, shift)
        lines["today"] = (
            f"time {format_duration(today.time)}{' (over the shift)' if is_late else ''}, "
            f"value {today.value:.2f}, cost {today.cost:.2f}, objective {today.objective:.2f}"
        )
        saved = today.time - plan.time
        share = f" ({100 * abs(saved) / today.time:.1f}%)" if today.time else ""
        lines["saving"] = (
            f"{format_duration(saved)} {'less' if saved >= 0 else 'more'} time{share}, "
            f"objective {plan.objective - today.objective:+.2f}"
        )
    return lines
