"""Private: the parts of the Clusters page."""
