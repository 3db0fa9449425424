"""Solving and reading that wait until a test lets them go on, so that no test needs a hard graph.

A graph or a file is held if a gate's name is in it. Gates are files, since workers are processes.
"""

import itertools
import os
import re
import threading
import uuid
from pathlib import Path

import networkx as nx

from twoclub.core.control import Control
from twoclub.core.solution import Outcome
from twoclub.formats import read_bytes
from twoclub.jobs import solving

FOLDER = "TWOCLUB_TEST_GATES"
_NAME = re.compile("gate[0-9a-f]{8}")
_tick = threading.Event()


class Gate:
    """Its graph is the karate club and a triangle. A held solve takes the triangle apart, which
    costs 3 too much; after ``improve`` 1 too much; after ``finish`` it ends with the optimum."""

    def __init__(self, name=None):
        self.name = name or f"gate{uuid.uuid4().hex[:8]}"

    def graph(self):
        graph = nx.relabel_nodes(nx.karate_club_graph(), str)
        nx.add_cycle(graph, [self.name, "left", "right"])
        return graph

    def text(self):
        return "\n".join(nx.generate_edgelist(self.graph(), data=False))

    def improve(self):
        self._file("improve").touch()

    def finish(self):
        self._file("finish").touch()

    def has(self, word):
        return self._file(word).exists()

    def _file(self, word):
        return Path(os.environ[FOLDER], f"{self.name}-{word}")


def solve_live(question, engine, seed, start, control):
    names = question.instance.names
    gate = next((Gate(name) for name in names if _NAME.fullmatch(name)), None)
    if gate is None:
        return solving.solve_live(question, engine, seed, start, control)
    best = solving.answer(question, engine, seed, None, Control())
    optimum = question.outcome_of(best)
    triangle = sorted(names.index(name) for name in (gate.name, "left", "right"))
    if optimum.deleted:
        outcomes = [Outcome(optimum.deleted | {*triangle[:count]}, 1) for count in (3, 1)]
    else:
        edges = list(itertools.combinations(triangle, 2))
        outcomes = [Outcome(frozenset(), 1, edits=optimum.edits | {*edges[:n]}) for n in (3, 1)]
    rough, better = (question.answer(outcome, 0.0) for outcome in outcomes)
    shared = None
    while not gate.has("finish"):
        if shared is not (shared := better if gate.has("improve") else rough):
            control.share(shared)
        if control.expired():
            return shared
        _tick.wait(0.02)
    return best


def read_held(data, filename, options):
    """A file is held by its name."""
    held = _NAME.search(filename)
    while held and not Gate(held[0]).has("finish"):
        _tick.wait(0.02)
    return read_bytes(data, filename, options)
