"""A certificate as a file, and whether it is about a given question."""

from __future__ import annotations

import gzip
import io
import json
import zlib
from dataclasses import dataclass
from typing import Any

from twoclub.certificates import checker
from twoclub.core.errors import InputError
from twoclub.core.garbage import uncollected
from twoclub.core.problems import PROBLEMS, names_of
from twoclub.core.question import Question
from twoclub.core.solution import Solution

MARK = "twoclub-certificate"
VERSION = 1
MOST_BYTES = 400_000_000  # unpacked

# Reading may take this much memory for each byte of the file, within the two limits. A true
# certificate needs a fraction of that, and a file made to swell needs many times more.
_MEMORY_PER_BYTE = 500
_LEAST_MEMORY, _MOST_MEMORY = 200_000_000, 4_000_000_000
# About the bytes that Python spends on the list, object, string or item that a mark stands for.
_MEMORY_OF_MARK = {b"[": 88, b"{": 184, b'"': 28, b",": 32}
_PIECE = 2**20


@dataclass(frozen=True)
class Certificate:
    """The file, and in words what it proves. Making it can improve on the ``solution``."""

    data: bytes
    claim: str
    complete: bool
    solution: Solution


def question_fields(question: Question) -> dict[str, Any]:
    """The start of a certificate. Raises InputError if the question can have none."""
    problem, instance = PROBLEMS[question.problem], question.instance
    if not problem.has_certificates:
        served = names_of(each for each in PROBLEMS.values() if each.has_certificates)
        raise InputError(f"There are certificates for {served}, but not for {problem.name}.")
    names = list(map(str, instance.names))
    if len(set(names)) < len(names):
        raise InputError("A certificate needs vertices whose names differ as text.")
    return {
        "format": MARK,
        "version": VERSION,
        "problem": problem.key,
        "weights": {name: w for name, w in zip(names, instance.weights, strict=True) if w != 1},
        "permanent": sorted(names[vertex] for vertex in instance.permanent),
    }


def packed(text: str) -> bytes:
    """The file for a certificate's JSON."""
    return gzip.compress(text.encode(), compresslevel=4, mtime=0)


@uncollected()
def read(data: bytes) -> dict[str, Any]:
    """The certificate in a file, gzipped or not. Raises InputError if it holds none."""
    try:
        certificate = json.loads(_text_of(data))
    except InputError:
        raise
    except (OSError, EOFError, zlib.error, ValueError, RecursionError) as error:
        raise InputError(f"The certificate is damaged, or is no certificate: {error}") from None
    if not isinstance(certificate, dict) or certificate.get("format") != MARK:
        raise InputError("The file is not a twoclub certificate.")
    if type(version := certificate.get("version")) is not int or version < 1:
        raise InputError(f"The certificate is damaged: its version is {version!r:.20}.")
    if version > VERSION:
        raise InputError(
            f"The certificate has version {version!r:.20}; update twoclub to check it."
        )
    return certificate


def _text_of(data: bytes) -> bytearray:
    """Unpacks piece by piece, and stops as soon as parsing it would take too much memory."""
    plain = io.BytesIO(data)
    stream = gzip.GzipFile(fileobj=plain) if data.startswith(b"\x1f\x8b") else plain
    allowed = min(max(_LEAST_MEMORY, _MEMORY_PER_BYTE * len(data)), _MOST_MEMORY)
    text, needed = bytearray(), 0
    while piece := stream.read(_PIECE):
        text += piece
        needed += 2 * len(piece)
        needed += sum(piece.count(mark) * size for mark, size in _MEMORY_OF_MARK.items())
        if len(text) > MOST_BYTES:
            raise InputError(f"The certificate holds over {MOST_BYTES // 10**6} MB once unpacked.")
        if needed > allowed:
            advice = "" if stream is plain else " If you trust it, unpack it and check that file."
            raise InputError(
                f"The certificate would take over {allowed // 10**6:,} MB of memory to read, "
                f"which is too much for a file of its size.{advice}"
            )
    return text


def verdict(question: Question, certificate: dict[str, Any]) -> str:
    """What the certificate proves about the question. Raises RefutedError if it fails."""
    asked, instance = question_fields(question), question.instance
    for key, what in ("problem",) * 2, ("weights",) * 2, ("permanent", "permanent vertices"):
        if certificate.get(key) != asked[key]:
            raise checker.RefutedError(f"it differs from this graph's question in the {what}")
    names = list(map(str, instance.names))
    rows = (frozenset(names[vertex] for vertex in row) for row in instance.neighbours)
    graph = checker.Graph(
        dict(zip(names, rows, strict=True)),
        dict(zip(names, instance.weights, strict=True)),
        frozenset(asked["permanent"]),
        PROBLEMS[question.problem].diameter,
    )
    checker.check(graph, certificate)
    return claim_of(certificate)


def claim_of(certificate: dict[str, Any]) -> str:
    """In words, from the figures that the checker checks."""
    name, cost = PROBLEMS[certificate["problem"]].name, certificate["cost"]
    bound = certificate["lower_bound"]
    if certificate["infeasible"]:
        return f"{name} has no solution with these permanent vertices"
    if cost == bound:
        return f"the optimum of {name} is {cost:,}"
    solution = "" if cost is None else f"a solution of {name} costs {cost:,}, and "
    return f"{solution}no solution costs less than {bound:,}; that is not a proof of optimality"
