"""A user without a browser, who speaks Streamlit's protocol and listens for news as a page does."""

from __future__ import annotations

import asyncio
import contextlib
import json
import re
import secrets
from typing import Any

import websockets
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg


class User:
    """``elements`` holds what the last run of the page drew."""

    def __init__(self, url: str) -> None:
        self.url, self.page, self.query = url, "", ""
        self.elements: dict[tuple[int, ...], Any] = {}
        self._changed = asyncio.Event()
        self._scripts: dict[str, str] = {}
        self._fragment = ""
        self._news: list[asyncio.Task[None]] = []

    async def __aenter__(self) -> User:
        self._socket = await websockets.connect(
            f"{self.url.replace('http', 'ws')}/_stcore/stream",
            subprotocols=[websockets.Subprotocol("streamlit")],
            additional_headers={"Cookie": f"twoclub_browser={secrets.token_hex(16)}"},
            max_size=None,
        )
        self._listening = asyncio.create_task(self._listen())
        return self

    async def __aexit__(self, *_: object) -> None:
        for task in self._listening, *self._news:
            task.cancel()
        await self._socket.close()

    async def visit(self, page: str, query: str = "") -> None:
        """Go to a page, named as in its address."""
        self.page, self.query = page, query
        self.elements.clear()
        await self._socket.send(self._request().SerializeToString())

    async def paste(self, text: str, echo: bool = False) -> None:
        """Open a graph through the Paste tab. With ``echo``, another message follows at once."""
        await self.visit("")
        area = await self.sees("text_area", "One edge on each line")
        button = await self.sees("button", "Load graph")
        request = self._request(self._fragment)
        request.rerun_script.widget_states.widgets.add(id=area.id, string_value=text)
        without_click = request.SerializeToString()
        request.rerun_script.widget_states.widgets.add(id=button.id, trigger_value=True)
        await self._socket.send(request.SerializeToString())
        if echo:
            await self._socket.send(without_click)
        await self.sees("markdown", "#### Pasted graph")

    async def sees(self, kind: str, pattern: str) -> Any:
        """The first element of this kind whose text matches, once there is one."""
        while True:
            self._changed.clear()
            for element in self.elements.values():
                if element.WhichOneof("type") == kind:
                    found = getattr(element, kind)
                    texts = (getattr(found, name, "") for name in ("body", "label", "json"))
                    if re.search(pattern, " ".join(texts)):
                        return found
            await self._changed.wait()

    async def download(self, label: str) -> bytes:
        """Press a download button."""
        rows = json.loads((await self.sees("bidi_component", f'"label": "{label}"')).json)["rows"]
        (address,) = (f["address"] for row in rows for f in row["files"] if f["label"] == label)
        return await self._fetch(address)

    async def _fetch(self, address: str) -> bytes:
        reader, writer = await asyncio.open_connection(*self.url.partition("//")[2].split(":"))
        with contextlib.closing(writer):
            writer.write(f"GET {address} HTTP/1.0\r\nHost: localhost\r\n\r\n".encode())
            head, _, body = (await reader.read()).partition(b"\r\n\r\n")
        if b" 200 " not in head[:16]:
            raise OSError(head.decode())
        return body

    def _request(self, fragment: str = "") -> BackMsg:
        request = BackMsg()
        request.rerun_script.fragment_id = fragment
        request.rerun_script.page_name, request.rerun_script.query_string = self.page, self.query
        request.rerun_script.page_script_hash = self._scripts.get(self.page, "")
        return request

    async def _listen(self) -> None:
        async for data in self._socket:
            message = ForwardMsg.FromString(data)
            if message.HasField("new_session"):
                self.elements.clear()
            elif message.HasField("navigation"):
                pages = message.navigation.app_pages
                self._scripts = {page.url_pathname: page.page_script_hash for page in pages}
            elif message.delta.HasField("new_element"):
                element = message.delta.new_element
                self.elements[tuple(message.metadata.delta_path)] = element
                self._fragment = message.delta.fragment_id or self._fragment
                if element.bidi_component.component_name == "twoclub_news":
                    self._await_news(json.loads(element.bidi_component.json)["address"])
                self._changed.set()

    def _await_news(self, address: str | None) -> None:
        async def listen(address: str) -> None:
            while (status := json.loads(await self._fetch(address))["status"]) != "over":
                if status == "news":
                    await self._socket.send(self._request(self._fragment).SerializeToString())
                    await asyncio.sleep(1)

        for task in self._news:
            task.cancel()
        self._news = [asyncio.create_task(listen(address))] if address else []
