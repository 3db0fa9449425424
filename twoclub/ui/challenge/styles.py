"""The style sheet of both modes. Streamlit knows them as one component, so they must share it."""

from pathlib import Path

from twoclub.ui.player import lesson


def styles() -> str:
    """The player's, followed by the Challenge's own."""
    return lesson.styles(lesson.FIGURES_SHEET, Path(__file__).with_name("challenge.css"))
