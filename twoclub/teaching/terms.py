"""The names and the pseudocode that the walkthrough and the Rules page share."""

RULE_NAMES = {
    1: "Finished 2-club",
    2: "Too many P4s",
    3: "Merge twins",
    4: "Last choice",
    5: "Shrink a permanent club",
    6: "Club behind a cut vertex",
    7: "Club behind a robust vertex",
    8: "Last neighbour",
}

BOUND_NAMES = {1: "P4 packing", 2: "Cut or trim"}

# Each line is its id, its indent and its text.
PSEUDOCODE = (
    ("start", 0, "minimum(G): reduce G with no budget limit"),
    ("bound", 1, "k ← a lower bound"),
    ("rise", 1, "until search(G, k) succeeds: raise k"),
    ("end", 1, "return the deleted vertices"),
    ("search", 0, "search(G, k):"),
    ("reduce", 1, "apply reduction rules while any applies"),
    ("solved", 1, "if no restricted P4 is left: succeed"),
    ("prune", 1, "if more than k is needed: fail"),
    ("split", 1, "if G is in pieces: solve them one by one"),
    ("choose", 1, "choose a restricted P4 s-t-u-v"),
    ("skip", 1, "for each x of them that may be deleted:"),
    ("delete", 2, "if search(G - x, k - w(x)): succeed"),
    ("backtrack", 2, "put x back and make it permanent"),
    ("exhausted", 1, "fail"),
)
