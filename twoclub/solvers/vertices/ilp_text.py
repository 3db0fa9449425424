"""The paper's ILP as an LP or MPS file."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence

from twoclub.core.errors import InputError
from twoclub.core.instance import Instance
from twoclub.solvers.parts.part import BITSET_LIMIT
from twoclub.solvers.vertices.ilp_model import blocks

MAX_ENTRIES = 5_000_000
_TERMS_PER_LINE = 12
_NAME_LENGTH = 100

# The vertices with coefficient 1, and those with -1.
_Row = tuple[Sequence[int], Sequence[int]]


def model_text(instance: Instance, problem: str, format: str) -> str:
    """The model of the instance as it stands, unreduced. ``x1`` deletes its first vertex."""
    if format not in ("lp", "mps"):
        raise InputError(f"Unknown model format {format!r}; choose from lp, mps.")
    if not len(instance):
        raise InputError("The graph has no vertices, so there is no model to write.")
    write, comment = (_lp, "\\") if format == "lp" else (_mps, "*")
    # Names go in escaped comments only: neither format could hold them all as identifiers.
    header = [
        f"{comment} {problem.upper()}: a variable is 1 when its vertex is deleted.",
        *(
            f"{comment} x{vertex + 1} = {ascii(str(name))[:_NAME_LENGTH]}"
            for vertex, name in enumerate(instance.names)
        ),
    ]
    return "\n".join([*header, *write(instance, _rows(instance, problem)), ""])


def _rows(instance: Instance, problem: str) -> Iterator[_Row]:
    too_large = InputError(
        f"The ILP of this graph is too large to write: the limit is {MAX_ENTRIES:,} coefficients "
        f"and {BITSET_LIMIT:,} vertices in a component."
    )
    entries = 0
    for component in instance.components():
        if len(component) > BITSET_LIMIT:
            raise too_large
        for paths, common in blocks(instance.induced(component).adjacency, problem):
            mending = [component[vertex] for vertex in common] if paths else []
            for path in paths:
                entries += len(path) + len(common)
                if entries > MAX_ENTRIES:
                    raise too_large
                yield [component[vertex] for vertex in path], mending


def _wrapped(terms: list[str]) -> str:
    starts = range(0, len(terms), _TERMS_PER_LINE)
    return "\n   ".join(" ".join(terms[at : at + _TERMS_PER_LINE]) for at in starts)


def _lp(instance: Instance, rows: Iterator[_Row]) -> Iterator[str]:
    names = [f"x{vertex + 1}" for vertex in range(len(instance))]
    yield "Minimize"
    yield " cost: " + _wrapped([f"+ {w} {names[v]}" for v, w in enumerate(instance.weights)])
    # GLPK refuses a model without rows.
    yield from ("Subject To", f" always: {names[0]} >= 0")
    for number, (path, common) in enumerate(rows, 1):
        terms = [f"+ {names[v]}" for v in path] + [f"- {names[v]}" for v in common]
        yield f" p{number}: {_wrapped(terms)} >= {1 - len(common)}"
    # Rows and not bounds, since some readers reset the bounds of a variable declared binary.
    for vertex in sorted(instance.permanent):
        yield f" keep{vertex + 1}: {names[vertex]} = 0"
    yield from ("Binary", " " + _wrapped(names), "End")


def _mps(instance: Instance, rows: Iterator[_Row]) -> Iterator[str]:
    columns = [array("i") for _ in range(len(instance))]
    sides = []
    for number, (path, common) in enumerate(rows, 1):
        for vertex in path:
            columns[vertex].append(number)
        for vertex in common:
            columns[vertex].append(-number)
        sides.append(1 - len(common))
    yield from ("NAME twoclub FREE", "ROWS", " N cost")
    yield from (f" G p{number}" for number in range(1, len(sides) + 1))
    yield from ("COLUMNS", " M1 'MARKER' 'INTORG'")
    for vertex, column in enumerate(columns):
        name = f"x{vertex + 1}"
        entries = (f" {name} p{abs(row)} {1 if row > 0 else -1}" for row in column)
        yield "\n".join([f" {name} cost {instance.weights[vertex]}", *entries])
    yield from (" M2 'MARKER' 'INTEND'", "RHS")
    yield from (f" side p{number} {side}" for number, side in enumerate(sides, 1) if side)
    yield "BOUNDS"
    for vertex in range(len(instance)):
        yield f" UP bound x{vertex + 1} {int(vertex not in instance.permanent)}"
    yield "ENDATA"
