"""Terms, the pictures of why a step is safe, and a lecturer's notes."""

from playwright.sync_api import expect

from tests.browser.app import download, go_to, sees, upload
from tests.browser.player import Player, open_lesson
from twoclub.cli import main

NOTE = "<b>Ask</b> *the* class", "Which vertex next?\n</script>50%"


def test_a_term_is_explained_at_first_use_and_on_pointing_afterwards(page, tmp_path):
    player = open_lesson(page, tmp_path, "rule-6")
    first, second = player.steps(rule=6)
    meaning = "One whose deletion splits its component."
    player.go_to(first)
    expect(player.card).to_contain_text(f"Cut vertex: {meaning}")
    player.go_to(second)
    expect(player.card).not_to_contain_text(meaning)
    player.card.get_by_role("term").filter(has_text="cut vertex").hover()
    expect(player.root.locator(".meaning")).to_have_text(meaning)
    expect(player.root.locator(".meaning")).to_be_in_viewport(ratio=1)
    player = open_lesson(page, tmp_path, "friends")
    player.show_first(kind="fail")
    player.tree.get_by_role("term").last.focus()
    expect(player.root.locator(".meaning")).to_contain_text("a budget of k at most 4ᵏ")
    player.press("Escape")
    expect(player.root.locator(".meaning")).to_be_hidden()


def test_exchanges_and_permanence_are_shown_in_the_picture(page, tmp_path):
    player = open_lesson(page, tmp_path, "rule-7")
    player.show_first(rule=7)
    for view, deleted in ("Before", {"q", "e"}), ("After", {"v", "e"}), ("No new P4", {"v"}):
        player.button(view).click()
        assert player.canvas.having("deleted") == deleted
    assert player.canvas.drawn()["paths"] == [list("acdb")]
    player.press("ArrowRight")
    drawn = player.canvas.drawn()["vertices"]
    assert [drawn[name]["badge"] for name in "qvaw"] == list("αβγδ")
    expect(player.card).to_contain_text("α, β, γ, δ = q, v, a, w")

    player = open_lesson(page, tmp_path, "friends")
    player.show_first(kind="backtrack")
    assert (player.canvas.having("permanent"), player.canvas.having("deleted")) == ({"Ana"}, set())
    player.button("The failed branch").click()
    assert player.canvas.having("deleted") == {"Ana"}
    assert len(player.canvas.drawn()["paths"]) == 2


def test_notes_go_through_a_reload_the_project_and_both_kinds_of_lesson_file(
    page, server, tmp_path
):
    def expect_the_note():
        player = Player(page)
        player.go_to(3)
        expect(player.card.locator(".note > *")).to_have_text(list(NOTE))
        player.go_to(4)
        expect(player.card.locator(".note")).to_have_count(0)
        return player

    page.goto(f"{server}/walkthrough?graph=friends&step=4")
    player = Player(page)
    player.expect_at(3)
    player.button("Add a note").click()
    for label, text in zip(("Title", "Note"), NOTE, strict=True):
        player.card.get_by_role("textbox", name=label, exact=True).fill(text)
    player.button("Save the note").click()
    page.wait_for_url(lambda url: "graph=" not in url)
    page.reload()
    (tmp_path / "exported.html").write_bytes(expect_the_note().export("Lesson file").read_bytes())
    go_to(page, "Load")
    sees(page, "12 vertices")
    project = tmp_path / "Two circles of friends"
    project.write_bytes(download(page, "Save project").read_bytes())

    page.goto(f"{server}/?graph=p4")
    sees(page, "4 vertices")
    upload(page, project)
    go_to(page, "Walkthrough")
    expect_the_note()
    assert main(["lesson", str(project), "-o", str(tmp_path / "written.html")]) == 0
    for name in "exported.html", "written.html":
        page.goto((tmp_path / name).as_uri())
        expect(expect_the_note().button("Add a note")).to_have_count(0)
