"""What a sentence claims can be checked in the picture."""

from playwright.sync_api import expect

from tests.browser.player import open_lesson
from twoclub.teaching import samples
from twoclub.ui.course import content

# From the painted shapes alone. Plain edges are at most 1.5 pixels wide.
UNDER_A_VERTEX = """({picture: {shapes, visible}, scene}) => {
    const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
    const strokes = shapes.filter(({width, opacity = 1}) => width > 1.5 && opacity > 0.5);
    const lines = strokes.flatMap(({type, points}) => type === "line" ? [points]
        : type === "segments"
        ? points.flatMap((p, at) => at % 2 ? [[points[at - 1], p]] : []) : []);
    const inFront = visible.filter(({index}) => !scene.spotlight || scene.spotlight.has(index));
    return lines.flatMap(points => {
        const along = points.slice(1).flatMap((b, at) => Array.from({length: 40}, (_, i) => {
            const a = points[at];
            return {x: a.x + (b.x - a.x) * i / 40, y: a.y + (b.y - a.y) * i / 40};
        }));
        const ends = [points[0], points.at(-1)];
        const isEnd = spot => ends.some(end => apart(end, spot) < spot.radius);
        const hit = spot => !isEnd(spot) && along.some(point => apart(point, spot) < spot.radius);
        return inFront.filter(hit).map(spot => spot.vertex.name);
    }).concat(lines.length ? ["checked"] : []);
}"""

EVERY_STEP = f"""root => {{
    const {{player}} = root, found = [];
    const context = new OffscreenCanvas(1, 1).getContext("2d");
    player.canvas.network.redraw = player.showCard = player.tree.show = () => {{}};
    player.tree.reveal = player.pseudocode.reveal = () => {{}};
    const look = () => {{
        player.canvas.paint(context);
        found.push(...({UNDER_A_VERTEX})(player.canvas).map(name => [name, player.at]));
    }};
    for (const [at, step] of player.recording.steps.slice(0, -1).entries()) {{
        player.goTo(at);
        look();
        step.views?.forEach((_, view) => look(player.showView(view)));
    }}
    return found;
}}"""

EVERY_SCREEN = f"""async root => {{
    const found = [], next = root.querySelector("footer .primary");
    for (const at of root.querySelectorAll(".contents nav button").keys()) {{
        root.querySelectorAll(".contents nav button")[at].click();
        while (!root.querySelector(".contents")) {{
            for (const {{canvas}} of root.querySelectorAll(".graph-canvas")) {{
                canvas.network.redraw();
                if (canvas.scene.overview) continue;
                const place = root.querySelector("h2").textContent;
                found.push(...({UNDER_A_VERTEX})(canvas).map(name => [name, place]));
            }}
            next.click();
        }}
    }}
    return found;
}}"""


def test_no_highlighted_edge_runs_under_a_foreign_vertex_of_a_sample(page, tmp_path):
    found = []
    for sample in samples.catalogue():
        player = open_lesson(page, tmp_path, sample.key, max_steps=150)
        found += [[*hit, sample.key] for hit in player.root.evaluate(EVERY_STEP)]
    assert [hit for hit in found if hit[0] != "checked"] == []
    assert len(found) > 400


def test_no_highlighted_edge_runs_under_a_foreign_vertex_in_the_course(page, tmp_path):
    (file := tmp_path / "course.html").write_text(
        content.offline_html(content.whole_course()), encoding="utf-8"
    )
    page.goto(file.as_uri())
    found = page.locator(".course").evaluate(EVERY_SCREEN)
    assert [hit for hit in found if hit[0] != "checked"] == []
    assert len(found) > 40


def test_paths_and_names_answer_to_pointing_and_nothing_is_out_of_sight(page, tmp_path):
    player = open_lesson(page, tmp_path, "karate")
    paths = player.show_first(rule=2)["evidence"]["paths"]
    colours = """root => new Set(root.canvas.picture.shapes
        .filter(shape => shape.type === "line" && shape.width === 3.5)
        .map(shape => shape.stroke)).size"""
    listed = player.card.locator(".facts .path")
    assert player.canvas.root.evaluate(colours) == listed.count() >= len(paths) > 1
    expect(listed.first.locator(".vertex-name")).to_have_text(player.names(paths[0]))
    listed.first.hover()
    assert player.canvas.root.evaluate(colours) == 1
    player.card.locator(".sentence .vertex-name").first.hover()
    expect(player.canvas.root.get_by_role("tooltip")).to_contain_text(player.names(paths[0])[0])

    for at in [*range(0, 100, 9), len(player.trace["steps"]) - 1]:
        player.go_to(at)
        expect(player.tree.locator("[aria-current]")).to_be_in_viewport(ratio=0.99)
        for line in player.root.locator(".pseudocode li:not(.cut)").all()[-1:]:
            expect(line).to_be_in_viewport(ratio=0.85)
        expect(player.root.locator(".pseudocode [aria-current]:not(.cut)")).to_be_visible()
    expect(player.tree.locator(".solved [aria-current]")).to_be_visible()
