"""The charts of the Compare page."""

from __future__ import annotations

import html
from collections import Counter
from collections.abc import Callable, Collection, Hashable, Mapping, Sequence

import plotly.graph_objects as go

from twoclub.analysis.sweep import Point
from twoclub.core.look import Look
from twoclub.core.problems import PROBLEMS
from twoclub.core.solution import Solution, counts_of
from twoclub.drawing import charts, colours
from twoclub.drawing.result.view import View

_DELETED, _SMALLER, _ALONE = colours.COLOURED + 2, colours.COLOURED, colours.COLOURED + 1
_MOST_GROUPS = 15
_VERMILION = "#d55e00"


def flows(left: View, right: View, look: Look) -> go.Figure:
    """A Sankey diagram: each vertex that has edges goes from its left place to its right one."""
    sides = left, right
    linked = (name for name, role in left.clustering.roles.items() if role != "isolated")
    counts = Counter((_band(left, name), _band(right, name)) for name in linked)
    nodes = [(side, band) for side in (0, 1) for band in sorted({each[side] for each in counts})]
    figure = charts.blank("", "", height=min(460, 160 + 14 * len(nodes)))
    figure.update_layout(margin={"t": 8})
    return figure.add_sankey(
        node={
            "label": [_label(sides[side], band, look) for side, band in nodes],
            "color": [_colour(sides[side], band) for side, band in nodes],
            "pad": 12,
            "line": {"width": 0},
        },
        link={
            "source": [nodes.index((0, band)) for band, _ in counts],
            "target": [nodes.index((1, band)) for _, band in counts],
            "value": list(counts.values()),
            "color": [_translucent(_colour(left, band)) for band, _ in counts],
        },
        valueformat="d",
        valuesuffix=" vertices",
        textfont={"shadow": "none", "size": 13},
    )


def groups_by_clusters(
    truth: Mapping[str, Hashable], view: View, look: Look, title: str
) -> go.Figure:
    """A table of how many vertices of each group are in each cluster, darker for more."""
    sizes = Counter(truth.values()).most_common()
    row_of = {group: min(at, _MOST_GROUPS) for at, (group, _) in enumerate(sizes)}
    names = [f"{html.escape(str(group)[:30])} ({size:,})" for group, size in sizes[:_MOST_GROUPS]]
    names += [f"{len(sizes) - _MOST_GROUPS:,} other groups"] * (len(sizes) > _MOST_GROUPS)
    cells = Counter((row_of[group], _band(view, name)) for name, group in truth.items())
    bands = sorted({band for _, band in cells})
    counts = [[cells[row, band] or None for band in bands] for row in range(len(names))]
    figure = charts.blank("", "", height=110 + 22 * len(names))
    figure.add_heatmap(
        z=counts,
        text=[[f"{count:,}" if count else "" for count in row] for row in counts],
        texttemplate="%{text}",
        colorscale=["#e3f0f8", "#0072b2"],
        zmin=0,
        showscale=False,
        hoverinfo="skip",
        xgap=2,
        ygap=2,
    )
    titles = [_label(view, band, look, single="Alone") for band in bands]
    axis = {"showgrid": False, "zeroline": False, "fixedrange": True}
    figure.update_xaxes(tickvals=list(range(len(bands))), ticktext=titles, **axis)
    figure.update_yaxes(tickvals=list(range(len(names))), ticktext=names, **axis)
    return figure.update_yaxes(autorange="reversed").update_layout(title=title)


