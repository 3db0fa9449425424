"""Which names and pages the server answers. Every request goes to a server on loopback."""

import http.client

HANDSHAKE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "dHdvY2x1YiB0ZXN0IGtleQ==",
    "Sec-WebSocket-Protocol": "streamlit",
}


def test_foreign_names_and_pages_are_refused_without_any_look_up(shared_server):
    own = f"127.0.0.1:{shared_server.port}"

    def ask(path, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", shared_server.port)
        connection.request("GET", path, headers=headers)
        return connection.getresponse()

    for host, origin, welcome in [
        (own, f"http://{own}", True),
        ("class.example", "https://class.example", True),
        (own, "https://class.example", True),
        ("other.example", "http://other.example", False),
        (own, "http://other.example", False),
        (own, "http://127.0.0.1:1", False),
        (own, "null", False),
        (f"other.example@{own}", f"http://other.example@{own}", False),
    ]:
        page = ask("/", Host=host, Origin=origin)
        stream = ask("/_stcore/stream", Host=host, Origin=origin, **HANDSHAKE)
        assert (page.status, stream.status) == ((200, 101) if welcome else (403, 403))
        assert ("HttpOnly" in page.getheader("set-cookie", "")) == welcome
    assert not (shared_server.folder / "looked up").exists()
