"""The chapters that lead from the task to the whole algorithm."""

from twoclub.ui.course import view


def show() -> None:
    """Draw the page."""
    view.show()