def by_diameter(
    solutions: Mapping[int, Solution | None], shown: Collection[int], weighted: bool
) -> go.Figure:
    """The deletions above the clusters. A point is filled if its solution is proven optimal.

    The diameters that are ``shown`` elsewhere on the page are shaded.
    """
    known = {steps: each for steps, each in solutions.items() if each and each.cost is not None}
    proven = [each.status == "optimal" for each in known.values()]
    figure = charts.blank("Members at most so many steps apart", "", height=250)
    rows = [
        ("Weight deleted" if weighted else "Deleted", _cost, _VERMILION, "2", [0.54, 1]),
        ("Clusters", _clusters, charts.SERIES_COLOURS[0], "", [0, 0.46]),
    ]
    for title, measure, colour, axis, domain in rows:
        values = [measure(each) or 0 for each in known.values()]
        figure.add_scatter(
            name=title,
            x=list(known),
            y=values,
            yaxis=f"y{axis}",
            text=[f"{value:,}" for value in values],
            textposition="top center",
            hovertext=list(map(_standing, known.values())),
            hoverinfo="text",
            mode="lines+markers+text",
            line={"color": colour},
            marker=_markers(proven),
            unselected={"marker": {"opacity": 1}},
            cliponaxis=False,
        )
        top = max([1, *values])  # the rest of the range is room for the numbers
        scale = {"domain": domain, "range": [-0.12 * top, 1.45 * top], "tickvals": [0]}
        look = {"title": title, "showticklabels": False, "fixedrange": True}
        figure.update_layout({f"yaxis{axis}": scale | look})
    for steps in shown:
        band = {"x0": steps - 0.25, "x1": steps + 0.25, "y0": 0, "y1": 1, "yref": "paper"}
        figure.add_shape(band, fillcolor=colours.QUIET, opacity=0.18, line_width=0, layer="below")
    span = [min(solutions) - 0.4, max(solutions) + 0.4]
    figure.update_xaxes(tickvals=list(solutions), range=span, fixedrange=True)
    return figure.update_layout(showlegend=False, margin={"t": 8}, dragmode=False)


def costs_by_threshold(points: Sequence[Point]) -> go.Figure:
    """How much each problem deletes."""
    return _by_threshold(points, "Deletions", _cost)


def clusters_by_threshold(points: Sequence[Point]) -> go.Figure:
    """How many clusters each problem leaves."""
    return _by_threshold(points, "Clusters", _clusters)


def _by_threshold(
    points: Sequence[Point], title: str, measure: Callable[[Solution], int | None]
) -> go.Figure:
    """A line for each problem. A point is filled if its solution is proven optimal."""
    figure = charts.blank("Threshold", title, height=300)
    for problem in points[0].solutions if points else ():
        solutions = [point.solutions[problem] for point in points]
        proven = [solution.status == "optimal" for solution in solutions]
        figure.add_scatter(
            name=PROBLEMS[problem].name,
            x=[point.threshold for point in points],
            y=[measure(solution) for solution in solutions],
            text=[
                f"{point.edges:,} edges, lower bound {solution.lower_bound:,}"
                for point, solution in zip(points, solutions, strict=True)
            ],
            mode="lines+markers",
            marker=_markers(proven),
        )
    return figure


def _markers(proven: Sequence[bool]) -> dict[str, object]:
    symbols = ["circle" if each else "circle-open" for each in proven]
    return {"size": 10, "symbol": symbols}


def _cost(solution: Solution) -> int | None:
    return solution.cost


def _clusters(solution: Solution) -> int | None:
    return None if solution.cost is None else counts_of(solution).clusters


def _standing(solution: Solution) -> str:
    unproven = f"not proven, lower bound {solution.lower_bound:,}"
    proof = "optimal" if solution.status == "optimal" else unproven
    return f"{PROBLEMS[solution.problem].title}: {proof}"


def _band(view: View, name: str) -> int:
    if (at := view.clustering.home.get(name)) is None:
        return _DELETED
    return _ALONE if at >= view.clustering.real else min(at, _SMALLER)


def _label(view: View, band: int, look: Look, single: str = "Left alone") -> str:
    special = {_DELETED: "Deleted", _SMALLER: "Smaller clusters", _ALONE: single}
    return special.get(band) or html.escape(view.title(band, look))


def _colour(view: View, band: int) -> str:
    special = {_DELETED: _VERMILION, _SMALLER: colours.QUIET, _ALONE: colours.QUIET}
    return special.get(band) or view.colour(band)


def _translucent(colour: str) -> str:
    return "rgba({}, {}, {}, 0.35)".format(*bytes.fromhex(colour[1:]))
