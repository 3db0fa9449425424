"""The names that the server answers to. The machine's name is made up, and nothing is looked up."""

from types import SimpleNamespace

import pytest

from twoclub.ui.server import guard
from twoclub.ui.shell import options


@pytest.fixture
def looked_up(monkeypatch):
    asked = []
    machine = SimpleNamespace(
        gethostname=lambda: "Lab7", getfqdn=lambda: asked.append(1) or "Lab7.school.example"
    )
    monkeypatch.setattr(guard, "socket", machine)
    guard._full_name.cache_clear()
    yield asked
    guard._full_name.cache_clear()


@pytest.fixture
def is_welcome(looked_up, monkeypatch):
    def ask(host, origin=None, address="127.0.0.1", allowed=""):
        monkeypatch.setenv(options.HOSTS, allowed)
        monkeypatch.setattr(guard, "st", SimpleNamespace(get_option=lambda _: address))
        headers = [(b"host", host.encode())] + ([(b"origin", origin.encode())] if origin else [])
        return guard._refusal({"headers": headers}) is None

    return ask


@pytest.mark.parametrize(
    ("host", "address", "welcome"),
    [
        ("LOCALHOST:8501", "127.0.0.1", True),
        ("[::1]:8501", "::1", True),
        ("192.0.2.7:8501", "127.0.0.1", False),
        ("192.0.2.7:8501", "0.0.0.0", True),
        ("192.0.2.8:8501", "192.0.2.7", False),
        ("192.0.2.7.example", "0.0.0.0", False),
        ("", "0.0.0.0", False),
        ("lab7:8501", "0.0.0.0", True),
        ("lab7.local:8501", "0.0.0.0", True),
        ("lab7.school.example:8501", "0.0.0.0", True),
        ("LAB7.school.example.", "::", True),
        ("lab7.school.example:8501", "192.0.2.7", True),
        ("lab7.school.example:8501", "127.0.0.1", False),
        ("lab7.other.example:8501", "0.0.0.0", False),
    ],
)
def test_a_server_answers_to_its_own_names(is_welcome, host, address, welcome):
    assert is_welcome(host, address=address) == welcome


def test_the_full_name_is_looked_up_once_and_only_if_needed(is_welcome, looked_up):
    assert not is_welcome("other.example")
    assert is_welcome("lab7", address="0.0.0.0")
    assert not looked_up
    assert not any(is_welcome(name, address="0.0.0.0") for name in ("a.example", "b.example"))
    assert len(looked_up) == 1


@pytest.mark.parametrize(
    ("allowed", "host", "origin", "welcome"),
    [
        ("Class.example:8443", "class.example:8443", None, True),
        ("class.example:8443", "class.example:8443", "https://class.example:8443", True),
        ("class.example:8443", "class.example", "https://class.example:8443", True),
        ("class.example:8443", "127.0.0.1:8501", "https://class.example:8443", True),
        ("class.example:8443", "127.0.0.1:8501", "https://class.example:9000", False),
        ("class.example:8443", "127.0.0.1:8501", "https://class.example", False),
        ("class.example:8443", "other.example:8443", None, False),
        ("class.example:443", "127.0.0.1:8501", "https://class.example", True),
        ("class.example", "127.0.0.1:8501", "https://class.example:8443", True),
        ("2001:db8::7", "[2001:db8::7]:8501", "http://[2001:db8::7]:8443", True),
        ("[2001:db8::7]:8443", "[2001:db8::7]:8443", None, True),
        ("not/a/name", "127.0.0.1:8501", "null", False),
    ],
)
def test_an_allowed_name_may_have_a_port(is_welcome, allowed, host, origin, welcome):
    assert is_welcome(host, origin, allowed=allowed) == welcome
