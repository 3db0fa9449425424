"""One record for each problem. Only this and the solvers tell problems apart by name."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from twoclub.core.errors import InputError

ENGINES = ("auto", "branch", "maxsat", "ilp", "heuristic")
_WITHOUT_BRANCH = tuple(engine for engine in ENGINES if engine != "branch")


@dataclass(frozen=True)
class Problem:
    """What a problem changes, what it asks of the clusters, what solves it, and its wording."""

    key: str
    # The fields of a solution that may be filled: "deleted", or of "inserted" and "removed".
    changes: tuple[str, ...]
    # The verifier requires that no two members of a cluster are more steps apart than this.
    diameter: int
    # The module with ``solve(instance, problem, engine, control, seed, start)``, loaded on demand.
    solver: str
    engines: tuple[str, ...]
    # In a sentence, at the start of one, and in a list of methods.
    name: str
    choice: str
    title: str
    # What it does in a few words, and what to pick it for.
    meaning: str
    advice: str
    # Whether its ILP can be written to a file, and its bound to a certificate.
    exports_ilp: bool = False
    has_certificates: bool = False
    # Whether a batch runs it unasked.
    always_compared: bool = False

    @property
    def deletes_vertices(self) -> bool:
        """Only then are there weights, permanent vertices, and other optima to explore."""
        return "deleted" in self.changes

    @property
    def edits(self) -> tuple[str, ...]:
        """The ways in which it changes edges."""
        return () if self.deletes_vertices else self.changes

    @property
    def cluster(self) -> str:
        """What its clusters are called."""
        return "clique" if self.diameter == 1 else f"{self.diameter}-club"

    @property
    def forbidden_path(self) -> str:
        """What a path is called whose ends are one step too far apart."""
        known = {1: "induced P3", 2: "restricted P4"}
        return known.get(self.diameter, f"shortest path of {self.diameter + 1} steps")

    def is_stricter_than(self, other: Problem) -> bool:
        """Then its solutions solve the other too, and the other's lower bounds hold for it."""
        allowed = set(self.changes) <= set(other.changes) and self.diameter <= other.diameter
        return allowed and self is not other


CLUBS = Problem(
    key="2cvd",
    changes=("deleted",),
    diameter=2,
    solver="twoclub.solvers.vertices.engine",
    engines=ENGINES,
    name="2CVD",
    choice="2-clubs",
    title="2-clubs (2CVD)",
    meaning="at most two steps apart",
    advice="It finds the vertices that stand between clusters. On social networks it deletes a "
    "fifth to over half of them.",
    exports_ilp=True,
    has_certificates=True,
    always_compared=True,
)
CLIQUES = Problem(
    key="cvd",
    changes=("deleted",),
    diameter=1,
    solver="twoclub.solvers.vertices.engine",
    engines=_WITHOUT_BRANCH,
    name="CVD",
    choice="Cliques (CVD)",
    title="Cliques (CVD)",
    meaning="every pair is linked",
    advice="It is for clusters in which every pair must be linked. It never deletes less.",
    exports_ilp=True,
    has_certificates=True,
    always_compared=True,
)
EDITING = Problem(
    key="editing",
    changes=("inserted", "removed"),
    diameter=2,
    solver="twoclub.solvers.editing.engine",
    engines=_WITHOUT_BRANCH,
    name="editing",
    choice="Editing",
    title="Editing",
    meaning="2-clubs by changing edges",
    advice="It also inserts edges, where links may be missing from the data. It is proven only "
    "on a few dozen vertices.",
)
EDGE_DELETION = Problem(
    key="edge-deletion",
    changes=("removed",),
    diameter=2,
    solver="twoclub.solvers.edges.engine",
    engines=("auto", "maxsat", "heuristic"),
    name="edge deletion",
    choice="Edge deletion",
    title="Edge deletion",
    meaning="2-clubs by removing edges",
    advice="It removes edges instead of vertices, though that can leave many alone. It can "
    "recover known groups far better, but in a very dense network it merges them.",
)
_WIDER_CLUBS = [
    Problem(
        key=f"{diameter}cvd",
        changes=("deleted",),
        diameter=diameter,
        solver=CLUBS.solver,
        engines=("auto", "maxsat", "heuristic"),
        name=f"{diameter}CVD",
        choice=f"{diameter}-clubs",
        title=f"{diameter}-clubs ({diameter}CVD)",
        meaning=f"at most {word} steps apart",
        advice="It is for networks that are too loose for 2-clubs. One step too many leaves a "
        "single cluster.",
    )
    for diameter, word in enumerate(("three", "four", "five", "six"), 3)
]
# The problems that delete vertices, which differ in nothing else.
BY_DIAMETER = {problem.diameter: problem for problem in (CLIQUES, CLUBS, *_WIDER_CLUBS)}
PROBLEMS = {
    problem.key: problem for problem in (CLUBS, CLIQUES, *_WIDER_CLUBS, EDGE_DELETION, EDITING)
}


def names_of(problems: Iterable[Problem]) -> str:
    """As in "2CVD, CVD and editing"."""
    *some, last = (problem.name for problem in problems)
    return f"{', '.join(some)} and {last}" if some else last


def problem_named(key: str) -> Problem:
    """The record, or an error that lists the choices."""
    if not isinstance(key, str) or key not in PROBLEMS:
        raise InputError(f"Unknown problem {key!r}; choose from {', '.join(PROBLEMS)}.")
    return PROBLEMS[key]
