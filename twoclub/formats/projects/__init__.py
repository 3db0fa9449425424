"""twoclub's own file, which holds a graph with its settings and results."""
