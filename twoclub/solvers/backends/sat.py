"""An incremental SAT solver that works in short, counted slices."""

from __future__ import annotations

from collections.abc import Generator, Iterable

from pysat import solvers

_SLICE_CONFLICTS = 2_000
_SLICE_PROPAGATIONS = 400_000
_MAX_BYTES = 400_000_000


class Sat:
    """Variable ``v + 1`` says that vertex ``v`` is kept; ``fresh`` hands out the others."""

    def __init__(self, vertices: int) -> None:
        self._solver = solvers.Minisat22()
        self._vertices = vertices
        self._variables = vertices
        self._propagations = 0
        self._work = 0
        self._bytes = 0
        self._solver.set_phases(range(1, vertices + 1))

    @property
    def full(self) -> bool:
        """Whether the clauses have used up their memory, so that the caller should give up."""
        return self._bytes > _MAX_BYTES

    def fresh(self) -> int:
        """A variable that is not yet in use."""
        self._variables += 1
        self._bytes += 300
        return self._variables

    def add(self, clause: list[int]) -> None:
        """Require one of the literals to hold."""
        self._work += 1 + len(clause) // 8
        self._bytes += 40 + 6 * len(clause)
        self._solver.add_clause(clause)

    def add_each(self, shared: list[int], lasts: list[int]) -> None:
        """A clause of the shared literals and each of the others."""
        self._work += len(lasts)
        self._bytes += (46 + 6 * len(shared)) * len(lasts)
        add, clause = self._solver.add_clause, [*shared, 0]
        for clause[-1] in lasts:
            add(clause)

    def prefer(self, literals: Iterable[int]) -> None:
        """Have the search try these literals first."""
        self._solver.set_phases(literals)

    def attempt(self, assumptions: list[int], conflicts: int) -> bool | None:
        """Whether the assumptions can all hold, or None if that takes too long to tell."""
        self._solver.conf_budget(conflicts)
        self._solver.prop_budget(_SLICE_PROPAGATIONS)
        self._work += 5 + len(assumptions) // 8
        # Unless told to expect an interrupt, PySAT takes over Ctrl-C and jumps out of the solver.
        answer: bool | None = self._solver.solve_limited(assumptions, expect_interrupt=True)
        return answer

    def solve(self, assumptions: list[int]) -> Generator[int, None, bool]:
        """Whether the assumptions can all hold. Yields its work after each slice."""
        while True:
            answer = self.attempt(assumptions, _SLICE_CONFLICTS)
            yield self.take_work()
            if answer is not None:
                return answer

    def core(self) -> list[int]:
        """After a failure: assumptions that cannot hold together. Empty if the clauses cannot."""
        return self._solver.get_core() or []

    def kept(self) -> int:
        """After a success: the set of kept vertices."""
        model = self._solver.get_model()
        self._work += len(model) // 16 + self._vertices // 8
        return int("".join(["1" if x > 0 else "0" for x in model[self._vertices - 1 :: -1]]), 2)

    def take_work(self) -> int:
        """The work done since the last call."""
        total = self._solver.accum_stats()["propagations"]
        work = self._work + (total - self._propagations) // 4
        self._propagations, self._work = total, 0
        return int(work)
