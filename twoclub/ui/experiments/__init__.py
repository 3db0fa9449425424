"""Private: the parts of the Experiments page."""
