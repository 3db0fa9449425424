"""Private: the constructions of the paper's two hardness theorems."""
