"""The names and the pseudocode that the walkthrough and the course share.

One word for one thing: a *component* is a connected part of a graph, a *2-club* is a component with
a property, and a *cluster* is a component of the result.
"""

from collections.abc import Hashable, Iterable

RULE_NAMES = {
    1: "Finished 2-club",
    2: "Too many P4s",
    3: "Merge twins",
    4: "Last choice",
    5: "Shrink a permanent 2-club",
    6: "2-club behind a cut vertex",
    7: "2-club behind a robust vertex",
    8: "Last neighbour",
}

BOUND_NAMES = {1: "P4 packing", 2: "Cut or trim"}

# Each line is its id, its indent and its text, in the order of ``Search._explore``.
PSEUDOCODE = (
    ("start", 0, "solve(G): search(G, no limit)"),
    ("end", 1, "return the deleted vertices"),
    ("search", 0, "search(G, budget k):"),
    ("spent", 1, "if k is spent before the P4s are gone: fail"),
    ("reduce", 1, "if Rule 1 or 3-8 applies: use it, start over"),
    ("solved", 1, "if no restricted P4 is left: succeed"),
    ("prune", 1, "if a lower bound exceeds k: fail"),
    ("split", 1, "if G has several components: solve each"),
    ("bound", 1, "if k has no limit yet: k ← the lower bound"),
    ("rise", 2, "until search(G, k) succeeds: raise k"),
    ("fan", 1, "if Rule 2 applies: use it, start over"),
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

# What a run of steps by one rule has done, for the step that they fold into.
RULE_SUMMARIES = {
    1: "Each of these components is a 2-club already, and is set aside: kept, at no cost.",
    2: "More restricted P4s start at each of these vertices than the budget can break elsewhere, "
    "so each must be deleted.",
    3: "Twins have the same neighbours. Deleting one never helps while another stays, so each set "
    "of twins merges into one vertex of their total weight.",
    4: "Each of these vertices lies on a restricted P4 whose other three are permanent, so each "
    "must be deleted.",
    5: "Each of these permanent 2-clubs touches the rest through one vertex only, and shrinks to "
    "a path of the same depth.",
    6: "Each of these 2-clubs hangs on a cut vertex that is always as good a choice to delete, so "
    "it becomes permanent.",
    7: "Each of these 2-clubs hangs on a vertex that, within this budget, is always as good a "
    "choice to delete, so it becomes permanent.",
    8: "Each of these vertices is the last neighbour of a deleted one, whose deletion would be "
    "wasted if it went too. So each becomes permanent.",
}


def role_letters(names: Iterable[Hashable]) -> tuple[str, ...]:
    """Four labels for the places in a P4, none of which is a vertex's name."""
    taken = set(map(str, names))
    unused = (four for four in _ROLE_LETTERS if taken.isdisjoint(four))
    return next(unused, _ROLE_LETTERS[-1])
