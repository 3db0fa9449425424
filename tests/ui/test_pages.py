"""What pages do, without a browser."""

import uuid

import networkx as nx
import pytest
import streamlit as st
from streamlit.testing.v1 import AppTest

from tests.gates import read_held
from tests.waiting import eventually
from twoclub.experiments.configs import USUAL_CONFIGS
from twoclub.ui import server
from twoclub.ui.experiments.state import Experiment
from twoclub.ui.shell import background, options, saving, sources, tab
from twoclub.ui.shell.navigation import TITLES, file_of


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
