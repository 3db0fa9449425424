"""Counts in sentences."""


def counted(count: float, noun: str, plural: str | None = None) -> str:
    """A count with its noun, as in "1 loop" and "1,323 loops"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
