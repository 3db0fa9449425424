"""Private: the branch-and-reduce algorithm of Figiel, Himmel, Nichterlein and Niedermeier.

``rules`` and ``marking`` hold the reduction rules, and ``catalogue`` has a record for each.
``bounds`` holds the two lower bounds, and ``search`` Branching Rule 1 and Algorithm 1.
docs/algorithm.md lists where they depart from the paper.
"""

from twoclub.branching.engine import solve
from twoclub.branching.switches import Switches

__all__ = ["Switches", "solve"]
