"""The samples and the rules' examples show what they claim to."""

import itertools
import math

import networkx as nx
import pytest

from tests import oracle
from twoclub.branching import Switches
from twoclub.branching.catalogue import RULES
from twoclub.core.control import Control
from twoclub.core.errors import InputError
from twoclub.core.paths import APP_ROOT
from twoclub.core.workspace import Workspace
from twoclub.teaching import course, examples, rulebook, samples
from twoclub.teaching.trace import record

DRAWN = sorted(file.stem for file in (APP_ROOT / "sample_graphs").glob("*.twoclub"))


def question(key):
    return Workspace.from_attributes(samples.load(key), key).question()


def steps(key):
    return record(question(key), Switches(), 1000, Control()).steps


@pytest.mark.parametrize("key", DRAWN)
def test_drawn_sample_places_every_vertex_apart(key):
    points = [(data["x"], data["y"]) for _, data in samples.load(key).nodes(data=True)]
    assert min(itertools.starmap(math.dist, itertools.combinations(points, 2))) >= 60


@pytest.mark.parametrize("rule", RULES)
def test_rule_fires_on_its_sample_in_a_default_run(rule):
    assert rule in {step.rule for step in steps(rulebook.entry(f"rule-{rule}").example.sample)}


def test_first_lesson_is_short_and_shows_the_search():
    key = samples.catalogue()[0].key
    kinds = [step.kind for step in steps(key)]
    assert 20 <= len(kinds) <= 40
    assert kinds.count("backtrack") == 3
    instance = question(key).instance
    assert oracle.optimum(instance) == 2 < oracle.optimum(instance, "cvd")


def test_robustness_figure_has_four_optima():
    instance = question("robustness").instance
    cheapest = itertools.takewhile(lambda found: len(found) == 2, oracle.solutions(instance))
    named = {"".join(instance.names[vertex] for vertex in sorted(found)) for found in cheapest}
    assert named == {"ej", "ik", "ek", "eh"}


def test_petersen_sample_lacks_one_edge():
    graph = samples.load("petersen")
    graph.add_edge("c", "d")
    assert nx.is_isomorphic(graph, nx.petersen_graph())


@pytest.mark.parametrize("key", ["", "catalogue", "../pyproject", "puzzle-easy-0", "puzzle-odd-1"])
def test_unknown_key(key):
    with pytest.raises(InputError, match="no sample"):
        samples.load(key)


def test_the_course_has_one_screen_for_each_rule_and_bound():
    screens = [screen for chapter in course.chapters() for screen in chapter["screens"]]
    topics = [screen["topic"] for screen in screens if "topic" in screen]
    assert sorted(topics) == sorted([*rulebook.TITLES, "paper"])


@pytest.mark.parametrize("topic", rulebook.TITLES)
def test_example_fires_and_its_near_miss_does_not(topic):
    assert examples.demonstrate(topic, rulebook.example(topic)).applies
    assert not examples.demonstrate(topic, rulebook.near_miss(topic)[0]).applies


@pytest.mark.parametrize("topic", rulebook.TITLES)
def test_example_survives_any_clicks(topic):
    setup = rulebook.example(topic)
    outcomes = set()
    for name in [*setup.graph] * 3:
        setup = setup.cycled(name)
        shown = examples.demonstrate(topic, setup)
        assert "inf" not in shown.text.replace(".", " ").replace(",", " ").split()
        outcomes.add(shown.applies)
    assert outcomes == {True, False}
