"""The ways in which an experiment can solve a graph."""

from __future__ import annotations

from typing import NamedTuple

from twoclub.branching.switches import Switches
from twoclub.core.problems import BY_DIAMETER, PROBLEMS


class Config(NamedTuple):
    """With ``switches``, the paper's algorithm runs; otherwise the ``engine``."""

    title: str
    switches: Switches | None = None
    engine: str = "auto"
    problem: str = "2cvd"


CONFIGS = {
    "all": Config("All rules", Switches()),
    "no-rules": Config("No reduction rules", Switches(rules=frozenset())),
    "no-permanent": Config("No permanent vertices", Switches(permanence=False)),
    "no-bound": Config("No lower bound", Switches(bounds=frozenset())),
    "ilp": Config("ILP", engine="ilp"),
    "auto": Config("Automatic"),
    "cvd": Config("CVD", problem="cvd"),
    **{p.key: Config(p.name, problem=p.key) for p in BY_DIAMETER.values() if p.diameter > 2},
    "edge-deletion": Config("Edge deletion", problem="edge-deletion"),
    "editing": Config("Editing", problem="editing"),
}
USUAL_CONFIGS = tuple(
    name for name, config in CONFIGS.items() if PROBLEMS[config.problem].always_compared
)
USUAL_TIME_LIMIT = 60.0
