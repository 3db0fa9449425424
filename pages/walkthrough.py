"""Walkthrough: the paper's algorithm on the current graph, step by step."""

from twoclub.ui.walkthrough import view


def show() -> None:
    """Draw the page."""
    view.show()
