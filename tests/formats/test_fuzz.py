"""Damaged files give a graph or our own error. TWOCLUB_FUZZ sets the rounds for each format."""

import faulthandler
import gzip
import os
import random
import re
from pathlib import Path

import pytest

from tests.formats.examples import CSV, EXAMPLES, read, workbook, zipped
from tests.formats.test_quirks import OTHERS, TABLES
from tests.sweeps import sweep
from twoclub.core.errors import InputError
from twoclub.formats import FORMATS, VertexTable

ROUNDS = int(os.environ.get("TWOCLUB_FUZZ", "200"))
PIECES = [
    *(bytes([mark]) for mark in b"\"'[]{}<>,;:#%*-\\&=\t\n \x00\xff0"),
    *(b"-1", b"1e999", b"nan", b"9" * 25, b"9" * 5000, b"null", b"true", b"[]", b"{}", b'""'),
    *("²".encode(), "\u0663".encode(), b"\\ud800", b"&#0;", b"1.5", b"<node>", b"</graph>"),
]
SEEDS = {kind: [text.encode()] for kind, (text, _, _) in EXAMPLES.items()} | {
    "tables": [text.encode() for text, _ in TABLES.values()],
    "others": [text.encode() for text, _ in OTHERS.values()],
    "project": [Path(__file__).with_name("version-1.twoclub").read_bytes()],
    "packed": [gzip.compress(CSV.encode(), mtime=0), zipped({"g": CSV}), workbook(S=[[1, 2]])],
}


def damaged(data, rng):
    tokens = re.findall(rb'"[\w ]*"|\w+|.', data, re.DOTALL)
    for _ in range(rng.choice([1, 1, 2, 5])):
        at, length = rng.randrange(len(tokens) + 1), rng.choice([0, 1, 1, 1, 4, 1000])
        copied = tokens[rng.randrange(len(tokens) + 1) :][: rng.choice([1, 8])]
        tokens[at : at + length] = rng.choice([[], [rng.choice(PIECES)], copied])
    return b"".join(tokens)


@pytest.fixture
def _no_hang():
    faulthandler.dump_traceback_later(120 + ROUNDS, exit=True, file=2)
    yield
    faulthandler.cancel_dump_traceback_later()


@pytest.mark.usefixtures("_no_hang")
@pytest.mark.parametrize("kind", SEEDS)
def test_damage_gives_a_graph_or_an_input_error(kind):
    rng = random.Random(kind)
    for _ in sweep(range(ROUNDS * (4 if kind in ("tables", "others") else 1))):
        data = damaged(rng.choice(SEEDS[kind]), rng)
        options = rng.choice(
            [
                *([{}] * 4),
                {"format": kind if kind in FORMATS else "matrix", "header": rng.random() < 0.5},
                {"format": rng.choice(list(FORMATS))},
                {"keep_top": 50},
                {"source": 2},
                {"vertex_table": VertexTable(damaged(b"id,label,x\nAna,A,1\n1,B,2\n", rng))},
            ]
        )
        message = ""
        try:
            reading = read(data, rng.choice(["", f"g.{kind}"]), **options)
            assert all(name.encode() for name in reading.graph)
            assert not any(name in reading.graph[name] for name in reading.graph)
            message = " ".join(reading.notes)
        except InputError as error:
            message = str(error)
        except Exception as error:
            error.add_note(f"{data[:600]!r} with {options}")
            raise
        assert "\n" not in message
