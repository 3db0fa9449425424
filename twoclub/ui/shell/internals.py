"""The undocumented names of Streamlit that are in use. pyproject.toml bounds its version."""

from collections import deque
from functools import cache

from streamlit import runtime
from streamlit.proto.ClientState_pb2 import ClientState
from streamlit.runtime import forward_msg_queue
from streamlit.runtime.app_session import AppSession
from streamlit.runtime.scriptrunner import RerunData, get_script_run_ctx
from streamlit.runtime.scriptrunner_utils.script_run_context_attr import (
    SCRIPT_RUN_CONTEXT_ATTR_NAME,
)

_LOOK_AGAIN_SECONDS = 0.01
_request_rerun = AppSession.request_rerun


def session_id() -> str:
    """Names the session whose page is being drawn."""
    context = get_script_run_ctx()
    return "" if context is None else context.session_id


def is_connected(session: str) -> bool:
    """Whether the session's browser has a connection."""
    return not runtime.exists() or runtime.get_instance().is_active_session(session)


def end_if_overtaken() -> None:
    """End this run if a newer one has begun. It is also the last thing that a run of a page does.

    One that reaches its end discards all fragments but its own, also those of a newer run, whose
    page would then never hear from its jobs again.
    """
    if (context := get_script_run_ctx()) is not None:
        context.yield_check()


@cache
def keep_messages() -> None:
    """Close the gaps in which Streamlit discards a message to or from the browser."""
    # A new run drops the last one's unsent output, replies included. An upload then never begins.
    forward_msg_queue._LIFECYCLE_MSG_TYPES |= {"file_urls_response", "backend_operation_response"}
    start = AppSession._create_scriptrunner

    # A poll that meets a run as it ends starts another, and the first one's unsent output is lost:
    # the latest result, or the order to go on polling. The next poll will do just as well.
    def start_unless_too_soon(self: AppSession, initial_rerun_data: RerunData) -> None:
        if not initial_rerun_data.is_auto_rerun or self._scriptrunner is None:
            start(self, initial_rerun_data)

    AppSession._create_scriptrunner = start_unless_too_soon  # type: ignore[method-assign]
    AppSession.request_rerun = _request_in_turn  # type: ignore[method-assign]


def _request_in_turn(self: AppSession, client_state: ClientState | None) -> None:
    """A message would end the run before it at once, and with it a click not yet acted on.

    So each waits until the callbacks of the one before have run. A poll that finds others waiting
    is dropped, since more will come.
    """
    waiting: deque[ClientState | None] = vars(self).setdefault("twoclub_waiting", deque())

    def go_on() -> None:
        while waiting and not _has_callbacks_to_run(self):
            _request_rerun(self, waiting.popleft())
        if waiting:
            self._event_loop.call_later(_LOOK_AGAIN_SECONDS, go_on)

    if waiting and client_state and client_state.is_auto_rerun:
        return
    waiting.append(client_state)
    if len(waiting) == 1:
        go_on()


def _has_callbacks_to_run(session: AppSession) -> bool:
    thread = None if session._scriptrunner is None else session._scriptrunner._script_thread
    if thread is None or not thread.is_alive():
        return False
    context = getattr(thread, SCRIPT_RUN_CONTEXT_ATTR_NAME, None)
    return context is None or not context.has_script_started
