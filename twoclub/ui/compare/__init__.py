"""Private: the parts of the Compare page."""
