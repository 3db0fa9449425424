"""Private: the web server around the pages, which is the same however it is started."""

from __future__ import annotations

import contextlib
import gc
import importlib
import sys
import threading
from collections.abc import AsyncIterator
from pathlib import Path
from typing import Any

SCRIPT = Path(__file__).parents[1] / "main.py"
_DRAWING = ("pandas", "plotly.graph_objects", "pyvis.network", "twoclub.drawing.result.layout")
# A run gives up the interpreter hundreds of times. With Python's usual turns of 5 ms, it would wait
# for seconds in all while another tab reads or draws a large graph.
_TURN_SECONDS = 0.0005


def parts() -> dict[str, Any]:
    """The arguments of ``streamlit.App`` apart from its script."""
    from starlette.middleware import Middleware

    from twoclub.ui.canvas import serving
    from twoclub.ui.server.guard import Guard
    from twoclub.ui.shell import news, options

    options.memory_bytes(), options.away_seconds()  # a bad value is refused before anything starts
    routes = [news.route(), serving.route()]
    return {"routes": routes, "middleware": [Middleware(Guard)], "lifespan": _lifespan}


@contextlib.asynccontextmanager
async def _lifespan(_: object) -> AsyncIterator[None]:
    from twoclub.solvers.backends import jit
    from twoclub.ui.shell import saving

    threading.Thread(target=jit.compile_ahead, daemon=True).start()
    for module in _DRAWING:
        importlib.import_module(module)
    sys.setswitchinterval(_TURN_SECONDS)
    gc.freeze()  # so that no collection goes through the libraries again
    yield
    saving.write_all()
