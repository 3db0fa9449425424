"""A clustering with its clusters' colours and names."""

from __future__ import annotations

import copy
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from twoclub.analysis.clustering import Clustering
from twoclub.analysis.succession import inherited
from twoclub.core.look import Look
from twoclub.core.workspace import Workspace
from twoclub.drawing import colours
from twoclub.drawing.result.naming import Texts


class View:
    """Clusters are numbered from 1 on the page, and from 0 here.

    The largest have a colour each, which passes on to their successors in the next view. ``method``
    names what the clusters came from.
    """

    def __init__(
        self, workspace: Workspace, clustering: Clustering, method: str, earlier: View | None = None
    ) -> None:
        self.workspace, self.clustering, self.method = workspace, clustering, method
        self.id = f"{workspace.fingerprint} {clustering.digest}"
        count = min(clustering.real, colours.COLOURED)
        self._shades: Sequence[int] = range(count)
        if earlier is not None:
            self._shades = inherited(earlier.clustering, earlier._shades, clustering, count)
        self._colours = [colours.CLUSTERS[shade] for shade in self._shades]

    def after(self, other: View) -> View:
        """The same view, shown again after another, whose colours it carries on."""
        count = len(self._shades)
        shades = inherited(other.clustering, other._shades, self.clustering, count, self._shades)
        if shades == list(self._shades):
            return self
        again = self.recoloured([colours.CLUSTERS[shade] for shade in shades])
        again._shades = shades
        return again

    def recoloured(self, by_cluster: Sequence[str]) -> View:
        """The same view in other colours."""
        other = copy.copy(self)
        other._colours = list(by_cluster)
        return other

    @cached_property
    def texts(self) -> Texts:
        """The vertices' names, as pictures show them."""
        return Texts(self.clustering.graph)

    def colour(self, cluster: int) -> str:
        """That of the cluster with this index."""
        return self._colours[cluster] if cluster < len(self._colours) else colours.QUIET

    def given_names(self, look: Look) -> dict[int, str]:
        """By index, the names that the user has given."""
        home, real = self.clustering.home, self.clustering.real
        named = look.names.get(self.method, {}).items()
        return {home[member]: name for member, name in named if home.get(member, real) < real}

    def name(self, cluster: int, look: Look) -> str:
        """The one that it was given, or else its hub's."""
        return self.given_names(look).get(cluster) or self.clustering.clusters[cluster][0]

    def title(self, cluster: int, look: Look) -> str:
        """Its name and its size, as in "Ada (12)"."""
        members, given = self.clustering.clusters[cluster], self.given_names(look).get(cluster)
        return self.texts.title(
            members[0], len(members), given, look.attach and self._gains[cluster]
        )

    def renamed(self, cluster: int, name: str, look: Look) -> Look:
        """The name stays with whichever cluster holds the present hub. An empty one is no name."""
        members = self.clustering.clusters[cluster]
        names = {
            each: old
            for each, old in look.names.get(self.method, {}).items()
            if each not in members
        }
        names |= {members[0]: name.strip()} if name.strip() else {}
        return replace(look, names={**look.names, self.method: names})

    @cached_property
    def _gains(self) -> Counter[int]:
        return Counter(self.clustering.attached.values())
