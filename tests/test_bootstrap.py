"""What bootstrap.py does with a ``.venv`` that is already there. Nothing is installed."""

import sys
from types import SimpleNamespace

import pytest

import bootstrap


@pytest.fixture
def folder(tmp_path, monkeypatch):
    folder, run = tmp_path.resolve() / ".venv", bootstrap.run
    monkeypatch.setattr(bootstrap, "ENVIRONMENT", folder)
    monkeypatch.setattr(bootstrap, "PYTHON", folder / "absent")
    monkeypatch.setattr(bootstrap, "run", lambda *words: run(*words, "--without-pip"))
    return folder


def test_a_folder_that_it_did_not_make_is_left_alone(folder):
    folder.mkdir()
    (folder / "pyvenv.cfg").write_text("mine")
    with pytest.raises(SystemExit, match="Move or delete it"):
        bootstrap.create_environment()
    assert [file.read_text() for file in folder.iterdir()] == ["mine"]


@pytest.mark.skipif(sys.platform == "win32", reason="links need a privilege on Windows")
def test_nothing_is_cleared_through_a_link(folder, tmp_path):
    bootstrap.create_environment()
    folder.symlink_to(folder.rename(tmp_path / "elsewhere"))
    (folder / "notes.txt").write_text("mine")
    with pytest.raises(SystemExit, match="Move or delete it"):
        bootstrap.create_environment()
    assert (tmp_path / "elsewhere/notes.txt").read_text() == "mine"


def test_its_own_broken_environment_is_made_again(folder):
    folder.mkdir()
    bootstrap.create_environment()
    (folder / "pyvenv.cfg").rename(folder / "broken.cfg")
    bootstrap.create_environment()
    assert [file.name for file in folder.glob("*.cfg")] == ["pyvenv.cfg"]


def test_an_intel_mac_is_told_which_pythons_have_numba(folder, monkeypatch):
    mac = SimpleNamespace(**vars(sys) | {"platform": "darwin", "version_info": (3, 14, 0)})
    monkeypatch.setattr(bootstrap, "sys", mac)
    monkeypatch.setattr(bootstrap, "platform", SimpleNamespace(machine=lambda: "x86_64"))
    with pytest.raises(SystemExit, match=r"Intel Macs do not have for Python 3\.14"):
        bootstrap.create_environment()
    assert not folder.exists()
