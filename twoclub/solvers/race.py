"""How ``auto`` shares two cores among its methods, once none has had a quick success."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from twoclub.solvers.local_search import LocalSearch
from twoclub.solvers.pace import Pace
from twoclub.solvers.part import Method, Part
from twoclub.solvers.schedule import by_merit, on_two_cores

if TYPE_CHECKING:
    from twoclub.solvers.packing.team import Team

# Shares of the first core by MaxSAT's outlook, beside 1 for a local search that still improves.
_SHARES = {
    "maxsat": {"good": 30.0, "unknown": 4.0, "poor": 0.1},
    "helper": {"good": 0.0, "unknown": 3.0, "poor": 3.0},
    "neighbourhoods": {"good": 1.0, "unknown": 0.0, "poor": 0.1},
    "cliques": {"good": 10.0, "unknown": 10.0, "poor": 10.0},
}
_STALE_SHARE = 0.3
# Of the second core. MaxSAT runs mostly in Python and holds up the other thread, for which it
# would then have to wait.
_LP_SHARES = {"good": 0.12, "unknown": 0.4, "poor": 1.0}
# Until the LP branches it has no helper, and nothing on the first core should keep it waiting.
_UNHELPED_SHARE = 1.6
# Work after which a good outlook no longer holds the LP back, since it may yet turn out wrong.
_LONG_WAIT = 20_000_000


class Methods(NamedTuple):
    """A packing of paths; MaxSAT, and its pace; and the running local search, and its source."""

    packing: Method
    maxsat: Method
    pace: Pace
    annealing: Method
    search: LocalSearch


def race(part: Part, methods: Methods, team: Team, **others: Method) -> Method:
    """The packing LP has the second core, and the first goes to whatever is getting somewhere.

    ``others`` are named as in the table of shares.
    """
    pace, search = methods.pace, methods.search

    def share(name: str) -> float:
        return _SHARES[name][pace.outlook]

    first_core = by_merit(
        (lambda: 1, methods.packing),
        (lambda: share("maxsat"), methods.maxsat),
        (lambda: _STALE_SHARE if search.is_stale else 1, methods.annealing),
        (lambda: share("helper") * team.branching, team.help()),
        *((partial(share, name), method) for name, method in others.items()),
    )

    def meet() -> float:
        team.meet()
        if pace.outlook == "poor" and not team.branching:
            return _UNHELPED_SHARE
        return max(_LP_SHARES[pace.outlook], _LP_SHARES["unknown"] * (pace.work > _LONG_WAIT))

    yield from on_two_cores(part, first_core, team.lead, meet)
