"""Results as GraphML and GEXF.

NetworkX's writers are not used: they refuse lists, split an attribute of mixed types into several,
and build the whole document as a tree first.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count
from xml.sax.saxutils import escape, quoteattr

from twoclub.formats.drafts.values import CREATOR, scalar
from twoclub.formats.writers.result import Record, Result, printable

_Columns = dict[str, tuple[str, str]]  # by name: the id and the type
_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>'


def graphml(result: Result) -> bytes:
    """With the names as both ids and labels, and positions in ``x`` and ``y``."""
    vertices = {
        name: {"label": name} | found for name, found in result.vertices(("id", "label")).items()
    }
    edges = result.edges(("id",))
    summary = result.summary()
    ids = _ids(vertices)
    columns = {
        "graph": _columns([summary], "g"),
        "node": _columns(vertices.values(), "v"),
        "edge": _columns((record for _, _, record in edges), "e"),
    }

    def data(domain: str, record: Record) -> str:
        return "".join(
            f'<data key="{columns[domain][name][0]}">{escape(printable(value))}</data>'
            for name, value in record.items()
        )

    def parts() -> Iterator[str]:
        yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
        for domain, found in columns.items():
            for name, (key, kind) in found.items():
                meaning = f'attr.name={_quoted(name)} attr.type="{kind}"'
                yield f'<key id="{key}" for="{domain}" {meaning}/>'
        yield f'<graph id="{CREATOR}" edgedefault="undirected">{data("graph", summary)}'
        for name, record in vertices.items():
            yield f"<node id={ids[name]}>{data('node', record)}</node>"
        for one, other, record in edges:
            yield f"<edge source={ids[one]} target={ids[other]}>{data('edge', record)}</edge>"
        yield "</graph>\n</graphml>"

    return _document(parts())


def gexf(result: Result) -> bytes:
    """GEXF 1.2, which both Gephi and NetworkX open."""
    vertices = result.vertices(("id", "label", "pid"))
    edges = result.edges(("id", "key", "type"))
    ids = _ids(vertices)
    places = {name: _take_position(record) for name, record in vertices.items()}
    if any(record.get("weight") == 0 for _, _, record in edges):  # Gephi would drop that edge
        taken = {name for _, _, record in edges for name in record}
        other = next(name for at in count() if (name := "score" + "_" * at) not in taken)
        for _, _, record in edges:
            record.update({other: record.pop("weight")} if "weight" in record else {})
    weights = [_take_weight(record) for _, _, record in edges]
    columns = {
        "node": _columns(vertices.values(), "v"),
        "edge": _columns((record for _, _, record in edges), "e"),
    }

    def values(domain: str, record: Record) -> str:
        listed = "".join(
            f'<attvalue for="{columns[domain][name][0]}" value={_quoted(value)}/>'
            for name, value in record.items()
        )
        return listed and f"<attvalues>{listed}</attvalues>"

    def parts() -> Iterator[str]:
        space = "http://www.gexf.net/1.2draft"
        summary = ", ".join(f"{name}: {value}" for name, value in result.summary().items())
        yield f'<gexf xmlns="{space}" xmlns:viz="{space}/viz" version="1.2">'
        yield f"<meta><creator>{CREATOR}</creator><description>{summary}</description></meta>"
        yield '<graph defaultedgetype="undirected" mode="static">'
        for domain, found in columns.items():
            yield f'<attributes class="{domain}" mode="static">'
            for name, (key, kind) in found.items():
                yield f'<attribute id="{key}" title={_quoted(name)} type="{kind}"/>'
            yield "</attributes>"
        yield "<nodes>"
        for name, record in vertices.items():
            inner = values("node", record) + places[name]
            yield f"<node id={ids[name]} label={_quoted(name)}>{inner}</node>"
        yield "</nodes>\n<edges>"
        for at, (one, other, record) in enumerate(edges):
            ends = f"source={ids[one]} target={ids[other]}"
            yield f'<edge id="{at}" {ends}{weights[at]}>{values("edge", record)}</edge>'
        yield "</edges>\n</graph>\n</gexf>"

    return _document(parts())


def _take_position(record: Record) -> str:
    if not all(isinstance(record.get(axis), float) for axis in "xy"):
        return ""
    return f'<viz:position x="{record.pop("x")}" y="{0.0 - record.pop("y")}" z="0.0"/>'


def _take_weight(record: Record) -> str:
    if type(record.get("weight")) not in (int, float):
        return ""
    return f' weight="{record.pop("weight")}"'


def _columns(records: Iterable[Record], prefix: str) -> _Columns:
    kinds: dict[str, set[type]] = {}
    for record in records:
        for name, value in record.items():
            plain = scalar(value)
            too_long = isinstance(plain, int) and abs(plain) >= 2**63
            kinds.setdefault(name, set()).add(str if too_long else type(plain))
    return {name: (f"{prefix}{at}", _type(found)) for at, (name, found) in enumerate(kinds.items())}


def _type(kinds: set[type]) -> str:
    if kinds == {bool}:
        return "boolean"
    if kinds == {int}:
        return "long"
    return "double" if kinds <= {int, float} else "string"


def _ids(names: Iterable[str]) -> dict[str, str]:
    """Quoted ids: the names, kept apart where they differ only in what XML cannot hold."""
    ids = {}
    taken: set[str] = set()
    for name in names:
        key = printable(name).strip() or "_"
        while key in taken:
            key += f"_{len(taken)}"
        taken.add(key)
        ids[name] = quoteattr(key)
    return ids


def _quoted(value: object) -> str:
    return quoteattr(printable(value))


def _document(parts: Iterable[str]) -> bytes:
    return "\n".join([_DECLARATION, *parts, ""]).encode()
