"""The certificate of a result: made and checked on request, and then offered as a file."""

from __future__ import annotations

from dataclasses import dataclass

import streamlit as st

from twoclub.certificates.file import Certificate
from twoclub.core.solution import Solution
from twoclub.jobs.solving import certify_and_check
from twoclub.ui.shell import background, downloads, news, results, session, solver_settings
from twoclub.ui.shell.state import ForTab
from twoclub.ui.shell.text import escape


@dataclass(frozen=True, eq=False)
class _Request:
    """One click on the button, for a graph and a problem. It equals no other, so each is run."""

    subject: tuple[str, str]
    known: Solution | None


@dataclass
class _Proof(ForTab):
    """A request that is under way, and the latest certificate with its subject."""

    asked: _Request | None = None
    made: tuple[tuple[str, str], Certificate] | None = None

    def ask(self, request: _Request) -> None:
        self.asked = request


def section(run: results.Run) -> None:
    """In the menu of downloads."""
    workspace, made = session.current(), _made(run)
    subject = workspace.fingerprint, run.problem
    proof = _Proof.here()
    asked = proof.asked
    if asked is not None and asked.subject == subject:
        limit = solver_settings.current(run.problem).time_limit
        arguments = workspace.question(run.problem), asked.known
        fresh = background.compute(
            "Proving", asked, certify_and_check, *arguments, time_limit=limit
        )
        if fresh is None:
            return
        proof.made, proof.asked = (subject, fresh), None
        run.offer(fresh.solution)
        made = fresh
        news.when(lambda: True)  # the status above was drawn without it
    if made is not None:
        name = f"{downloads.stem(workspace)}-{run.problem}.certificate.json.gz"
        file = downloads.File("Certificate", name, lambda: made.data)
        downloads.buttons("certificate", {f"It proves that {made.claim}": [file]})
    else:
        st.caption("A proof that anyone can check against the graph, with twoclub check")
    if made is None or not made.complete:
        st.button(
            "Make a certificate" if made is None else "Try again, with the present time limit",
            on_click=lambda: proof.ask(_Request(subject, run.best)),
        )


def mark(run: results.Run) -> None:
    """Says what the checker has confirmed, if it has run."""
    if (made := _made(run)) is not None:
        text = "Optimum independently checked" if made.complete else "Bound independently checked"
        colour = "green" if made.complete else "gray"
        st.markdown(f":{colour}-badge[:material/fact_check: {text}]", help=escape(made.claim))


def _made(run: results.Run) -> Certificate | None:
    subject, made = _Proof.here().made or (None, None)
    fits = subject == (session.current().fingerprint, run.problem)
    return made if fits else None
