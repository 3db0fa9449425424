"""Names a text's format: by its content first, and by its extension where that is not enough."""

from __future__ import annotations

import re
from itertools import islice

from twoclub.core.errors import InputError
from twoclub.formats.catalogue import format_suggested
from twoclub.formats.drafts import limits
from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import content_lines, is_count, number, shown
from twoclub.formats.options import ReadOptions
from twoclub.formats.parsers import counted, graph6, mermaid, sections
from twoclub.formats.tables.rows import MARKDOWN_RULE

_START = 200_000
_ROWS = 200
_REMARKS = r"(?:\s+|(?:#|//|%)[^\n]*|/\*.*?\*/)*+"
_FLAGS = re.IGNORECASE | re.DOTALL
_SIGNATURES = {
    "mtx": r"\s*%+ ?MatrixMarket",
    "json": _REMARKS + r'(?:\{\s*["}]|\[\s*(?:[\[{]\s*["\d{-]|\]\s*$)|\[{9})',
    "dot": _REMARKS + r'(?:strict\s+)?(?:di)?graph\b\s*+(?:"[^"]*+"|[\w.]++)?' + _REMARKS + r"\{",
    "gml": _REMARKS + r'(?:\w++\s++(?:"[^"]*+"|[\w.]++)' + _REMARKS + r"){0,9}?graph\s*\[",
    "gdf": _REMARKS + r"(?:node|edge)def *>",
    "dl": r"\s*dl[\s,]++(?:n[rcm]?[ =]+\d|format *=)",
    "vna": r"\s*\* ?(?:node|tie) (?:data|properties)",
    "mermaid": rf"(?:.*?```mermaid)?(?:\s*---\n.*?\n\s*---)?{_REMARKS}{mermaid.OPENING}",
    "pajek": r"(?:[^\n]*+\n){0,500}?[ \t]*+\* ?vertices[ \t]+\d",
    "graph6": r"\s*>>(?:graph|sparse|digraph)6<<",
}
_PROBLEM_LINE = re.compile(
    r"(?:\s+|[c#%][^\n]*)*+p[ \t]+([a-z][\w-]*)[ \t]+\d+[ \t]+\d+(?:[ \t]+\d+)*[ \t]*(?:\n|$)",
    _FLAGS,
)
_ROOT = re.compile(
    r"(?:\s+|<\?.*?\?>|<!--.*?-->)*+<(?:!DOCTYPE\s+)?(?:\w+:)?([\w.-]+)[\s>/\[]", _FLAGS
)
_OTHER_XML = {
    **{name.lower(): name for name in ("GXL", "SBML", "RDF", "SVG")},
    "entryset": "PSI-MI XML",
    "pathway": "a KGML or GPML pathway",
    "dynamicnetwork": "DyNetML",
    "mxfile": "a draw.io diagram",
    "workbook": "an Excel 2003 XML workbook",
}
# These would otherwise pass for tables, and give a wrong graph.
_NOT_READ = {
    "a Git LFS pointer; download the file that it stands for": r"version https://git-lfs",
    **{
        f"{title}, which is not read; export the graph as GraphML or CSV": _REMARKS + signature
        for title, signature in {
            "a LEDA file": r"LEDA\.GRAPH",
            "a Tulip file": r'\(tlp\s+"',
            "a Network Workbench file": r"\*nodes\s.*\*(?:un)?directededges",
            "RDF in Turtle": r"@(?:prefix|base)\s",
            "a RIS bibliography": r"(?:[^\n]*+\n){0,8}?\s*TY  ?- \w+\s*\n\s*[A-Z][A-Z0-9]  ?-",
            "a Stanford GraphBase file": r'\* File "[^"\n]+\.dat"',
            "an OBO ontology": r"format-version: ",
            "an assembly graph (GFA)": r"H\tVN:Z:",
            "a FASTA file of sequences": r">[^\n]*\n\s*[a-z*-]{20,}\s",
            "a Newick tree": r"\([^\n]*\)[^\n,]*;\s*$",
            "a PlantUML diagram": r"@startuml",
            "a Mermaid diagram other than a flowchart": r"\w+Diagram(?:-v2)?[ \t]*\n|mindmap\s*\n",
            "a script in Cypher or SQL": r"(?:create|merge) ?\(\w*[: ]|create table|insert into",
            "a TSPLIB file": r"name ?:[^\n]*\n.*\ndimension ?:",
            "YAML": r"(?:---\s*\n|(?:nodes|edges|links|graph):[ \t]*\n\s*(?:- |\w+:))",
        }.items()
    },
    "a TOML file, which is not read; use a project from sample_graphs/": _REMARKS + r"paths = \[",
    "formatted text (RTF); save it as plain text": r"\{\\rtf",
}


