"""Choosing an experiment's graphs and configurations, running it, and saving or opening it."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial

import streamlit as st

from twoclub.core.errors import InputError
from twoclub.experiments import batch, sources, table
from twoclub.experiments.configs import CONFIGS, USUAL_CONFIGS
from twoclub.experiments.sources import GENERATORS, MOST_GENERATED_VERTICES, Sources
from twoclub.experiments.task import Task
from twoclub.formats import ReadOptions
from twoclub.teaching import samples
from twoclub.ui.experiments import state
from twoclub.ui.shell import downloads, news, session
from twoclub.ui.shell.state import ForTab
from twoclub.ui.shell.text import counted, escape

_REPLOT_SECONDS = 4
_TOP_SHARES = {0: "As the file has them", 33: "Top 33%", 50: "Top 50%", 66: "Top 66%"}


@dataclass
class _Uploads(ForTab):
    """By an upload's id, the graphs in it."""

    unpacked: dict[str, Sources] = field(default_factory=dict)


def panel() -> Sources:
    """Draw the controls, and return the graphs that are chosen."""
    experiment = state.current()
    _graph_controls()
    st.pills(
        "Configurations",
        list(CONFIGS),
        selection_mode="multi",
        default=list(USUAL_CONFIGS),
        format_func=lambda name: CONFIGS[name].title,
        key="configs",
        wrap=True,
        persist_state="session",
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input("Seconds for each run, at most", 1, 86_400, 2, key="run seconds")
        st.button(
            "Run",
            icon=":material/play_arrow:",
            type="primary",
            disabled=experiment.running,
            on_click=_run,
        )
    graphs, tasks = _plan()
    if experiment.running:
        _progress(experiment)
    else:
        st.caption(f"{counted(len(graphs), 'graph')} chosen; {counted(len(tasks), 'run')} to go.")
    _files(experiment)
    return graphs


def _graph_controls() -> None:
    kinds = ["Random", "Samples", "Files"]
    kind = st.segmented_control(
        "Graphs", kinds, default="Random", required=True, key="graph kind", persist_state="session"
    )
    if kind == "Files":
        st.file_uploader(
            "Graph files, or archives of them", accept_multiple_files=True, key="graph files"
        )
        st.selectbox(
            "Edges of scored files",
            list(_TOP_SHARES),
            format_func=_TOP_SHARES.__getitem__,
            key="top share",
        )
    elif kind == "Samples":
        groups = list(dict.fromkeys(sample.group for sample in samples.catalogue()))
        st.pills(
            "Groups of samples",
            groups,
            selection_mode="multi",
            default=groups[-1:],
            wrap=True,
            key="sample groups",
        )
    else:
        titles = {key: title for key, (title, *_) in GENERATORS.items()}
        st.selectbox("Kind", list(titles), format_func=titles.__getitem__, key="generator")
        # Smaller graphs are solved in milliseconds, whatever is switched off.
        fields = st.columns(4, gap="xsmall")
        fields[0].number_input("From n", 3, MOST_GENERATED_VERTICES, 40, key="from n")
        fields[1].number_input("To n", 3, MOST_GENERATED_VERTICES, 60, key="to n")
        fields[2].number_input("Graphs", 1, 5_000, 12, key="graph count")
        fields[3].number_input("Seed", 0, 10**9, 0, key="graph seed")


def _plan() -> tuple[Sources, list[Task]]:
    """What the controls say now, which can be more than was last drawn: a number typed, say."""
    fields, options = st.session_state, ReadOptions()
    if fields["graph kind"] == "Files":
        share = fields.get("top share") or None
        graphs, options = _uploaded(share), ReadOptions(keep_top=share)
    elif fields["graph kind"] == "Samples":
        wanted = (
            each for each in samples.catalogue() if each.group in fields.get("sample groups", ())
        )
        graphs = sources.from_names([sources.sample_name(each.key) for each in wanted])
    elif "generator" in fields:
        keys = "generator", "from n", "to n", "graph count", "graph seed"
        graphs = sources.from_names(sources.generated_names(*(fields[key] for key in keys)))
    else:
        graphs = {}
    done = list(state.current().rows)
    return graphs, batch.missing_tasks(
        graphs, fields["configs"], fields["run seconds"], options, done
    )


def _run() -> None:
    graphs, tasks = _plan()
    if tasks:
        state.current().start(tasks, graphs)
    else:
        session.toast("There is nothing to run. Choose other graphs or configurations.")


def _uploaded(share: int | None) -> Sources:
    uploads = _Uploads.here()
    uploads.unpacked = {
        file.file_id: uploads.unpacked.get(file.file_id)
        or sources.from_file(file.name, file.getvalue)
        for file in st.session_state.get("graph files") or ()
    }
    graphs: Sources = {}
    for inside in uploads.unpacked.values():
        for name, fetch in inside.items():
            # Each conversion of a file, and each file of one name, gets rows of its own.
            label = name if share is None else f"top {share}%/{name}"
            while label in graphs:
                label = f"again/{label}"
            graphs[label] = fetch
    return graphs


def _progress(experiment: state.Experiment) -> None:
    plotted = len(experiment.rows)
    news.when(lambda: not experiment.running)
    news.when(lambda: len(experiment.rows) > plotted, pause=_REPLOT_SECONDS)
    with st.container(horizontal=True, vertical_alignment="center"):
        news.line(lambda: f"{len(experiment.rows):,} of {experiment.goal:,} runs")
        st.button("Stop", icon=":material/stop_circle:", on_click=experiment.stop.set)


def _files(experiment: state.Experiment) -> None:
    with st.container(horizontal=True):
        if experiment.rows or experiment.running:
            file = downloads.File(
                "Save CSV", "experiment.csv", partial(table.to_csv, experiment.rows)
            )
            with st.container(width=82):
                downloads.buttons("experiment", {"": [file]})
        with st.popover("Open CSV", icon=":material/folder_open:"):
            st.file_uploader(
                "From this page or from twoclub batch", key="experiment file", on_change=_open
            )
        st.button("Clear", disabled=not experiment.rows, on_click=state.begin_anew)
    error, experiment.refusal = experiment.refusal, None
    if error:
        st.error(escape(error), icon=":material/error:")


def _open() -> None:
    if file := st.session_state["experiment file"]:
        try:
            state.begin_anew(table.from_csv(file.getvalue()))
        except InputError as error:
            state.current().refusal = str(error)
