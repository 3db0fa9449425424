"""Mermaid flowcharts."""

from __future__ import annotations

import math
import re

from twoclub.formats.drafts.draft import Draft
from twoclub.formats.drafts.text import content_lines, fault, shown

OPENING = r"(?:graph|flowchart)(?:[ \t]+(?:TD|TB|BT|LR|RL))?[ \t]*(?:;|\n|$)"

# Of these, the first kind ends at a semicolon, and the second takes the rest of its line.
_NOT_GRAPH = re.compile(
    r'(?:subgraph|direction)\s(?:"[^"]*+"|[^;])*+|end\s*(?=;|$)'
    r"|(?:(?:style|classDef|class|click|linkStyle|accTitle|accDescr)\b[ :{]|%%).*"
)
# A description in braces, a quoted label and the properties of a shape can go on for several lines.
_LONG_TEXT = re.compile(r'%%[^\n]*|accDescr\s*\{[^}]*\}|(?<=[\[({>|])"[^"]*+"|@\{[^}]*\}')
_EDGE_ID = re.compile(r"(\w+)@(?=[-=~<ox])")
_SHAPES = (r"\[+[(/\\]?", r"[)/\\]?\]+"), (r"\(+\[?", r"\]?\)+"), (r"\{+", r"\}+"), (">", r"\]")
_LABEL = "|".join(f'{left} *(?:"([^"]*+)"|(.{{0,300}}?)) *{right}' for left, right in _SHAPES)
_NODE = re.compile(
    rf"\s*(\w+(?:[-.]\w+)*)(?: ?(?:{_LABEL})|@\{{(?:[^}}]*?label: *\"([^\"]*)\")?[^}}]*\}})?"
    r"(?::::[\w-]+)?\s*"
)
_LINK = re.compile(
    r"(?:\w+@)?(?P<line>[<ox]?"
    r"(?:(?:--|==|-\.)(?![-=.>]|[ox]\s) ?(?P<on>[^|]{1,200}?) ?(?=--|==|\.-))?"
    r"(?:-{2,}|={2,}|-?\.+-|~{3,})(?:>|[ox](?=[\s|]))?) *(?:\|(?P<by>[^|]*)\|)?"
)


def parse(text: str, draft: Draft) -> None:
    """Subgraphs are flattened. An invisible link is no edge."""
    opening = re.search(rf"^[ \t]*{OPENING}", text, re.MULTILINE)
    if opening is None:
        raise fault(1, "expected 'graph' or 'flowchart', with which Mermaid begins")
    body = "\n" * text.count("\n", 0, opening.end()) + text[opening.end() :].partition("```")[0]
    edge_ids = tuple({f"{name}@{{" for name in _EDGE_ID.findall(body)})
    for line, content in content_lines(_on_single_lines(body), comments=""):
        while content and not content.startswith(edge_ids):
            other = _NOT_GRAPH.match(content)
            end = other.end() if other else _statement(content, line, draft)
            content = content[end:].lstrip("; \t")


def _on_single_lines(body: str) -> str:
    """Each long text joins the line that it begins on. The lines after it keep their numbers."""
    pieces, owed, place = [], "", 0
    for found in _LONG_TEXT.finditer(body):
        before, newline, after = body[place : found.start()].partition("\n")
        pieces += [before, newline and owed + newline, after]
        owed = ("" if newline else owed) + "\n" * found[0].count("\n")
        pieces.append(re.sub(r"\s*\n\s*", " ", found[0]))
        place = found.end()
    return "".join(pieces) + body[place:].replace("\n", owed + "\n", 1)


def _statement(content: str, line: int, draft: Draft) -> int:
    """Read a chain of links, and give the place where it ends."""
    before, place = _vertices(content, 0, line, draft)
    while link := _LINK.match(content, place):
        after, place = _vertices(content, link.end(), line, draft)
        label = (link["on"] or link["by"] or "").strip('" ')
        draft.directed |= link["line"].endswith(">") and not link["line"].startswith("<")
        for one in before if "~" not in link["line"] else ():
            for other in after:
                draft.edge(one, other, math.nan, {"label": label} if label else None)
        before = after
    if content[place : place + 1] not in ("", ";", "%"):
        raise fault(line, f"expected a link such as -->, but found {shown(content[place:])}")
    return place


def _vertices(content: str, place: int, line: int, draft: Draft) -> tuple[list[int], int]:
    vertices = []
    while node := _NODE.match(content, place):
        vertices.append(draft.vertex(node[1]))
        if label := next(filter(None, node.groups()[1:]), ""):
            draft.labels[vertices[-1]] = re.sub(r"<br */?>", " ", label).strip("` ")
        if content[node.end() : node.end() + 1] != "&":
            return vertices, node.end()
        place = node.end() + 1
    found = shown(content[place:]) if content[place:].strip() else "the end of the line"
    raise fault(line, f"expected a vertex, but found {found}")