def detect(text: str, filename: str, draft: Draft) -> str | None:
    """The format's key, or None for rows and cells whose meaning is still to be found."""
    start = text[:_START]
    suggested = format_suggested(filename)
    if kind := _xml_kind(start) or _by_signature(start):
        return kind
    if graph6.is_code(text) and (suggested == "graph6" or not re.search(r"[ ,;\t]", start.strip())):
        return "graph6"
    if MARKDOWN_RULE.search(start, 0, 20_000):
        return "markdown"
    if sections.looks_like_tgf(text if suggested == "tgf" else start):
        return "tgf"
    if sections.looks_like_lgl(start):
        return "lgl"
    rows = [content.split() for _, content in islice(content_lines(start), _ROWS)]
    has_counts = rows and all(map(is_count, rows[0])) and suggested not in ("adjlist", "sif")
    if has_counts and (kind := _counted_kind(rows, text, suggested, draft)):
        return kind
    return _by_extension(start, rows, suggested)


def looks_like_json(text: str) -> bool:
    """Whether it is JSON, whose records have columns to choose from as a table has."""
    return re.match(_SIGNATURES["json"], text[:_START], _FLAGS) is not None


def _by_signature(start: str) -> str | None:
    for kind, signature in _SIGNATURES.items():
        if re.match(signature, start, _FLAGS):
            return kind
    if problem := _PROBLEM_LINE.match(start):
        return "dimacs" if problem[1].lower() in ("edge", "edges", "col", "sp") else "pace"
    for title, signature in _NOT_READ.items():
        if re.match(signature, start, _FLAGS):
            raise InputError(f"This is {title}.")
    return None


def _by_extension(start: str, rows: list[list[str]], suggested: str | None) -> str | None:
    """A damaged file gets its own format's error, unless it is plainly a list of edges."""
    first = rows[0][0] if rows else "#"
    is_list = "\t" in start or all(2 <= len(row) <= 3 or "," in row[0] for row in rows)
    likely = {
        **dict.fromkeys(("json", "cyjs", "project"), first[0] in "[{"),
        **dict.fromkeys(("gml", "dot"), not is_list or "[" in start or "{" in start),
        **dict.fromkeys(("graphml", "gexf", "graph6"), not is_list or first[0] == "<"),
        **dict.fromkeys(("dimacs", "pace"), first in ("c", "p", "e")),
        "pajek": not is_list or first[0] == "*",
        "lgl": start.lstrip()[0] == "#",
        "tgf": True,
        **dict.fromkeys(("xgmml", "cx"), first[0] in "<["),
        "mermaid": not is_list or "-->" in start,
    }
    return suggested if suggested and likely.get(suggested) else None


def _xml_kind(start: str) -> str | None:
    root = _ROOT.match(start)
    if root is None:
        return None
    name = root[1].lower()
    if name in ("graphml", "gexf"):
        return name
    if name == "graph" and ("xgmml" in start.lower() or "<att " in start or "<node " in start):
        return "xgmml"
    if name == "html":
        raise InputError("This is a web page, not a graph file; download the raw file instead.")
    for kind in "graphml", "gexf":
        if f"<{kind}" in start:
            return kind
    if start.lstrip().startswith(("<?xml", "<!")) or "</" in start:
        what = _OTHER_XML.get(name, f"XML that begins with {shown(root[1])}")
        raise InputError(f"This is {what}; only GraphML, GEXF and XGMML are read.")
    return None


