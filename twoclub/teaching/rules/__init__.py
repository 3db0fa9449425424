"""Private: all that a learner is told about each rule, in one module named after its number."""

from importlib import import_module

from twoclub.branching.catalogue import RULES
from twoclub.teaching.rules.words import RuleWords

RULE_WORDS: dict[int, RuleWords] = {
    number: import_module(f"{__name__}.rule_{number}").WORDS for number in RULES
}


def rule_title(number: int) -> str:
    """Such as "Rule 3: Merge twins"."""
    return f"Rule {number}: {RULE_WORDS[number].name}"
