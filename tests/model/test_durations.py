import pytest

from ttpsolve import InputError
from ttpsolve._model.durations import format_duration, parse_duration


@pytest.mark.parametrize(
    ("text", "seconds"),
    [
        ("90", 90),
        ("5 min", 300),
        ("1h30m", 5400),
        ("1:30:00", 5400),
        ("250ms", 0.25),
        ("2d", 172800),
    ],
)
def test_a_duration_is_read(text, seconds):
    assert parse_duration(text) == seconds


@pytest.mark.parametrize("text", ["", "1:30", "5 months", "1:75:00", "1h30", "1m1m", "1,5h"])
def test_a_doubtful_duration_is_refused(text):
    with pytest.raises(InputError, match="is no time"):
        parse_duration(text)


def test_hours_are_not_turned_into_days():
    assert [format_duration(seconds) for seconds in (59.6, 90_000)] == ["0:01:00", "25:00:00"]
