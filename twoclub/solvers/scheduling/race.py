"""How ``auto`` shares two cores among its methods, once none has had a quick success."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from twoclub.solvers.backends.local_search import LocalSearch
from twoclub.solvers.parts.part import Method, Part
from twoclub.solvers.scheduling.trend import BoundTrend
from twoclub.solvers.scheduling.turns import STRETCH, by_merit, on_two_cores

if TYPE_CHECKING:
    from twoclub.solvers.packing.shared_tree import SharedTree

# Shares of the first core by how MaxSAT's bound rises. A local search that still improves gets 1.
_SHARES = {
    "maxsat": {"fast": 30.0, "unknown": 4.0, "slow": 0.1},
    "helper": {"fast": 0.0, "unknown": 3.0, "slow": 3.0},
    "neighbourhoods": {"fast": 1.0, "unknown": 0.0, "slow": 0.1},
    "cliques": {"fast": 10.0, "unknown": 10.0, "slow": 10.0},
}
_STALE_SHARE = 0.3
# Of the second core. MaxSAT runs mostly in Python and holds up the other thread, for which it
# would then have to wait.
_LP_SHARES = {"fast": 0.12, "unknown": 0.4, "slow": 1.0}
# Until the LP branches it has no helper, and nothing on the first core should keep it waiting.
_UNHELPED_SHARE = 1.6
# Work after which a fast rise no longer holds the LP back, since it may yet slow down.
_LONG_WAIT = 20_000_000
# On a large part, the LP leads while the gap is wide and MaxSAT's bound is not the best. It then
# prices on both cores, and its share grows up to a limit. For its first work the methods that run
# in Python rest, so as not to hold it up, and after that they get little.
LARGE, _WIDE_GAP = 1_000, 0.05
_LEADING_SHARE = 8.0
_UNDISTURBED_WORK = 2_000_000
_LED_SHARE = 0.1


class Methods(NamedTuple):
    """A packing of paths; MaxSAT, and its trend; and the running local search, and its source."""

    packing: Method
    maxsat: Method
    trend: BoundTrend
    annealing: Method
    search: LocalSearch


def race(part: Part, methods: Methods, tree: SharedTree, **others: Method) -> Method:
    """The packing LP has the second core, and the first goes to whatever is getting somewhere.

    ``others`` are named as in the table of shares.
    """
    trend, search = methods.trend, methods.search

    led = 0.0

    def lp_leads() -> bool:
        wide = part.cost - part.bound > _WIDE_GAP * part.cost
        is_large = len(part.instance) > LARGE
        return is_large and wide and trend.bound < part.bound and not tree.branching

    def share(name: str) -> float:
        if lp_leads():
            return 0.0 if led < _UNDISTURBED_WORK else _LED_SHARE
        return _SHARES[name][trend.rise]

    first_core = by_merit(
        (lambda: 1, methods.packing),
        (lambda: share("maxsat"), methods.maxsat),
        (lambda: _STALE_SHARE if search.is_stale else 1, methods.annealing),
        (lambda: share("helper") * tree.branching, tree.help()),
        *((partial(share, name), method) for name, method in others.items()),
    )

    def meet() -> float:
        nonlocal led
        tree.meet()
        tree.price_on(2 if lp_leads() else 1)
        if lp_leads():
            leading = min(1 + led / STRETCH / 2, _LEADING_SHARE)
            led += leading * STRETCH
            return leading
        if trend.rise == "slow" and not tree.branching:
            return _UNHELPED_SHARE
        return max(_LP_SHARES[trend.rise], _LP_SHARES["unknown"] * (trend.work > _LONG_WAIT))

    yield from on_two_cores(part, first_core, tree.lead, meet)
