"""How a result on a benchmark instance compares with the best known ones."""

import textwrap
from typing import Any

from ttpsolve import Front, Instance
from ttpsolve._model.front import beyond_slowest
from ttpsolve.catalogue._entry import source_of_ours
from ttpsolve.catalogue._gap import gap
from ttpsolve.catalogue._gecco import gecco_box
from ttpsolve.catalogue._identify import identify


def compare_objective(instance: Instance, objective: float, as_json: bool) -> dict[str, Any]:
    """The fields that compare a result with known values. Only benchmark instances have them."""
    if (entry := identify(instance)) is None:
        return {}
    published, ours = (
        None if known is None else gap(objective, known) for known in (entry.published, entry.ours)
    )
    if as_json:
        return {
            "benchmark": {
                "name": entry.name,
                "published": entry.published,
                "source": entry.source or None,
                "gap": published,
                "ours": entry.ours,
                "gap_to_ours": ours,
                "ours_time_limit": entry.ours_time_limit,
            }
        }
    fields = {"benchmark": entry.name, "published": "none that we know of"}
    if entry.published is not None:
        fields["published"] = f"{entry.published:.2f} ({entry.source}); {_in_words(published)}"
    if entry.ours is not None:
        fields["our best"] = f"{entry.ours:.2f} ({source_of_ours(entry)}); {_in_words(ours)}"
    return fields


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
