"""The picture says what the solver knew, and draws each step's evidence."""

import networkx as nx
import pytest
from playwright.sync_api import expect

from tests.browser.player import open_lesson, workspace_of
from twoclub.branching import Switches
from twoclub.branching.catalogue import RULES
from twoclub.branching.search import Search
from twoclub.core.bitsets import members
from twoclub.core.control import Control
from twoclub.teaching import samples
from twoclub.teaching.rules import RULE_WORDS

# Painting thousands of steps three times would take minutes, so this stops at the scene that the
# canvas is given. The other tests check that scenes get painted.
WALK = """root => {
    const {player} = root;
    const {canvas, tree, strip, controls, pseudocode} = player;
    canvas.network.redraw = player.showCard = tree.reveal = pseudocode.reveal = () => {};
    tree.show = strip.show = controls.show = () => {};
    const scene = () => {
        const {vertices, edges, ...rest} = canvas.scene;
        const looks = vertices.map(vertex => Object.values(vertex).join());
        return looks + JSON.stringify([rest, edges.filter(edge => edge.role)]);
    };
    const steps = [...player.recording.steps.keys()];
    for (const at of steps) player.folds.reveal(at);
    player.offerSteps();
    const forward = [], shown = [], differing = [];
    for (const at of steps) {
        if (at) player.next();
        forward.push(scene());
        const code = ({role, dimmed, weight}) => `${dimmed ? "waiting" : role}:${weight}`;
        shown.push(player.canvas.scene.vertices.map(code).join(" "));
    }
    for (const at of steps.toReversed()) {
        if (scene() !== forward[at]) differing.push(["back", at]);
        player.back();
    }
    for (const at of steps.map(at => (at * 7919) % steps.length)) {
        player.goTo(at);
        if (scene() !== forward[at]) differing.push(["jump", at]);
    }
    return {shown, differing};
}"""


class Witness:
    """Keeps the search's own states, without going through the trace."""

    def __init__(self):
        self.states = []

    def step(self, event, proven):
        self.states.append(event.state)

    def leave(self, solved):
        pass


def check_against_solver(player, source, switches):
    walk = player.root.evaluate(WALK)
    assert walk["differing"] == []
    witness = Witness()
    Search(switches, Control(), witness).run(workspace_of(source).question().instance)
    *_, answer = pictures = [[code.split(":") for code in row.split()] for row in walk["shown"]]

    def having(picture, *roles):
        return {vertex for vertex, (role, _) in enumerate(picture) if role in roles}

    for state, picture in zip(witness.states, pictures[1:-1], strict=True):
        alive = set(members(state.alive))
        assert having(picture, "plain", "permanent") == alive
        assert having(picture, "permanent") == set(members(state.permanent & state.alive))
        assert having(picture, "deleted") == set(members(state.deleted))
        assert having(picture, "merged") >= set(members(state.with_twins(state.alive))) - alive
        assert all(int(picture[vertex][1]) == state.weights[vertex] for vertex in alive)
    assert set(player.names(having(answer, "deleted"))) == set(player.trace["solution"]["deleted"])


def test_every_sample_shows_the_solvers_state_forward_back_and_jumping(page, tmp_path):
    for sample in samples.catalogue():
        check_against_solver(open_lesson(page, tmp_path, sample.key), sample.key, Switches())


@pytest.mark.parametrize(
    "switches",
    [
        Switches(rules=frozenset(), permanence=False),
        Switches(bounds=frozenset({2})),
        Switches(budget=2),
    ],
)
def test_the_state_is_right_under_other_switches(page, tmp_path, switches):
    graph = nx.union(samples.load("friends"), samples.load("robustness"))
    for vertex, weight in zip(graph, [1, 2, 1, 3] * 6, strict=False):
        graph.nodes[vertex]["weight"] = weight
    check_against_solver(open_lesson(page, tmp_path, graph, switches), graph, switches)


def ringed(drawn):
    return {name for name, vertex in drawn["vertices"].items() if vertex["ringed"]}


def test_a_p4_is_lettered_and_its_ends_share_no_colour(page, tmp_path):
    player = open_lesson(page, tmp_path, "friends")
    graph = samples.load("friends")
    path = player.show_first(kind="branch")["vertices"]
    drawn = player.canvas.drawn()
    assert drawn["paths"] == [path]
    assert [drawn["vertices"][name]["badge"] for name in path] == list("stuv")
    assert set("stuv") <= set(drawn["texts"])
    first, last = ({drawn["vertices"][v]["color"] for v in graph[end]} for end in path[::3])
    assert len(first) == len(last) == 1
    assert first != last

    packing = player.show_first(kind="bound")["evidence"]["paths"]
    assert player.canvas.drawn()["paths"] == [player.names(path) for path in packing]

    [kept] = player.show_first(kind="backtrack")["vertices"]
    cause = player.at + 1
    player.press("ArrowRight", "ArrowRight")
    expect(player.canvas.hover(kept)).to_contain_text(f"Permanent since step {cause} ")

    steps = player.trace["steps"]
    at = next(at for at, step in enumerate(steps) if "promoted" in step.get("evidence", {}))
    player.go_to(at)
    assert player.names(steps[at]["evidence"]["promoted"][0]) in player.canvas.drawn()["paths"]
    expect(player.card).to_contain_text("newly restricted")


def test_each_rule_draws_its_evidence(page, tmp_path):
    for rule in RULES:
        player = open_lesson(page, tmp_path, RULE_WORDS[rule].example.sample)
        step = player.show_first(rule=rule)
        evidence, drawn = step["evidence"], player.canvas.drawn()
        if "centre" in evidence:
            assert set(player.names([evidence["centre"]])) <= ringed(drawn)
        if RULE_WORDS[rule].drawing in ("club", "stand-in", "cut vertex", "robustness"):
            groups = [set(player.names(group)) for group in evidence["groups"]]
            assert list(drawn["groups"].values()) == groups
        if rule == 2:
            assert drawn["paths"] == [player.names(path) for path in evidence["paths"]]
        if rule == 3:
            coloured = {name for name, vertex in drawn["vertices"].items() if vertex["color"]}
            assert coloured == set(player.names(evidence["shared"]))
            assert "×2" in drawn["texts"]  # noqa: RUF001
        if rule == 4:
            assert drawn["paths"][-1] == player.names(evidence["path"])
        if rule == 7:
            assert str(evidence["robustness"][0][2]) in drawn["texts"]
        if rule == 8:
            edge = [*player.names([evidence["centre"]]), *step["vertices"], "highlighted"]
            assert edge in drawn["edges"]
