"""Drives the walkthrough player, in a lesson file or in the app."""

import re

from playwright.sync_api import expect

from tests.browser.canvas import Canvas
from twoclub.branching import Switches
from twoclub.core.control import Control
from twoclub.core.workspace import Workspace
from twoclub.drawing import layout
from twoclub.teaching import samples
from twoclub.teaching.trace import record, solution_to_follow
from twoclub.ui.player.lesson import lesson_html, shell

_LOAD = """(root, [data, id]) => {
    const lesson = JSON.parse(data);
    root.player.load({...lesson, scene: {...lesson.scene, id}});
}"""


def workspace_of(source):
    """A sample's key, a graph or a workspace, as a workspace."""
    if isinstance(source, Workspace):
        return source
    graph = samples.load(source) if isinstance(source, str) else source
    return Workspace.from_attributes(graph, "Lesson")


def open_lesson(page, folder, source, switches=None, max_steps=20_000, guided=False):
    """Write the lesson file and open it with the network off.

    A player that is already open is handed the new file's data, which is far quicker.
    """
    workspace = workspace_of(source)
    question = workspace.question()
    known = solution_to_follow(question, Control()) if guided else None
    trace = record(question, switches or Switches(), max_steps, Control(), known)
    places = layout.positions(workspace.graph, workspace.positions)
    html = lesson_html(trace, places, workspace.title)
    if page.url.startswith("file:"):
        data = html.removeprefix(shell()[0]).removesuffix(shell()[1])
        page.locator(".player").evaluate(_LOAD, [data, workspace.fingerprint])
    else:
        file = folder / "lesson.html"
        file.write_text(html, encoding="utf-8")
        page.context.set_offline(True)
        page.goto(file.as_uri())
    return Player(page, trace.to_dict())


class Player:
    """Steps are numbered from 0 here, as in the trace; the page shows them from 1."""

    def __init__(self, page, trace=None, whole=True):
        self.page, self.trace = page, trace
        self.root = page.locator(".player")
        self.card = self.root.get_by_role("region", name="Explanation")
        self.tree = self.root.get_by_role("region", name="Search tree")
        expect(self.card).not_to_be_empty()
        if whole:
            self.expect_whole()
        self.canvas = Canvas(page)

    @property
    def at(self):
        return int(self.root.locator(".counter").inner_text().split()[1].replace(",", "")) - 1

    def expect_whole(self):
        """Wait until the recording has ended."""
        expect(self.root).not_to_have_class(re.compile("growing"))

    def expect_at(self, step):
        expect(self.root.locator(".counter")).to_contain_text(f"Step {step + 1:,} of")

    def button(self, name):
        return self.root.get_by_role("button", name=name, exact=True)

    def show_jumps(self):
        if self.button("Speed and jumps").get_attribute("aria-expanded") == "false":
            self.button("Speed and jumps").click()

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def go_to(self, step):
        self.root.get_by_role("slider", name="Step").fill(str(step))
        self.root.get_by_role("slider", name="Step").blur()
        self.expect_at(step)

    def steps(self, **fields):
        """The numbers of the steps that have these fields."""
        numbered = enumerate(self.trace["steps"])
        return [at for at, step in numbered if fields.items() <= step.items()]

    def show_first(self, **fields):
        """Go to the first step that has these fields, and return it."""
        at = self.steps(**fields)[0]
        self.go_to(at)
        return self.trace["steps"][at]

    def names(self, vertices):
        return [self.trace["graph"]["vertices"][vertex] for vertex in vertices]

    def state(self, name):
        """What the strip above the picture says."""
        return self.root.locator(f'[data-state="{name}"]')

    def export(self, choice):
        """Download from the Export menu, and return the file."""
        self.button("Export").click()
        with self.page.expect_download() as download:
            self.root.get_by_role("button", name=choice).click()
        return download.value.path()
