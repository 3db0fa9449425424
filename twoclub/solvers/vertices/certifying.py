"""Makes the certificate for a solution, with the packing LP, whichever engine found it."""

from __future__ import annotations

import json

from twoclub.certificates import file
from twoclub.certificates.file import Certificate
from twoclub.core.control import Control
from twoclub.core.question import Question
from twoclub.core.solution import Outcome, Solution, better
from twoclub.solvers.packing.limits import can_be_priced
from twoclub.solvers.packing.prover import Prover
from twoclub.solvers.parts.part import Method, Part
from twoclub.solvers.scheduling.turns import Scheduler
from twoclub.solvers.vertices.reductions import split


def certify(question: Question, known: Solution, control: Control) -> Certificate:
    """A proof of as high a bound as there is time for. It relies on no bound that is known."""
    fields, start = file.question_fields(question), question.outcome_of(known)
    names = list(map(str, question.instance.names))
    parts = [part for part in split(question.instance, question.problem) if part is not None]
    vertices, provers = sum(len(part.instance) for part in parts), []
    for part in parts if start.deleted is not None else ():
        part.adopt(start.deleted or frozenset())

    def prove(part: Part) -> Method:
        # The share of the file that a part may fill; the rest is for names and cliques.
        provers.append(Prover(part, "proof", file.MOST_BYTES // 2 * len(part.instance) // vertices))
        return _if_it_fits(provers[-1])

    parts.sort(key=lambda part: len(part.instance))
    reached = Scheduler(parts, Control(should_stop=control.expired), 0).work(prove)
    bound = 0 if reached.infeasible else reached.lower_bound
    found = question.answer(Outcome(reached.deleted, bound, reached.infeasible), known.seconds)
    best = better(known, found)
    fields |= {
        "deleted": None if best.cost is None else sorted(map(str, best.deleted)),
        "cost": best.cost,
        "lower_bound": bound,
        "infeasible": reached.infeasible,
    }
    proofs = ",\n".join(filter(None, (prover.text(names) for prover in provers)))
    text = f'{json.dumps(fields)[:-1]}, "parts": [\n{proofs}]}}\n'
    complete = reached.infeasible or bound == best.cost
    return Certificate(file.packed(text), file.claim_of(fields), complete, best)


def _if_it_fits(prover: Prover) -> Method:
    if can_be_priced(prover.part):
        yield from prover.run()
