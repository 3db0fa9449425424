"""Private: the parts of the Hardness page."""
