"""How saved figures look. They need no screen and leave pyplot's state alone."""

import io
import re
import warnings
from contextlib import AbstractContextManager
from typing import Any

import matplotlib
from matplotlib.figure import Figure

from ttpsolve import InputError
from ttpsolve._model import checks


class Style:
    """A size in inches, which each figure may choose if it is None, and a font size in points."""

    def __init__(
        self,
        size: tuple[float, float] | None = None,
        font_size: float | None = None,
        for_a_column: bool = False,
    ) -> None:
        self.size: tuple[float, float] | None = None
        if size is not None:
            sides = checks.reals("the figure size", size, 1).tolist()
            if len(sides) != 2 or not all(1 <= side <= 50 for side in sides):
                raise InputError("the figure size must be a width and a height of 1 to 50 inches")
            self.size = sides[0], sides[1]
        self.is_narrow = self.size[0] < 5 if self.size else for_a_column
        usual = 8 if self.is_narrow else 10
        self._font_size = usual if font_size is None else checks.real("the font size", font_size)
        if not 1 <= self._font_size <= 100:
            raise InputError("the font size must be from 1 to 100 points")

    def applied(self) -> AbstractContextManager[Any]:
        """Publishers refuse Type 3 fonts, so PDF embeds TrueType, and SVG keeps its text.

        A user's settings may ask for LaTeX, which may be missing and would trip over names.
        """
        fixed: Any = {"pdf.fonttype": 42, "svg.fonttype": "none", "text.usetex": False}
        return matplotlib.rc_context({"font.size": self._font_size, **fixed})


def literal(name: str, longest: int = 60) -> str:
    """A name from a user's file as a label: short, printable, and never read as mathematics."""
    shown = "".join(letter if letter.isprintable() else " " for letter in name)
    shown = shown if len(shown) <= longest else shown[: longest - 1] + "…"
    return shown.replace("$", r"\$")


def render(figure: Figure, kind: str, dpi: int = 100) -> bytes:
    content = io.BytesIO()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        figure.savefig(content, format=kind, dpi=dpi)
    glyphs = [re.match(r"Glyph (\d+) .* missing", str(one.message)) for one in caught]
    if missing := "".join(dict.fromkeys(chr(int(found[1])) for found in glyphs if found)):
        warnings.warn(
            f"the figures' fonts cannot show {missing!r}; rename what has it, "
            "or set font.family in your matplotlibrc",
            stacklevel=1,
        )
    if any("constrained_layout not applied" in str(one.message) for one in caught):
        warnings.warn("a figure is too small for its text; see --figure-size", stacklevel=1)
    return content.getvalue()
