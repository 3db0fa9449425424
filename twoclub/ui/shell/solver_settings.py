"""The tab's choice of engine, time limit and seed."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass

import streamlit as st

from twoclub.core.problems import PROBLEMS, Problem
from twoclub.ui.shell import session

_ENGINES = {
    "auto": "Automatic (fastest)",
    "branch": "The paper's branching",
    "maxsat": "MaxSAT",
    "ilp": "The paper's ILP",
    "heuristic": "Local search (no proof)",
}
_TIME_LIMITS = range(1, 86_401)
_SEEDS = range(2**31)


@dataclass(frozen=True)
class Choice:
    """How to solve."""

    engine: str
    time_limit: int
    seed: int


def current(problem: str = "2cvd") -> Choice:
    """The settings for a problem. Values that an edited project file got wrong are ignored."""
    engine = str(session.settings().get("engine"))
    if engine not in PROBLEMS[problem].engines:
        engine = "auto"
    return Choice(engine, _number("time_limit", _TIME_LIMITS, 60), _number("seed", _SEEDS, 0))


def popover(problems: Sequence[Problem], above: Callable[[], None] = lambda: None) -> None:
    """A button that opens the settings, with the engines that solve any of the problems."""
    engines = [name for name in _ENGINES if any(name in each.engines for each in problems)]
    choice = current(max(problems, key=lambda each: len(each.engines)).key)
    alike = all(len(each.engines) == len(engines) for each in problems)
    # Settings that came from elsewhere, such as a project, get fields of their own.
    keys = {name: f"solver {name} {value}" for name, value in asdict(choice).items()}

    def apply() -> None:
        session.settings().update({name: st.session_state[key] for name, key in keys.items()})

    menu = st.popover("Solver", icon=":material/tune:")
    with menu:
        above()
    with menu, st.form("solver-settings", border=False):
        st.selectbox(
            "Engine",
            engines,
            engines.index(choice.engine),
            _ENGINES.__getitem__,
            key=keys["engine"],
            help=None if alike else "A method that the engine cannot solve uses Automatic.",
        )
        st.number_input(
            "Time limit in seconds",
            _TIME_LIMITS[0],
            _TIME_LIMITS[-1],
            choice.time_limit,
            step=10,
            key=keys["time_limit"],
        )
        st.number_input("Seed", _SEEDS[0], _SEEDS[-1], choice.seed, key=keys["seed"])
        st.form_submit_button("Apply", on_click=apply)


def _number(name: str, allowed: range, default: int) -> int:
    value = session.settings().get(name)
    return value if isinstance(value, int) and value in allowed else default
