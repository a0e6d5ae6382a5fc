"""The working tree against a commit: both are built, and run in turns on the same seeds.

A gap is the working tree's lead in percent, as a mean over the seeds with its standard error. The
spread is the range of one side's seeds.
"""

import json
import math
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import click

from builds import build_both, keep_option
from harness import table

#: Seconds, seeds and instances. They are for judging only: tune on others.
JUDGES = [
    (10, 5, "a280_n837_bounded-strongly-corr_07"),
    (10, 5, "pr439_n438_uncorr-similar-weights_01"),
    (10, 5, "u724_n723_bounded-strongly-corr_01"),
    (30, 5, "dsj1000_n4995_uncorr-similar-weights_05"),
    (30, 5, "rl1889_n18880_uncorr_10"),
    (30, 5, "pcb3038_n3037_bounded-strongly-corr_01"),
    (30, 5, "fl3795_n11382_uncorr_03"),
    (60, 3, "fnl4461_n22300_uncorr-similar-weights_05"),
    (60, 3, "pla7397_n7396_bounded-strongly-corr_01"),
    (60, 3, "usa13509_n67540_bounded-strongly-corr_06"),
    (150, 2, "pla33810_n33809_bounded-strongly-corr_01"),
    (150, 2, "pla33810_n338090_uncorr_10"),
]

# The limit is for the search alone, so that starting Python does not blur a short run.
_RUN = """
import json, resource, sys
sys.path.insert(0, sys.argv[1])
import ttpsolve
result = ttpsolve.solve(ttpsolve.read(sys.argv[2]), **json.loads(sys.argv[3]))
print(json.dumps([result.objective, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024]))
"""


def _solve(site: Path, instance: Path, **options: float) -> tuple[float, float]:
    """The objective, and the peak memory in MiB."""
    command = [sys.executable, "-S", "-c", _RUN, str(site), str(instance), json.dumps(options)]
    objective, mebibytes = json.loads(subprocess.check_output(command, cwd=instance.parent))
    return objective, mebibytes


def _with_error(*samples: list[float]) -> str:
    """The mean over instances of each one's mean, and the error that their seeds leave in it."""
    mean = f"{statistics.fmean(map(statistics.fmean, samples)):+.2f}"
    if min(map(len, samples)) < 2:
        return mean
    variance = sum(statistics.variance(gaps) / len(gaps) for gaps in samples)
    return f"{mean} ± {math.sqrt(variance) / len(samples):.2f}"


def _spread(objectives: list[float]) -> float:
    return 100 * (max(objectives) - min(objectives)) / abs(statistics.fmean(objectives))


@click.command(help=__doc__)
@click.argument("commit")
@click.option(
    "--row",
    "rows",
    type=(float, int, str),
    multiple=True,
    metavar="SECONDS SEEDS NAME",
    help="In place of the instances for judging.",
)
@click.option("--only", default="", help="Run the rows whose names hold this.")
@click.option(
    "--share",
    "shares",
    type=float,
    multiple=True,
    default=[0.2, 1],
    show_default=True,
    help="Of the commit's seconds, for the working tree.",
)
@click.option("--scale", default=1.0, help="Multiplies the seconds of every row.")
@click.option("--threads", default=2, show_default=True)
@keep_option
def main(
    commit: str,
    rows: tuple[tuple[float, int, str], ...],
    only: str,
    shares: tuple[float, ...],
    scale: float,
    threads: int,
    keep: Path,
) -> None:
    chosen = [
        (scale * seconds, seeds, name) for seconds, seeds, name in rows or JUDGES if only in name
    ]
    if not chosen:
        raise click.UsageError(f"no row holds {only!r}")
    theirs, ours = build_both(commit, keep)
    sides = [(theirs, 1.0), *((ours, share) for share in shares)]
    by_share: list[list[list[float]]] = [[] for _ in shares]

    def line(seconds: float, seeds: int, name: str) -> list[object]:
        with tempfile.TemporaryDirectory() as scratch:
            write = [sys.executable, "-m", "ttpsolve", "instances", name, "-o", scratch]
            subprocess.check_output(write)
            path = Path(scratch, f"{name}.ttp")
            runs = [
                [
                    _solve(site, path, time_limit=share * seconds, seed=seed, threads=threads)
                    for site, share in sides
                ]
                for seed in range(1, seeds + 1)
            ]
        base, *others = ([run[side][0] for run in runs] for side in range(len(sides)))
        cells: list[object] = [name, f"{seconds:g}", statistics.fmean(base), _spread(base)]
        for found, of_share in zip(others, by_share, strict=True):
            gaps = [100 * (a - b) / abs(b) for a, b in zip(found, base, strict=True)]
            of_share.append(gaps)
            cells += [_with_error(gaps), _spread(found)]
        return [*cells, round(max(memory for run in runs for _, memory in run[1:]))]

    header = ["Instance", "T (s)", f"{commit} at T", "Spread %"]
    header += [title for share in shares for title in (f"Gap % at {share:g} T", "Spread %")]
    table([*header, "MiB"], (line(*row) for row in chosen))
    for share, samples in zip(shares, by_share, strict=True):
        worst = min(map(statistics.fmean, samples))
        print(f"At {share:g} T: mean gap {_with_error(*samples)}%, worst {worst:+.2f}%.")


if __name__ == "__main__":
    main()
