"""The program of the process that runs HiGHS. It imports nothing of twoclub, so it starts fast."""

from __future__ import annotations

import os
import queue
import threading
from typing import TYPE_CHECKING, Any

import highspy
import numpy as np

if TYPE_CHECKING:
    from twoclub.core.channel import Channel
    from twoclub.solvers.backends.highs import Program


def serve(channel: Channel) -> None:
    """Solve the programs that arrive, and exit, even mid-solve, when the parent goes."""
    programs: queue.SimpleQueue[Program] = queue.SimpleQueue()

    def listen() -> None:
        for program in channel:
            programs.put(program)
        os._exit(0)

    threading.Thread(target=listen, daemon=True).start()
    while True:
        _solve(programs.get(), channel)


def _solve(program: Program, channel: Channel) -> None:
    highs = highspy.Highs()  # type: ignore[no-untyped-call,unused-ignore]
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.setOptionValue("mip_rel_gap", 0.0)
    highs.setOptionValue("presolve", "on" if program["presolve"] else "off")
    size = len(program["costs"])
    every = np.arange(size, dtype=np.int32)
    highs.addVars(size, np.zeros(size), np.array(program["upper"], float))
    highs.changeColsCost(size, every, np.array(program["costs"], float))
    highs.changeColsIntegrality(size, every, np.ones(size, np.uint8))
    lower = np.frombuffer(program["lower"], np.int32).astype(float)
    columns = np.frombuffer(program["columns"], np.int32)
    highs.addRows(
        len(lower),
        lower,
        np.full(len(lower), np.inf),
        len(columns),
        np.frombuffer(program["starts"], np.int32),
        columns,
        np.frombuffer(program["signs"], np.int8).astype(float),
    )
    told = 0.0

    def tell_solution(values: Any) -> None:
        channel.send(("solution", np.flatnonzero(np.asarray(values) > 0.5).tolist()))

    def tell_bound(event: Any) -> None:
        nonlocal told
        if told + 0.1 < event.data_out.mip_dual_bound < np.inf:
            told = event.data_out.mip_dual_bound
            channel.send(("bound", told))

    highs.cbMipImprovingSolution.subscribe(lambda event: tell_solution(event.data_out.mip_solution))
    highs.cbMipInterrupt.subscribe(tell_bound)
    highs.run()
    status = highs.getModelStatus()
    if status == highspy.HighsModelStatus.kInfeasible:
        channel.send(("done", float("inf")))
    elif status == highspy.HighsModelStatus.kOptimal:
        tell_solution(highs.getSolution().col_value)
        channel.send(("done", highs.getInfo().mip_dual_bound))
    else:
        raise RuntimeError(f"HiGHS stopped with status {status}.")