def _counted_kind(
    rows: list[list[str]], text: str, suggested: str | None, draft: Draft
) -> str | None:
    """For text whose first line is whole numbers, which may be counts or may be an edge."""
    first, body = rows[0], rows[1:]
    if len(first) == 1:
        size = int(first[0])
        if _ROWS <= size + 1 <= limits.MAX_VERTICES:  # the names reach past the first rows
            _, after = next(islice(content_lines(text), size + 1, None), (0, ""))
            suggested = "jena" if _is_triangle_row(after.split(), size) else suggested
        return _after_one_count(size, body, suggested)
    if len(first) > 4 or not all(
        number(word) is not None for row in body[:20] for word in row[:50]
    ):
        return None
    widths = {len(row) for row in body}
    pair_like = widths <= {2, 3}
    if _is_metis(text, first, rows):
        if pair_like and suggested != "metis":
            draft.ambiguous(
                "The file was read as METIS, whose rules it meets; it could also be an edge list.",
                "Read as an edge list",
                format="edgelist",
            )
        return "metis"
    if not pair_like:
        ragged = len(widths) > 2 and (len(first) == 2 or not first[2].strip("01"))
        ragged = ragged and len({row[0] for row in rows}) < len(rows)  # or it lists neighbours
        return "metis" if suggested == "metis" or ragged else None
    if len(first) == 3 and first[0] == first[1] and (suggested == "mtx" or widths == {2}):
        return "mtx" if suggested == "mtx" or int(first[2]) == _line_count(text) - 1 else None
    return _pairs_or_edges(first, body, text, draft) if len(first) == 2 and body else None


def _after_one_count(size: int, body: list[list[str]], suggested: str | None) -> str | None:
    """Pairs follow, or names and then a triangle; else the count is only a title."""
    if not body:
        return None
    if all(len(row) in (2, 3) and is_count(row[0]) and is_count(row[1]) for row in body[:5]):
        return "pairs"
    if suggested == "jena" or all(len(row) == 1 for row in body[:size]):
        return "jena"
    return "jena" if len(body) > size and _is_triangle_row(body[size], size) else None


def _is_triangle_row(row: list[str], size: int) -> bool:
    return len(row) == size - 1 and all(number(word) is not None for word in row)


def _is_metis(text: str, first: list[str], rows: list[list[str]]) -> bool:
    """Whether the text meets all of METIS's rules: the counts, and each edge from both ends."""
    size, edges = int(first[0]), int(first[1])
    if not len(rows) - 1 <= size <= limits.MAX_VERTICES or not edges:
        return False
    if len(rows) < _ROWS and size > text.count("\n") + 1000:
        return False
    trial = Draft(ReadOptions())
    try:
        counted.parse_metis(text, trial)
    except InputError:
        return False
    symmetric = sorted(trial.sources) == sorted(trial.targets)
    loops = any(map(int.__eq__, trial.sources, trial.targets))
    return len(trial.sources) == 2 * edges and symmetric and not loops


def _pairs_or_edges(first: list[str], body: list[list[str]], text: str, draft: Draft) -> str | None:
    size, edges = map(int, first)
    ends = [word for row in body for word in row[:2]]
    if not all(is_count(word) and int(word) <= size for word in ends):
        return None
    if edges > text.count("\n") or edges != _line_count(text) - 1:
        return None
    line = f"The first line ({size} {edges})"
    if edges > size or edges >= 10 or all(len(row) == 3 for row in body):
        text = f"{line} was read as the numbers of vertices and edges; it could also be an edge."
        draft.ambiguous(text, "Read it as an edge", format="edgelist")
        return "pairs"
    text = f"{line} was read as an edge; it could also be the numbers of vertices and edges."
    draft.ambiguous(text, "Read it as counts", format="pairs")
    return None


def _line_count(text: str) -> int:
    return sum(1 for _ in content_lines(text))
