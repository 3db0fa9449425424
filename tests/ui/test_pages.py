"""What pages do, without a browser."""

import uuid

import networkx as nx
import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from tests.gates import read_held, solve_live
from tests.waiting import eventually
from twoclub.core import edits
from twoclub.core.problems import BY_DIAMETER
from twoclub.core.solution import Outcome
from twoclub.experiments.configs import USUAL_CONFIGS
from twoclub.ui import server
from twoclub.ui.experiments.state import Experiment
from twoclub.ui.shell import background, options, results, saving, sources, tab
from twoclub.ui.shell.navigation import TITLES, file_of
from twoclub.ui.shell.state import Shown, Work


@pytest.fixture
def visit(tmp_path, monkeypatch):
    """Opens a page in one tab, whose browser has a cookie and whose server has a file to start."""
    club = tmp_path / "club.txt"
    nx.write_edgelist(nx.karate_club_graph(), club, data=False)
    monkeypatch.setenv(options.DATA_FOLDER, str(tmp_path / "data"))
    monkeypatch.setenv(options.START_FILE, str(club))
    monkeypatch.setattr(type(st.context), "cookies", {tab.COOKIE: uuid.uuid4().hex})
    app = AppTest.from_file(server.SCRIPT, default_timeout=200)

    def go(title):
        app.run().switch_page(str(file_of(title)))
        eventually(lambda: app.run().text)
        assert not app.exception
        return app

    yield go
    tab.close(app.session_state["tab"])


def says(app, words):
    """Runs the page until it has the words, as its listener would."""

    def texts():
        app.run()
        assert not app.exception
        return (
            each.value
            for kind in (app.markdown, app.caption, app.warning, app.error)
            for each in kind
        )

    assert eventually(lambda: any(words in text.replace("\\", "") for text in texts()))


def press(app, label):
    next(each for each in app.button if each.label == label).click().run()


def paste(app, text):
    press(app, "Open another graph")
    app.text_area("pasted text").set_value(text)
    press(app, "Load graph")


@pytest.mark.parametrize("title", TITLES)
def test_every_page_opens_on_the_file_that_the_server_was_started_with(visit, title):
    assert visit(title).text[0].value == "club.txt"


def test_a_disk_that_cannot_be_written_warns_and_the_app_goes_on(visit, tmp_path, monkeypatch):
    monkeypatch.setenv(options.DATA_FOLDER, str(tmp_path / "club.txt"))
    app = visit("Clusters")
    says(app, "Cost 6, proven")
    says(app, "Your work is not being saved")


def test_no_save_writes_nothing(visit, tmp_path, monkeypatch):
    monkeypatch.setenv(options.NO_SAVE, "1")
    app = visit("Clusters")
    says(app, "Cost 6, proven")
    saving.write_all()
    assert not app.warning
    assert not (tmp_path / "data").exists()


def test_a_graph_past_the_tabs_memory_is_refused(visit, monkeypatch):
    app = visit("Load")
    background.pool()  # its workers keep the usual limit
    monkeypatch.setenv(options.MEMORY, "1")
    paste(app, "\n".join(nx.generate_edgelist(nx.complete_graph(70), data=False)))
    says(app, "a tab may hold 1 MB")
    assert app.text[0].value == "club.txt"


def test_a_bad_file_is_named_on_the_page_that_the_user_has_gone_to(visit, gate, monkeypatch):
    app = visit("Load")
    monkeypatch.setattr(sources, "read_bytes", lambda data, _, how: read_held(data, gate.name, how))
    paste(app, "source,target\na,b\nc")
    visit("Hardness")
    gate.finish()
    says(app, "Pasted graph could not be opened. Line 3")


def test_a_sample_chosen_while_a_file_is_read_is_the_last_word(visit, gate, monkeypatch):
    app = visit("Load")
    monkeypatch.setattr(sources, "read_bytes", lambda data, _, how: read_held(data, gate.name, how))
    paste(app, "a b")
    assert any(each.label == "Cancel" for each in app.button)
    press(app, "Florentine families")
    assert not any(each.label == "Cancel" for each in app.button)
    assert app.text[0].value == "Florentine families"


def test_an_experiment_runs_with_a_number_that_came_with_the_click(visit):
    app = visit("Experiments")
    app.number_input("graph count").set_value(1)
    app.number_input("from n").set_value(5)
    app.number_input("to n").set_value(5)
    next(each for each in app.button if each.label == "Run").click().run()
    assert Experiment.of(app.session_state["tab"]).goal == len(USUAL_CONFIGS)


def choose_diameter(app, steps):
    next(each for each in app.button_group if "steps apart" in each.label).set_value(steps).run()


