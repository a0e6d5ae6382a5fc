"""How the library tells its user something that does not end the work."""

import contextlib
import warnings
from collections.abc import Callable, Iterator, Sequence

#: Is given the kind of a message, "note", "warning" or "error", and its text.
Listener = Callable[[str, str], object]


def warn(kind: str, message: str) -> None:
    warnings.warn(message, stacklevel=2)


@contextlib.contextmanager
def held_back(tell: Listener) -> Iterator[Listener]:
    """Passes messages on only if the block succeeds, so that a refusal stands alone."""
    held: list[tuple[str, str]] = []
    yield lambda kind, message: held.append((kind, message))
    for kind, message in held:
        tell(kind, message)


def listing(names: Sequence[str], most: int = 12) -> str:
    """The first few names in quotes, and how many more there are."""
    rest = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(repr, names[:most])) + rest
