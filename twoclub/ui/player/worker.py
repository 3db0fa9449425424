"""The recording job, apart from the page so that a worker process need not load Streamlit."""

from __future__ import annotations

import json
from dataclasses import dataclass

from twoclub._trace import record
from twoclub.branching import Switches
from twoclub.core.control import Control
from twoclub.core.question import Question


@dataclass(frozen=True)
class Recorded:
    """A trace, already written out for the browser."""

    text: str
    switches: Switches


def record_for_browser(
    question: Question, switches: Switches, max_steps: int, control: Control
) -> Recorded:
    """One string is far quicker to pass between processes than thousands of steps."""
    trace = record(question, switches, max_steps, control)
    return Recorded(json.dumps(trace.to_dict(), separators=(",", ":")), switches)
