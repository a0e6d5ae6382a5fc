def gap(value: float, known: float) -> float | None:
    """The shortfall from a known value, in percent; negative if `value` is better.

    Known values are rounded to whole numbers or cut to two decimals, and a tie within that is 0.
    """
    if abs(known - value) <= (0.5 if known == round(known) else 0.01):
        return 0.0
    return 100 * (known - value) / abs(known) if known else None
