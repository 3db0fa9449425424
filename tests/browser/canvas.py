"""Reads what a canvas has drawn, and finds its vertices on the screen for real clicks."""

from playwright.sync_api import expect

from tests.waiting import eventually

_DRAWN = """root => {
    if (!root.isConnected) return null;
    root.canvas.snapshot.settle();
    const {scene, picture, camera} = root.canvas;
    const name = at => scene.vertices[at].name;
    return {
        id: scene.id,
        vertices: picture.spots.flatMap(spot => ({...spot.vertex, ringed: spot.ringed})),
        closed: Boolean(picture.closed),
        legend: [...root.querySelectorAll(".legend li")].map(item => item.textContent),
        edges: scene.edges.map(edge => [name(edge.from), name(edge.to), edge.role ?? null]),
        groups: scene.groups.map(group => [group.name, group.members.map(name)]),
        paths: scene.paths.map(path => path.vertices.map(name)),
        selection: scene.selection.map(name),
        texts: picture.shapes.filter(shape => shape.type === "text").map(shape => shape.text),
        view: camera.view(),
    };
}"""

_POINT = """async (root, name) => {
    await new Promise(requestAnimationFrame);
    root.canvas.snapshot.settle();
    const {picture, stage} = root.canvas;
    const spot = picture.spots.find(spot => spot.vertex.name === name);
    const box = stage.getBoundingClientRect();
    return [box.left + spot.x, box.top + spot.y];
}"""

_RIM = """(root, name) => {
    root.canvas.snapshot.settle();
    const {picture, stage} = root.canvas;
    const {x, y, radius} = picture.regions.find(region => region.group.name === name);
    const box = stage.getBoundingClientRect();
    const inside = Array.from({length: 36}, (_, at) =>
        ({x: x + (radius - 2) * Math.cos(at), y: y + (radius - 2) * Math.sin(at)}));
    const gap = place =>
        Math.min(...picture.visible.map(s => Math.hypot(s.x - place.x, s.y - place.y)));
    const [best] = inside.sort((a, b) => gap(b) - gap(a));
    return [box.left + best.x, box.top + best.y];
}"""

_COVERED = """root => {
    root.canvas.snapshot.settle();
    const {shapes, visible} = root.canvas.picture, labels = shapes.filter(shape => shape.box);
    const gaps = ({box}, {x, y}) =>
        [Math.abs(box.x - x) - box.across, Math.abs(box.y - y) - box.down];
    const onVertex = label => visible.some(spot =>
        Math.hypot(...gaps(label, spot).map(gap => Math.max(gap, 0))) < spot.radius);
    const onLabel = label => labels.some(other => other !== label
        && gaps(label, other)[0] < other.box.across && gaps(label, other)[1] < other.box.down);
    return labels.filter(label => onVertex(label) || onLabel(label)).map(label => label.text);
}"""


class Canvas:
    """The canvas drawn with this key, or the first on the page."""

    def __init__(self, page, key=None):
        self.page = page
        self.root = page.locator(
            f'.graph-canvas[data-key="{key}"]' if key else ".graph-canvas"
        ).first
        expect(self.root).to_be_visible()

    def drawn(self):
        """id, vertices (by name), edges, groups (by name), paths, selection, texts and view."""
        # The page may replace a canvas between finding and reading it.
        state = eventually(lambda: self.root.evaluate(_DRAWN))
        state["vertices"] = {vertex["name"]: vertex for vertex in state["vertices"]}
        state["groups"] = {name: set(members) for name, members in state["groups"]}
        return state

    def having(self, role):
        """The names of the vertices drawn in this role."""
        return {name for name, vertex in self.drawn()["vertices"].items() if vertex["role"] == role}

    def expect_having(self, role, expected):
        """Wait until these vertices, or this many, are drawn in the role. Gives the drawing."""

        def matches(drawn):
            names = {name for name, vertex in drawn["vertices"].items() if vertex["role"] == role}
            return expected in (names, len(names))

        return self.wait_until(matches)

    def wait_until(self, condition):
        """Wait for ``condition(self.drawn())``.

        Whatever comes from the server must be read in this way: a picture is updated a moment
        after the text around it, and again when a solution improves.
        """
        return eventually(lambda: condition(state := self.drawn()) and state)

    def point(self, name):
        """The vertex's centre, in page pixels."""
        self.root.scroll_into_view_if_needed()
        return tuple(self.root.evaluate(_POINT, name))

    def click(self, name):
        self.page.mouse.click(*self.point(name))

    def click_cluster(self, name):
        """Click inside its outline, away from the members."""
        self.page.mouse.click(*self.root.evaluate(_RIM, name))

    def covering_labels(self):
        """Those of a result that cover a vertex or another label."""
        return self.root.evaluate(_COVERED)

    def hover(self, name):
        """Point at the vertex and return its tooltip."""
        self.page.mouse.move(*self.point(name))
        return self.root.get_by_role("tooltip")

    def click_edge(self, first, second):
        (x1, y1), (x2, y2) = self.point(first), self.point(second)
        self.page.mouse.click((x1 + x2) / 2, (y1 + y2) / 2)

    def click_empty(self, x=12, y=12):
        """Click this far from the picture's top left corner."""
        self.root.locator(".stage").click(position={"x": x, "y": y})

    def drag(self, name, dx, dy):
        x, y = self.point(name)
        self.page.mouse.move(x, y)
        self.page.mouse.down()
        self.page.mouse.move(x + dx, y + dy, steps=6)
        self.page.mouse.up()
