def gap(value: float, known: float) -> float | None:
    """The shortfall from a known value, in percent; negative if `value` is better.

    Known values are rounded or cut, to whole numbers or two decimals. A tie within that is 0.
    """
    lead = value - known
    is_tie = -0.5 <= lead < 1 if known == round(known) else abs(lead) <= 0.01
    if is_tie:
        return 0.0
    return 100 * (known - value) / abs(known) if known else None


def passes(value: float, known: float) -> bool:
    """Whether a value is higher than a known one by more than its rounding."""
    return value > known and gap(value, known) != 0


#: What a user is told whose result is above all known values.
SEND_IT_IN = (
    "to have it listed, attach the solution file to an issue in ttpsolve's repository, "
    "and say how it was found"
)
