"""The Python side of the player: page addresses, lesson files and the script bundle."""

import json
import re
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import twoclub
from twoclub.branching import Switches
from twoclub.core.errors import InputError
from twoclub.ui.player import lesson
from twoclub.ui.walkthrough import address

SWITCHES = st.builds(
    Switches,
    st.frozensets(st.integers(1, 8)),
    st.frozensets(st.integers(1, 2)),
    st.booleans(),
    st.none() | st.integers(0, 999_999),
)


@given(SWITCHES)
def test_an_address_gives_back_its_switches(switches):
    fields = address.to_fields(switches)
    assert address.from_fields({"graph": "karate", **fields}) == switches
    assert bool(fields) == bool(address.changes(switches)) == (switches != Switches())


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("rules", "0", "no rule 0"),
        ("rules", "1-x", "rules takes whole numbers"),
        ("bounds", "3", "no lower bound 3"),
        ("budget", "-1", "budget takes whole numbers"),
        ("budget", "9" * 5000, "budget takes whole numbers"),
        ("permanence", "maybe", "on or off"),
    ],
    ids=range(6),
)
def test_a_faulty_address_names_its_fault(name, text, message):
    with pytest.raises(InputError, match=message):
        address.from_fields({name: text})


def test_no_name_can_leave_the_data_of_a_lesson_file():
    names = ["</script>", "<!--", "$script", "\u2028"]
    places = {name: (100.0 * at, 0.0) for at, name in enumerate(names)}
    html = lesson.lesson_html(twoclub.trace(nx.path_graph(names)), places, "</title>")
    assert html.count("</script") == 2
    data = json.loads(re.search('type="application/json">(.*?)</script>', html)[1])
    assert [vertex["name"] for vertex in data["scene"]["vertices"]] == names
    assert data["title"] == "</title>"


def test_a_lesson_carries_the_licences_of_what_it_embeds():
    head = lesson.shell()[0]
    for notice in "The twoclub authors", "Almende", "Pushkarev", "Permission is hereby granted":
        assert notice in head


def test_a_lesson_past_the_drawing_limit_is_refused():
    with pytest.raises(InputError, match="at most 2,000 vertices"):
        lesson.lesson_html(twoclub.trace(nx.empty_graph(2001), rules=[]), {}, "Large")


def test_a_lesson_needs_no_streamlit():
    code = "import sys, twoclub.ui.player.lesson; sys.exit('streamlit' in sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True, cwd=Path(__file__).parents[2])


@pytest.mark.parametrize(
    ("fields", "guided"),
    [({}, None), ({"graph": "lesmis"}, False), ({"step": "3"}, False), ({"mode": "guided"}, True)],
)
def test_only_a_bare_address_leaves_the_choice_to_the_page(fields, guided):
    assert address.is_guided(fields) is guided


@pytest.mark.parametrize("fields", [{"mode": "fast"}, {"mode": "guided", "budget": "3"}])
def test_a_faulty_mode_is_refused(fields):
    with pytest.raises(InputError, match="guided"):
        address.is_guided(fields)