def test_a_larger_diameter_is_explained_and_offers_only_what_applies(visit):
    app = visit("Clusters")
    says(app, "Cost 6, proven")
    assert "Make a certificate" in [each.label for each in app.button]
    choose_diameter(app, 3)
    says(app, "Cost 4, proven")
    engines = next(each for each in app.selectbox if each.label == "Engine").options
    assert engines == ["Automatic (fastest)", "MaxSAT", "Local search (no proof)"]
    assert "Make a certificate" not in [each.label for each in app.button]
    owner = app.session_state["tab"]
    found = results.known_to(owner, Work.of(owner).shown.workspace)["3cvd"]
    search = next(each for each in app.selectbox if each.label == "Find a vertex")
    search.set_value(min(found.clusters[0])).run()
    diameter = nx.diameter(Work.of(owner).shown.workspace.graph.subgraph(found.clusters[0]))
    says(app, f"members, up to {['two', 'three'][diameter - 2]} steps apart.")


def test_the_whole_family_shares_solutions_upwards_and_bounds_downwards(visit):
    app = visit("Hardness")
    owner = app.session_state["tab"]
    workspace = Work.of(owner).shown.workspace
    runs = results._Runs.of(owner).known
    for steps, problem in BY_DIAMETER.items():
        # The larger the diameter, the worse its own solution. Only 4 has a bound.
        outcome = Outcome(frozenset(range(34 if steps > 1 else 33)), int(steps == 4))
        poor = workspace.question(problem.key).answer(outcome, 0)
        runs[workspace.fingerprint, problem.key] = results.Run(problem.key, ("auto", 0), poor)
    says(visit("Clusters"), "Cost 33, lower bound 1")
    shared = [runs[workspace.fingerprint, each.key].best for each in BY_DIAMETER.values()]
    assert [each.cost for each in shared] == [33] * 6
    assert [each.lower_bound for each in shared] == [1, 1, 1, 1, 0, 0]


def test_a_diameter_that_is_left_pauses_until_it_is_chosen_again(visit, gate, monkeypatch):
    monkeypatch.setattr(results, "solve_live", solve_live)
    app = visit("Load")
    paste(app, gate.text())
    says(app, "37 vertices")
    choose_diameter(visit("Clusters"), 3)
    says(app, "**7 deleted**")
    owner = app.session_state["tab"]
    runs, graph = results._Runs.of(owner).known, Work.of(owner).shown.workspace.fingerprint
    choose_diameter(app, 4)
    eventually(lambda: app.run() and runs[graph, "3cvd"].paused)
    assert runs[graph, "2cvd"].job is not None  # the walkthrough needs it
    gate.finish()
    choose_diameter(app, 3)
    says(app, "Cost 4, proven")


def test_compare_tries_the_larger_diameters_only_for_its_chart(visit):
    app = visit("Compare")
    owner = app.session_state["tab"]
    runs = results._Runs.of(owner).known

    def solved(tab_title):
        app.session_state["compare tab"] = tab_title
        assert not app.run().exception
        return {problem for (_, problem), run in runs.items() if run.solution and not run.job}

    usual = {"2cvd", "cvd", "edge-deletion", "editing"}
    eventually(lambda: solved("Known groups") >= usual)
    assert {problem for _, problem in runs} == usual
    assert len(app.dataframe[0].value) == 5
    eventually(lambda: solved("By diameter") > {each.key for each in BY_DIAMETER.values()})
    assert len(app.dataframe[0].value) == 5


def test_the_chart_says_how_many_steps_the_permanent_vertices_need(visit):
    app = visit("Compare")
    work = Work.of(app.session_state["tab"])
    everyone = dict.fromkeys(work.shown.workspace.graph, True)
    work.shown = Shown(edits.set_permanence(work.shown.workspace, everyone))

    def captions():
        app.session_state["compare tab"] = "By diameter"
        assert not app.run().exception
        return " ".join(each.value for each in app.caption)

    assert eventually(lambda: "The permanent vertices need at least 5 steps." in captions())


def test_the_optima_with_most_and_fewest_clusters_can_be_shown(visit):
    app = visit("Load")
    paste(app, "\n".join(nx.generate_edgelist(nx.cycle_graph(6), data=False)))
    says(app, "6 vertices")
    says(visit("Clusters"), "Cost 2, proven")

    def buttons():
        app.session_state["clusters tab"] = "Other optima"
        return [each for each in app.run().button if "clusters: " in each.label]

    other = next(each for each in eventually(buttons) if not each.disabled)
    other.click().run()
    says(app, f"**{other.label[-1]} cluster")
