"""What the names of columns and attributes mean, in the programs that people use."""

from __future__ import annotations

import re
from collections.abc import Sequence

# Best first.
SCORE_WORDS = (
    *("combinedscore", "weight", "score", "stringdbscore", "similarity", "sim", "value"),
    *("correlation", "corr", "cor", "confidence", "bitscore", "strength", "count", "w"),
)
DISTANCE_WORDS = re.compile(
    r"(?:[epq]val(?:ue)?|p|padj|adjp(?:val(?:ue)?)?|fdr|expect|rmsd|mashdistance|snps?)"
    r"|(?!.*log).*(?:distance|dissimilarity|divergence|[epq]value).*|.*dist"
)
TIE_WORDS = re.compile(r"(?:is|has|are)?(?:tie|edge|link|connect|friend|know|interact|present)\w*")
TOTAL_WORDS = frozenset(
    {"total", "totals", "grandtotal", "rowtotal", "columntotal", "sum", "sums", "rowsum", "colsum"}
    | {"rowsums", "colsums", "all", "summe", "gesamt", "degree", "indegree", "outdegree"}
)
LABEL_WORDS = ("label", "displayname", "name", "sharedname")
ID_WORDS = ("id", "node", "vertex", "nodeid", "vertexid", "key", "name", "sharedname", "label")

_END_WORDS = (
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("src", "tgt"),
    ("src", "trg"),
    ("source", "destination"),
    ("source", "dest"),
    ("origin", "destination"),
    ("start", "end"),
    ("head", "tail"),
    ("sender", "receiver"),
    ("sender", "recipient"),
    ("ego", "alter"),
    ("bait", "prey"),
    ("parent", "child"),
    ("query", "subject"),
    ("qseqid", "sseqid"),
    ("subject", "object"),
    ("regulator", "target"),
    ("tf", "target"),
    ("von", "nach"),
    ("quelle", "ziel"),
    ("source", "cible"),
    ("origen", "destino"),
)
_THINGS = (
    "node|vertex|gene|protein|prot|interactor|id|name|symbol|item|user|person|actor|character|"
    "author|participant|species|entity|label|index|seq"
)
_ABOUT_A_THING = re.compile(_THINGS)
_ONLY_THINGS = re.compile(f"(?:{_THINGS}|s){{0,3}}")
_ROW_ID = re.compile(r"(?:edge|row|link|su)?(?:id|index|no|nr|number)|row|key|unnamed\d*|x")
_TIME = re.compile(r"t|ts|.*(?:time|date|year|stamp).*|day|week|month|hour|step|round|wave|period")
_CATEGORY = re.compile(
    r".*(?:type|class|group|category|code)|layer|level|label|sign|directed|direction|selected|"
    r"mutual|reciproc\w*|sex|gender|age|grade"
)
_PEOPLE = (
    "author|writer|person|people|member|participant|student|pupil|attendee|actor|actress|cast|"
    "star|player|inventor|sponsor|director|user|customer|employee|character|name|speaker|artist|"
    "contributor|creator|collaborator|guest|legislator|senator|researcher|patient|woman"
)
_MEMBERS = re.compile(rf"(?:co|all)?(?:{_PEOPLE}|gene|protein)s?(?:list|(?:full)?names?|ids?)?")
# The kinds of thing that headings name. Those in one group of words are the same kind.
_KINDS = tuple(
    re.compile(f"(?:{words})(?:e?s)?")
    for words in (
        _PEOPLE.replace("|name|", "|"),
        "paper|article|publication|work|document|doc|patent",
        "movie|film|show|episode",
        "item|product|book|song|track",
        "group|team|club|committee|board|class|course|project|department",
        "company|firm|organi[sz]ation|institution",
        "event|meeting|session|match|game|scene|chapter",
        "gene|protein",
        *("order|basket", "tag|keyword|topic", "disease", "drug", "pathway|complex", "bill"),
    )
)
_ID_WORDS = {"id", "ids", "no", "nr", "number", "key", "code", "idx"}
# An end that is named by its part in the tie is of the same kind as the other end.
_PARTS = re.compile(
    "friend|follow|neighbo|manager|boss|superv|partner|cit(?:ed|ing)|refer|related|similar|other|"
    "call|send|receiv|recipient|parent|child|source|target|from|to$|contact|mentor|advis|peer|repl"
)
_ENDINGS = (("1", "2"), ("a", "b"), ("i", "j"), ("x", "y"), ("u", "v"), ("one", "two"))


def plain(heading: str) -> str:
    """The heading without case, spaces or punctuation."""
    return "".join(filter(str.isalnum, heading[:100].casefold()))


