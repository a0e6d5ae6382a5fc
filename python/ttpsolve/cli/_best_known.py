"""How a result on a benchmark instance compares with the best known ones."""

import textwrap
from typing import Any

from ttpsolve import Front, Instance
from ttpsolve._model.front import beyond_slowest
from ttpsolve.catalogue._entry import Entry, leads_with_ours
from ttpsolve.catalogue._gap import SEND_IT_IN, gap, passes
from ttpsolve.catalogue._gecco import gecco_box
from ttpsolve.catalogue._identify import identify

#: These sources hold the only published value of most instances, and are easy to pass.
_DESCRIBED = {"2014": "a weak value of 2014", "ttpweb": "a weak value of ttpweb"}


def compare_objective(instance: Instance, objective: float, as_json: bool) -> dict[str, Any]:
    """The fields that compare a result with known values. Only benchmark instances have them."""
    if (entry := identify(instance)) is None:
        return {}
    if as_json:
        return {"benchmark": _as_json(entry, objective)}

    def line(known: float | None, source: str) -> str:
        if known is None:
            return "none that we know of"
        return f"{known:.2f} ({_DESCRIBED.get(source, source)}); {_in_words(gap(objective, known))}"

    fields = {
        "benchmark": entry.name,
        "best known": line(entry.best_known, entry.best_known_source),
    }
    if entry.ours is None:  # Passing a published value alone is no sign of a record.
        return fields
    if leads_with_ours(entry):
        fields["published"] = line(entry.published, entry.source)
    else:
        fields["our best"] = line(entry.ours, entry.ours_source)
    if passes(objective, entry.best_known or 0):
        fields["new best"] = f"this result passes the best value that we know of; {SEND_IT_IN}"
    return fields


def _as_json(entry: Entry, objective: float) -> dict[str, Any]:
    def gap_to(known: float | None) -> float | None:
        return None if known is None else gap(objective, known)

    return {
        "name": entry.name,
        "best_known": entry.best_known,
        "best_known_source": entry.best_known_source,
        "gap_to_best_known": gap_to(entry.best_known),
        "published": entry.published,
        "source": entry.source or None,
        "gap_to_published": gap_to(entry.published),
        "ours": entry.ours,
        "gap_to_ours": gap_to(entry.ours),
    }


def _in_words(gap: float | None) -> str:
    if not gap:
        return "no gap"
    size = f"{abs(gap):.2f}" if abs(gap) >= 0.005 else f"{abs(gap):.1g}"
    return f"this result is {size}% {'below' if gap > 0 else 'above'} it"


def compare_front(
    instance: Instance, front: Front, reference: tuple[float, float] | None
) -> tuple[dict[str, Any], str]:
    """The hypervolume as fields of a JSON object, and as a line of text."""
    if reference or (box := gecco_box(instance)) is None:
        time, profit = reference or (beyond_slowest(front), 0)
        volume = front.hypervolume(time, profit)
        hint = "" if reference else "\nto compare runs, fix that point with --reference"
        return (
            {"hypervolume": volume, "reference": [time, profit]},
            f"hypervolume {volume:.10g} up to time {time:.10g} and down to profit {profit:g}{hint}",
        )

    share = box.share(front)
    line = textwrap.fill(
        f"hypervolume {share:.6f} of GECCO 2019's box; "
        f"the best published is {box.published:.6f} ({box.source})",
        width=80,
        break_on_hyphens=False,
    )
    if len(front.solutions) > box.max_solutions:
        line += (
            f"\nthat is with {box.max_solutions} solutions, the most that the competition allows"
        )
    benchmark = {
        "name": box.name,
        "published": box.published,
        "source": box.source,
        "max_solutions": box.max_solutions,
    }
    return {"hypervolume": share, "reference": box.reference, "benchmark": benchmark}, line
