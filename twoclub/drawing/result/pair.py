"""The scenes of two results, in the same places and colours, so that their difference shows."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace

from twoclub.analysis.contrast import Contrast
from twoclub.core.counting import counted
from twoclub.core.look import Look
from twoclub.drawing import colours
from twoclub.drawing.result import picture
from twoclub.drawing.result.layout import MAIN_DELETED, Layout
from twoclub.drawing.result.view import View
from twoclub.drawing.scene import Circle, Group, Scene

GHOST = "ghost "  # begins the name of a coarse cluster's outline in the fine scene
_DIMMED_LINES = 0.22


@dataclass(frozen=True, eq=False)
class Pair:
    """The fine layout is ``inner``, and the coarse clusters' ``outlines`` stand in it."""

    contrast: Contrast
    coarse: View
    fine: View
    outer: Layout
    inner: Layout
    outlines: Mapping[int, Circle]


def in_parents_colours(fine: View, coarse: View, contrast: Contrast) -> View:
    """Each cluster takes the colour of the coarse one with which it shares most members."""
    parents = contrast.parents
    return fine.recoloured([colours.QUIET if at is None else coarse.colour(at) for at in parents])


def scenes(pair: Pair, look: Look, ghost: str, unit: str, dim: bool) -> tuple[Scene, Scene]:
    """The coarse and the fine one. ``ghost`` explains an outline; ``unit`` counts its pieces."""
    look = Look(labels=look.labels, names=look.names)
    lineage, contrast = pair.coarse.workspace.lineage, pair.contrast
    coarse = picture.of_result(
        pair.coarse, pair.outer, look, f"{lineage} {pair.coarse.method} pair"
    )
    fine = picture.of_result(pair.fine, pair.inner, look, coarse.id, sparse=True)
    fine = _with_outlines(fine, coarse, pair, look, ghost, unit)
    both = contrast.agreed.intersection(contrast.fine.deleted)
    coarse, fine = _plain(coarse, pair.coarse, both), _plain(fine, pair.fine, both)
    if dim:
        same = contrast.unchanged
        coarse = _dimmed(coarse, contrast.agreed, {str(at) for at in same})
        fine = _dimmed(fine, contrast.agreed, {str(at) for at in same.values()})
    return coarse, fine


def _with_outlines(
    fine: Scene, coarse: Scene, pair: Pair, look: Look, ghost: str, unit: str
) -> Scene:
    """The coarse titles stand over the pieces. What only this one deletes is named first."""
    assert coarse.overview is not None
    assert fine.overview is not None
    contrast, same = pair.contrast, pair.contrast.unchanged
    ghosts, titles, inside = [], {}, Counter(contrast.parents)
    for group in coarse.groups:
        at = int(group.name)
        if at in same:
            titles[group.name] = str(same[at])
            continue
        name = pair.coarse.given_names(look).get(at)
        name = name or pair.coarse.texts.short(next(iter(group.members)))
        pieces = inside[at]
        label = f"{name}: {counted(pieces, unit) if pieces else f'no {unit}'}"
        titles[group.name] = GHOST + group.name
        ring = pair.outlines[at]
        ghosts.append(Group(GHOST + group.name, group.members, group.colour, label, ring, True))
    labels = {titles[each.name]: each.label for each in coarse.groups}
    groups = [replace(each, label=labels.get(each.name, each.label)) for each in fine.groups]
    named = set(fine.overview.labels)
    differing = named - contrast.agreed
    pinned = [name for name in look.labels if name in named]
    own = [name for name in contrast.fine.prominent if name in differing]
    first = list(dict.fromkeys([*pinned, *own[:MAIN_DELETED]]))
    hubs = {next(iter(each.members)) for each in fine.groups}
    rest = sorted(
        fine.overview.labels, key=lambda name: name in contrast.fine.home and name not in hubs
    )
    rest = [name for name in rest if contrast.fine.roles[name] != "alone"]
    overview = replace(
        fine.overview,
        titles=[titles[name] for name in coarse.overview.titles],
        labels=list(dict.fromkeys([*first, *rest])),
        insisted=len(first),
    )
    legend = {
        **(fine.legend or {}),
        **({"ghost": ghost} if ghosts else {}),
    }
    groups = [*ghosts, *groups]
    return replace(fine, groups=groups, overview=overview, legend=legend)


def _dimmed(scene: Scene, names: Collection[str], groups: Collection[str]) -> Scene:
    assert scene.overview is not None
    old = scene.overview
    labels = [name for name in old.labels if name not in names]
    overview = replace(
        old,
        strands=[each._replace(opacity=each.opacity * _DIMMED_LINES) for each in old.strands],
        bundles=[each._replace(opacity=each.opacity * _DIMMED_LINES) for each in old.bundles],
        titles=[name for name in old.titles if name not in groups],
        labels=labels,
        insisted=sum(name not in names for name in old.labels[: old.insisted]),
        caption=f"Pale: what both agree on. {old.caption}".strip(),
    )
    return replace(
        scene,
        vertices=[replace(each, dimmed=each.name in names, minor=False) for each in scene.vertices],
        groups=[replace(each, dimmed=each.name in groups) for each in scene.groups],
        overview=overview,
    )


def _plain(scene: Scene, view: View, both: Collection[str]) -> Scene:
    """What ``both`` delete is paler. The titles in the picture say what the colours mean."""
    legend = {mark: text for mark, text in (scene.legend or {}).items() if mark[0] != "#"}
    if both:
        del legend["deleted"]
        own = len(view.clustering.deleted) - len(both)
        legend = {"minor deleted": f"{len(both):,} deleted by both", **legend}
        legend = {"deleted": f"{own:,} deleted only here", **legend} if own else legend
    vertices = [replace(each, minor=each.name in both) for each in scene.vertices]
    return replace(scene, vertices=vertices, legend=legend, fixed=True)
