"""The problems that delete vertices. ``engine`` is the way in."""
