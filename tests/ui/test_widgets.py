"""Widgets beside changes that their browser has not yet heard of."""

import re

import pytest

from twoclub.core.paths import APP_ROOT
from twoclub.ui.clusters import focus
from twoclub.ui.shell import widgets


@pytest.fixture
def state(monkeypatch):
    monkeypatch.setattr(widgets.st, "session_state", state := {})
    return state


def send(state, widget, value):
    state[widget["key"]] = value
    (widget.get("on_change") or widget["on_select"])()


def test_a_change_from_elsewhere_retires_the_widget(state):
    taken = []
    old = widgets.showing("picker", "a", taken.append)
    new = widgets.showing("picker", "b", taken.append)
    assert (old["value"], new["value"]) == ("a", "b")
    send(state, old, "a")
    send(state, new, "c")
    assert taken == ["c"]


def test_the_users_own_change_keeps_the_widget_unless_it_is_refused(state):
    first = widgets.showing("weight", 1, lambda _: None)
    send(state, first, 3)
    second = widgets.showing("weight", 3, lambda _: None)
    send(state, second, 2.5)
    third = widgets.showing("weight", 3, lambda _: None)
    assert first["key"] == second["key"] != third["key"]


def test_a_run_that_is_under_way_leaves_the_users_choice_alone(state):
    drawn = [
        widgets.showing("weight", 3, print),
        widgets.choosing("method", ["a", "b"], "b", print),
        widgets.finding("vertex", None, print),
    ]
    assert (drawn[0]["value"], drawn[1]["index"], drawn[2]["index"]) == (3, 1, None)
    assert not state.keys() & {widget["key"] for widget in drawn}


def test_a_table_reports_clicks_and_unticking_but_no_echo_or_stale_row(state, monkeypatch):
    tables, picks = [], []
    monkeypatch.setattr(focus.st, "dataframe", lambda _, **given: tables.append(given))

    def selection(rows, cells=()):
        return {"selection": {"rows": rows, "cells": cells}}

    focus.picking_table([], None, picks.append, "table", 99)
    send(state, tables[-1], selection([], [(1, "Hub")]))
    focus.picking_table([], 1, picks.append, "table", 99)
    send(state, tables[-1], selection([1]))
    focus.picking_table([], 2, picks.append, "table", 99)
    send(state, tables[-2], selection([1]))
    assert picks == [1]
    send(state, tables[-1], selection([]))
    assert picks == [1, None]


def test_no_page_relies_on_the_value_of_a_button():
    files = [*APP_ROOT.glob("pages/*.py"), *APP_ROOT.glob("twoclub/ui/**/*.py")]
    used = re.compile(r"(\b(if|and|or|not)|=) \w+\.(form_submit_)?button\(")
    assert len(files) > 50
    assert [file.name for file in files if used.search(file.read_text(encoding="utf-8"))] == []


def test_only_streamlits_public_interface_is_imported():
    inner = re.compile(r"from streamlit\b|import streamlit\.|\bst\.(_|runtime|proto|web)|run_every")
    files = [*APP_ROOT.glob("pages/*.py"), *APP_ROOT.glob("twoclub/**/*.py")]
    assert len(files) > 200
    assert [file.name for file in files if inner.search(file.read_text(encoding="utf-8"))] == []
