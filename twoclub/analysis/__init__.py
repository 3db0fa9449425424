"""Private: what a clustering looks like from close up, and how clusterings differ."""
