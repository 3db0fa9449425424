"""The packing LP's settings, each with its reason. None of them can make a bound wrong.

Amounts are in *units*: an average weight, or the gap that is left if that is smaller.
"""

# How far a price moves for each share too many, in average weights. Small moves keep pricing easy.
STEP = 0.3
# Where the gap is far below a weight, the moves are repeated with steps that shrink by this factor.
STEP_RATIO = 4
# An amount that is not worth another round.
NEGLIGIBLE = 0.05

# Steps for each root when exploring: about one flow, which finds most of the useful clusters.
EXPLORING_EFFORT = 10_000
# Exploring goes on while it gains this share of what pricing in earnest found last time, or at
# first, of the best known cost.
WORTH_EXPLORING = 0.4
WORTH_EXPLORING_AT_FIRST = 0.03
# So that a bound comes now and then, however exploring goes.
MOST_EXPLORING = 40
# In a large sparse graph a few hubs take most of the steps and have little of the profit. If the
# roots that took this share of the steps had over that share of the profit, they get rounds alone.
CHEAP_STEPS, CHEAP_PROFIT = 0.2, 0.6
CHEAP_ROUNDS = 3
# Two cores may both report the same profit, so they explore only rounds of at least these steps.
WORTH_TWO_CORES = 100_000_000
# Steps for each root in earnest. They begin high and grow by a large factor, since a pricing that
# leaves much undecided is nearly wasted, and easy roots do not use what they are allowed.
FIRST_EFFORT = 200_000_000
EFFORT_GROWTH = 8
MOST_EFFORT = 2**50
# Pricing branches on a row that pays for more than this many typical vertices.
DEAR_ROW = 3
# Moves of the prices between two pricings at the root: more while the known clusters still lead on.
MOVES_AT_ROOT = 3, 48
# The root is left after this many pricings in earnest without progress.
PATIENCE = 10

# Clusters without a share that are kept. More of them save pricing, and slow every move.
SPARE_CLUSTERS = 1_200
# Rounds for which a row without a price is kept.
ROW_LIFE = 10
# A clique that meets more than this in shares becomes a row.
OVERFULL = 1.01
# The share of cliques that are grown greedily throughout; the others begin with a random edge.
GREEDY_CLIQUES = 0.7

# A node of the tree is branched on after at most this many rounds.
ROUNDS_PER_NODE = 6
# Pricing lowers the estimate, so it is tried only with this much weight to spare.
MARGIN = 0.15
# Rounds in which a node that falls short looks for new rows.
SEPARATIONS_PER_NODE = 2
MOVES_AT_NODE = 8
# Vertices or edges whose two branches are tried before one is chosen, and the moves for each trial.
TRIED_ITEMS = 3
MOVES_IN_TRIAL = 6
# Sweeps over the matrix that one move may take.
SWEEPS_AT_ROOT = 10
SWEEPS_AT_NODE = 1.5
