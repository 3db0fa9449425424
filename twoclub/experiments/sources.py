"""The graphs of an experiment, by name: files, folders, archives, samples and random graphs."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import networkx as nx

from twoclub.core.errors import InputError
from twoclub.experiments.table import belongs_to
from twoclub.formats import read_limited
from twoclub.formats.containers.archives import graph_files
from twoclub.formats.projects.project import Project, to_bytes
from twoclub.teaching import samples

# A graph's file content is fetched only when its turn comes.
Sources = dict[str, Callable[[], bytes]]

MOST_GENERATED_VERTICES = 2_000
GENERATORS: dict[str, tuple[str, Callable[[int, int], nx.Graph]]] = {
    "geometric": (
        "Geometric: near points are linked",
        lambda n, seed: nx.random_geometric_graph(n, (2 / n) ** 0.5, seed=seed),
    ),
    "groups": (
        "Groups of ten with stray edges",
        lambda n, seed: nx.random_partition_graph(
            [10] * (n // 10) + [n % 10] * bool(n % 10), 0.6, min(1, 0.6 / n), seed
        ),
    ),
    "hubs": (
        "Preferential attachment",
        lambda n, seed: nx.barabasi_albert_graph(n, 2, seed),
    ),
    "uniform": (
        "Uniform, average degree 3",
        lambda n, seed: nx.gnm_random_graph(n, 3 * n // 2, seed),
    ),
}
_ARCHIVES = (".zip", ".tar", ".tgz", ".tar.gz", ".tar.bz2", ".tar.xz")
_GENERATED = re.compile(r"random:(\w+):([1-9]\d{0,3}):(\d{1,10})")


def from_paths(paths: Iterable[Path], without: Path) -> Sources:
    """A file goes by its name inside the given folder, or by its path where two names clash."""
    named: dict[Path, tuple[str, Path]] = {}
    for path in paths:
        if not path.exists():
            raise InputError(f"Cannot read {str(path)!r}: there is no such file or folder.")
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            inside = file.relative_to(path) if path.is_dir() else Path(file.name)
            hidden = path.is_dir() and any(step.startswith(".") for step in inside.parts)
            if not (hidden or file.is_dir() or belongs_to(file, without)):
                named.setdefault(file.resolve(), (inside.as_posix(), file))
    uses = Counter(name for name, _ in named.values())
    sources: Sources = {}
    for name, file in named.values():
        sources |= from_file(
            name if uses[name] == 1 else file.as_posix(), partial(read_limited, file)
        )
    if not sources:
        raise InputError("There are no files to run.")
    return sources


def from_file(name: str, fetch: Callable[[], bytes]) -> Sources:
    """The file, or each graph in it if it is an archive. A damaged archive fails in its turn."""
    name = name.encode(errors="replace").decode()
    try:
        inside = graph_files(fetch()) if name.lower().endswith(_ARCHIVES) else {}
    except InputError as error:
        return {name: partial(_fail, error)}
    return {f"{name}/{part}": partial(bytes, data) for part, data in inside.items()} or {
        name: fetch
    }


def _fail(error: InputError) -> bytes:
    raise error


def sample_name(key: str) -> str:
    """The name under which a sample runs."""
    return f"sample:{key}"


def generated_names(kind: str, smallest: int, largest: int, count: int, seed: int) -> list[str]:
    """Names that say how to make each of some random graphs of evenly spaced sizes."""
    steps = max(1, count - 1)
    return [
        f"random:{kind}:{smallest + (largest - smallest) * at // steps}:{seed + at}"
        for at in range(count)
    ]


def from_names(names: Iterable[str]) -> Sources:
    """The samples and random graphs among the names."""
    keys = {sample_name(sample.key): sample.key for sample in samples.catalogue()}
    sources: Sources = {}
    for name in names:
        found = _GENERATED.fullmatch(name)
        if name in keys:
            sources[name] = partial(_sample, keys[name], name)
        elif found and found[1] in GENERATORS and 3 <= int(found[2]) <= MOST_GENERATED_VERTICES:
            sources[name] = partial(_generated, found[1], int(found[2]), int(found[3]), name)
    return sources


def _sample(key: str, title: str) -> bytes:
    graph = samples.load(key)
    weights = {name: weight for name, weight in graph.nodes(data="weight") if weight}
    permanent = frozenset(name for name, fixed in graph.nodes(data="permanent") if fixed)
    return to_bytes(Project(graph, title, weights, permanent))


def _generated(kind: str, size: int, seed: int, title: str) -> bytes:
    graph = nx.empty_graph(map(str, range(size)))
    edges = GENERATORS[kind][1](size, seed).edges
    graph.add_edges_from(sorted((str(min(edge)), str(max(edge))) for edge in edges))
    return to_bytes(Project(graph, title))
