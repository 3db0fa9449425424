"""What every method works on: a connected part, and the forbidden paths in it."""
