"""The names and the pseudocode that the walkthrough and the course share.

One word for one thing: a *component* is a connected part of a graph, a *2-club* is a component with
a property, and a *cluster* is a component of the result.
"""

from collections.abc import Hashable, Iterable

from twoclub.branching.catalogue import RULES


def _rules_that_are(slow: bool) -> str:
    """Their numbers, such as "1 or 3-8"."""
    runs: list[list[int]] = []
    for number in (rule.number for rule in RULES.values() if rule.slow == slow):
        if not runs or runs[-1][-1] != number - 1:
            runs.append([])
        runs[-1].append(number)
    return " or ".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)


BOUND_NAMES = {1: "P4 packing", 2: "Cut or trim"}

# Each line is its id, its indent and its text, in the order of ``Search._explore``.
PSEUDOCODE = (
    ("start", 0, "solve(G): search(G, no limit)"),
    ("end", 1, "return the deleted vertices"),
    ("search", 0, "search(G, budget k):"),
    ("spent", 1, "if k is spent before the P4s are gone: fail"),
    ("reduce", 1, f"if Rule {_rules_that_are(slow=False)} applies: use it, start over"),
    ("solved", 1, "if no restricted P4 is left: succeed"),
    ("prune", 1, "if a lower bound exceeds k: fail"),
    ("split", 1, "if G has several components: solve each"),
    ("bound", 1, "if k has no limit yet: k ← the lower bound"),
    ("rise", 2, "until search(G, k) succeeds: raise k"),
    ("fan", 1, f"if Rule {_rules_that_are(slow=True)} applies: use it, start over"),
    ("choose", 1, "choose a restricted P4"),
    ("skip", 1, "for each of its vertices that may go:"),
    ("delete", 2, "delete it; if search(rest, k - weight): succeed"),
    ("backtrack", 2, "put it back and make it permanent"),
    ("exhausted", 1, "fail"),
)

_SHARED_LINES = ("reduce", "solved", "split", "fan", "choose")
GUIDED_PSEUDOCODE = (
    ("start", 0, "guided(G): the fast solver finds a solution"),
    ("rise", 1, "k ← its cost; follow(G, k)"),
    ("end", 1, "return the deleted vertices"),
    ("search", 0, "follow(G, budget k):"),
    *(line for line in PSEUDOCODE if line[0] in _SHARED_LINES),
    ("delete", 1, "delete the solver's pick; follow(rest, k - weight)"),
)

# The paper's letters for the vertices of a P4, then others for graphs that use those as names.
_ROLE_LETTERS = (tuple("stuv"), tuple("αβγδ"), ("1st", "2nd", "3rd", "4th"))
USUAL_LETTERS = _ROLE_LETTERS[0]


def role_letters(names: Iterable[Hashable]) -> tuple[str, ...]:
    """Four labels for the places in a P4, none of which is a vertex's name."""
    taken = set(map(str, names))
    unused = (four for four in _ROLE_LETTERS if taken.isdisjoint(four))
    return next(unused, _ROLE_LETTERS[-1])
