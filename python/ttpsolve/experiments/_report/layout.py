"""Lays a report out as files: a page, a LaTeX document, and each table and figure alone."""

import base64
import warnings
from collections.abc import Callable, Iterator
from importlib import metadata, resources

import jinja2
from matplotlib.figure import Figure

from ttpsolve import __version__
from ttpsolve.experiments._report import charts, latex
from ttpsolve.experiments._report.contents import Contents
from ttpsolve.experiments._study.folder import slug
from ttpsolve.plotting._style import Style, render

_MOST_CHARTS = 100  # More would make the page slow to write and to open.
_DIAGRAM = "critical_difference"


def lay_out(contents: Contents, style: Style, free_name: Callable[[str], str]) -> dict[str, bytes]:
    """The files, by their usual paths in the report's folder. `free_name` gives the actual ones."""
    files: dict[str, bytes] = {}
    for table in contents.main + contents.details:
        forms = {"csv": table.csv(), "md": table.markdown(), "tex": latex.table(table)}
        files |= {f"tables/{table.name}.{kind}": text.encode() for kind, text in forms.items()}

    results = contents.source.results
    if names := [one for one in [*results.algorithms, *results.samples] if not latex.can_show(one)]:
        listed = ", ".join(map(repr, names[:5]))
        warnings.warn(
            f"LaTeX cannot show {listed}, so its tables have U+ codes there", stacklevel=3
        )

    pictures = {}
    with style.applied():
        for name, title, figure in _figures(contents, style):
            pictures[name] = title, base64.b64encode(render(figure, "png", 120)).decode()
            figure.set_layout_engine("none")  # Laying it out again would double the time.
            files |= {f"figures/{name}.{kind}": render(figure, kind) for kind in ("pdf", "svg")}

    versions = ", ".join(f"{one} {metadata.version(one)}" for one in ("SciPy", "Matplotlib"))
    notes = [
        *contents.notes,
        "Bold marks the best of a row, and a dagger failed runs.",
        f"Analysed by ttpsolve {__version__}, {versions}.",
    ]
    if (count := len(results.samples)) > _MOST_CHARTS:
        notes.append(f"Only the first {_MOST_CHARTS} of {count} instances are drawn.")
    files["report.tex"] = latex.document(notes, contents.main, pictures, free_name).encode()
    template = resources.files("ttpsolve.experiments._report").joinpath("report.html.jinja")
    environment = jinja2.Environment(autoescape=True, trim_blocks=True)
    page = environment.from_string(template.read_text("utf-8")).render(
        title=contents.source.title,
        notes=notes,
        main=contents.main,
        details=contents.details,
        diagram=pictures.pop(_DIAGRAM, None),
        charts=pictures,
    )
    return files | {"report.html": page.encode()}


def _figures(contents: Contents, style: Style) -> Iterator[tuple[str, str, Figure]]:
    results = contents.source.results
    if contents.ranking.test:
        chart = charts.critical_difference_chart(contents.ranking, results, style.size)
        yield _DIAGRAM, "Bars join algorithms between which no difference was shown", chart
    for instance in list(results.samples)[:_MOST_CHARTS]:
        if results.best_found(instance):
            chart = charts.instance_chart(results, instance, contents.source.curves, style.size)
            yield slug(instance), instance, chart
