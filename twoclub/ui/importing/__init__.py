"""Private: the parts of the panels that open a file and say how it was read."""
