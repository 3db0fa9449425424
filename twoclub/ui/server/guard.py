"""The gate for every request: which names and pages may reach the app, and who is asking."""

from __future__ import annotations

import contextlib
import functools
import ipaddress
import secrets
import socket
from collections.abc import Sequence
from urllib.parse import urlsplit

import streamlit as st
from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from twoclub.ui.shell import options, store, tab

_EVERY_ADDRESS = ("", "0.0.0.0", "::")
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_USUAL_PORTS = {"http": 80, "https": 443}


def name_in(netloc: str) -> str:
    """The host without its port, or nothing if this is more than a host and a port."""
    with contextlib.suppress(ValueError):
        parts = urlsplit(f"//{netloc}")
        if parts.netloc == netloc and "@" not in netloc:
            return (parts.hostname or "").rstrip(".")
    return ""


def is_own_name(name: str, address: str, allowed: Sequence[str]) -> bool:
    """Whether a server that listens at ``address`` was started for this name.

    Another site can point a name of its own at this machine, but it cannot do that with a number.
    """
    if not name:
        return False
    if name in (*_LOOPBACK, address.lower(), *(_name_and_port(each)[0] for each in allowed)):
        return True
    with contextlib.suppress(ValueError):
        return bool(ipaddress.ip_address(name)) and address in _EVERY_ADDRESS
    return address not in _LOOPBACK and _is_this_machine(name)


def is_allowed_page(origin: str, allowed: Sequence[str]) -> bool:
    """Whether ``allowed`` has the origin's name, either alone or with the origin's port."""
    scheme, _, source = origin.partition("://")
    name, port = _name_and_port(source)
    choices = (name, None), (name, port or _USUAL_PORTS.get(scheme))
    return bool(name_in(source)) and any(_name_and_port(each) in choices for each in allowed)


def _name_and_port(netloc: str) -> tuple[str, int | None]:
    with contextlib.suppress(ValueError):
        return name_in(netloc), urlsplit(f"//{netloc}").port
    return netloc.lower(), None  # such as an IPv6 address without brackets


def _is_this_machine(name: str) -> bool:
    machine = socket.gethostname().lower()
    short = machine.partition(".")[0]
    return name in (machine, short, f"{short}.local") or name == _full_name()


@functools.cache
def _full_name() -> str:
    """Asked for only once, and only if needed, because it may wait for a name server."""
    return socket.getfqdn().lower().rstrip(".")


class Guard:
    """Refuses foreign Host and Origin headers, and gives each browser a secret cookie."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] not in ("http", "websocket"):
            await self._app(scope, receive, send)
        elif (refusal := _refusal(scope)) and scope["type"] == "websocket":
            await send({"type": "websocket.close"})
        elif refusal:
            await PlainTextResponse(refusal, 403)(scope, receive, send)
        else:
            await self._app(scope, receive, _with_cookie(scope, send))


def _refusal(scope: Scope) -> str | None:
    headers = MutableHeaders(scope=scope)
    host, origin = headers.get("host", ""), headers.get("origin")
    allowed = options.allowed_hosts()
    if not is_own_name(name_in(host), st.get_option("server.address") or "", allowed):
        return "twoclub was not started for this name. Start it with --allow-host NAME to use it."
    if origin is not None:
        source = origin.partition("://")[2]
        # Behind a proxy, the page's name is not the one that the request arrives under.
        if source != host and not is_allowed_page(origin, allowed):
            return "Only twoclub's own pages may use this server."
        # Streamlit would check it again, and look up this machine's public address if in doubt.
        del headers["origin"]
    return None


def _with_cookie(scope: Scope, send: Send) -> Send:
    async def sending(message: Message) -> None:
        if message["type"] == "http.response.start":
            headers = MutableHeaders(scope=message)
            if headers.get("content-type", "").startswith("text/html"):
                secret = HTTPConnection(scope).cookies.get(tab.COOKIE)
                secret = secret if tab.is_secret(secret) else secrets.token_hex(16)
                secure = "; Secure" if scope["scheme"] == "https" else ""
                rules = f"Max-Age={2 * store.MOST_DAYS * 86_400}; Path=/; HttpOnly; SameSite=Lax"
                headers.append("set-cookie", f"{tab.COOKIE}={secret}; {rules}{secure}")
                # A stored page would come without the cookie, or from a proxy with another's.
                headers["cache-control"] = "no-store"
        await send(message)

    return sending