def stem(heading: str) -> str:
    """What numbered headings such as friend1 and friend2 share; empty if it has no number."""
    word = plain(heading)
    bare = re.sub(r"\d+(?:st|nd|rd|th)?", "", word)
    return bare if bare != word and bare not in ("v", "x", "var", "col", "column") else ""


def names_members(heading: str) -> bool:
    """Whether it names those who make up a group, as "Authors" does."""
    return bool(_MEMBERS.fullmatch(plain(heading)))


def kind_in(heading: str) -> str:
    """What the heading is about: "author" for author_id and AuthorID."""
    words = re.findall(r"[A-Z]+(?![a-z])|[^\W_\d][^\W_A-Z\d]*|\d+", heading[:100])
    kept = [word.lower() for word in words if word.lower() not in {*_ID_WORDS, "name"}]
    return " ".join(kept) or heading


def is_id(heading: str) -> bool:
    """Whether it names the ids of something, as author_id does."""
    return plain(heading).removeprefix(plain(kind_in(heading))) in _ID_WORDS


def are_different_kinds(one: str, other: str) -> bool:
    """Whether the two headings surely name different kinds of thing."""
    kinds = {_kind_number(one), _kind_number(other)}
    return len(kinds) == 2 and None not in kinds


def may_be_different_kinds(one: str, other: str) -> bool:
    """Whether they name the ids of things that are called differently, and not as ends are."""
    words = [set(kind_in(each).split()) for each in (one, other)]
    alike = _kind_number(one) is not None and _kind_number(one) == _kind_number(other)
    as_ends = end_columns([one, other]) or any(map(_PARTS.match, words[0] | words[1]))
    return is_id(one) and is_id(other) and not (words[0] & words[1] or alike or as_ends)


def _kind_number(heading: str) -> int | None:
    word = plain(kind_in(heading))
    bare = word, word.removesuffix("id")
    return next((at for at, kind in enumerate(_KINDS) if any(map(kind.fullmatch, bare))), None)


def is_row_id(heading: str) -> bool:
    """Whether it is what programs call the rows' own numbers."""
    return bool(_ROW_ID.fullmatch(plain(heading)))


def is_span(heading: str) -> bool:
    """Whether it could as well begin a period or a stretch of a sequence as an edge."""
    return plain(heading) in ("start", "end")


def is_no_end(heading: str) -> bool:
    """Whether it names a score, a time or a category."""
    word = plain(heading)
    known = DISTANCE_WORDS.fullmatch(word) or _TIME.fullmatch(word) or _CATEGORY.fullmatch(word)
    return len(word) > 1 and (word in SCORE_WORDS or bool(known))


def is_familiar(cell: str) -> bool:
    """Whether it is a word that tables often have as a heading."""
    names_a_thing = names_members(cell) or _kind_number(cell) is not None
    return names_a_thing or plain(cell) in (*ID_WORDS, "title") or is_no_end(cell)


def is_no_score(heading: str) -> bool:
    """Whether it names an id, a time or a category."""
    word = plain(heading)
    known = _ROW_ID.fullmatch(word) or _TIME.fullmatch(word) or _CATEGORY.fullmatch(word)
    return bool(known) or word.endswith("id") or is_span(word)


def end_columns(headings: Sequence[str]) -> tuple[int, int] | None:
    """The columns whose headings say that they hold the two ends of an edge."""
    column: dict[str, int] = {}
    for at, heading in enumerate(headings[:200]):
        column.setdefault(plain(heading), at)
    for first, second in _END_WORDS:
        if first in column and second in column:
            return column[first], column[second]
    for first, second in _END_WORDS:  # FromNodeId, source_name, id_source
        for word, at in column.items():
            before, found, after = word.partition(first)
            if (
                found
                and before + second + after in column
                and _ONLY_THINGS.fullmatch(before + after)
            ):
                return at, column[before + second + after]
    numbered = [
        (at, column[word.removesuffix(first) + second], "symbol" in word)
        for word, at in column.items()
        for first, second in _ENDINGS
        if word.endswith(first) and word.removesuffix(first) + second in column
        if _ABOUT_A_THING.search(word)
    ] or [  # Interactor 1 uniprot id
        (at, column[word.replace("1", "2")], False)
        for word, at in column.items()
        if re.match(f"(?:{_THINGS})1[a-z]", word) and word.replace("1", "2") in column
    ]
    # BioGRID gives several kinds of id; its gene symbols are the ones that every row has.
    return max(numbered, key=lambda found: found[2])[:2] if numbered else None
