"""Saved work: its limits, and whose files it may touch."""

import errno
import os
import time

import networkx as nx
import pytest

from twoclub.core.errors import InputError
from twoclub.formats.projects.project import Project, to_bytes
from twoclub.ui.shell import store
from twoclub.ui.shell.store import Copy, Store

PROJECT = Project(nx.path_graph("abcd"), "Four", {"b": 2})
MINE, THEIRS = "1" * 32, "2" * 32


def new(digit):
    return Copy(digit * 32)


def age(files, seconds):
    for file in files:
        os.utime(file, (0, time.time() - seconds))


def fill(disk, root, digits, sample=None):
    for seconds, digit in enumerate(reversed(digits), 1):
        age(root.glob(f"*/{disk.save(new(digit), PROJECT, sample).id}.*"), seconds)


def test_the_oldest_go_first_and_samples_push_out_only_samples(tmp_path, monkeypatch):
    mine, theirs = Store(tmp_path, MINE), Store(tmp_path, THEIRS)
    kept = theirs.save(new("0"), PROJECT, None)
    fill(mine, tmp_path, "abc")
    fill(mine, tmp_path, "789", "p4")
    monkeypatch.setattr(store, "MOST_GRAPHS", 3)
    monkeypatch.setattr(store, "MOST_SAMPLES", 1)
    mine.save(new("d"), PROJECT, None)
    assert {entry.id[0] for entry in mine.entries()} == set("bcd9")
    assert theirs.open(kept.id)[0].weights == {"b": 2}


def test_a_full_server_refuses_and_takes_nothing_from_others(tmp_path, monkeypatch):
    theirs = Store(tmp_path, THEIRS)
    theirs.save(new("0"), PROJECT, None)
    monkeypatch.setattr(store, "BYTES_IN_ALL", theirs.entries()[0].size + 100)
    with pytest.raises(InputError, match="has filled"):
        Store(tmp_path, MINE).save(new("a"), PROJECT, None)
    assert len(theirs.entries()) == 1


def test_a_full_disk_leaves_the_last_save_whole(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    disk = Store(tmp_path, MINE)
    copy = disk.save(new("a"), PROJECT, None)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match=r"^Cannot write to the disk: No space left"):
        disk.save(copy, Project(nx.path_graph("xy")), None)
    assert (disk.open(copy.id)[0].title, len(list(tmp_path.glob("*/*")))) == ("Four", 2)


def test_old_work_is_forgotten(tmp_path):
    for browser in MINE, THEIRS:
        Store(tmp_path, browser).save(new("a"), PROJECT, None)
    (tmp_path / MINE / f".twoclub-{'0' * 16}.tmp").touch()
    age(tmp_path.glob(f"{MINE}/*"), (store.MOST_DAYS + 1) * 86_400)
    store.forget_old(tmp_path)
    assert [folder.name for folder in tmp_path.glob("*/")] == [THEIRS]
    assert len(Store(tmp_path, THEIRS).entries()) == 1


def test_no_file_of_anyone_else_is_deleted_listed_or_counted(tmp_path, monkeypatch):
    root, elsewhere = tmp_path / "work", tmp_path / "elsewhere"
    Store(elsewhere, THEIRS).save(new("a"), PROJECT, None)
    foreign = {
        "thesis/chapter.tex": b"x" * 9_000,
        f"thesis/{'a' * 32}.twoclub": to_bytes(PROJECT),
        f"{MINE}/notes.txt": b"notes",
        f"{MINE}/my copy.twoclub": to_bytes(PROJECT),
        f"{MINE}/{'b' * 32}.json": b'{"cached by": "another program"}',
        f"{MINE}/{'c' * 32}.twoclub": b"no project",
    }
    for name, content in foreign.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_bytes(content)
    (root / "empty").mkdir()
    (root / ("e" * 32)).mkdir()
    try:
        (root / THEIRS).symlink_to(elsewhere / THEIRS)
        (root / MINE / f"{'d' * 32}.twoclub").symlink_to(next(elsewhere.glob("*/*.twoclub")))
    except OSError:
        pytest.skip("needs symbolic links")
    before = {file: file.is_file() and file.read_bytes() for file in tmp_path.rglob("*")}
    age(before, (store.MOST_DAYS + 1) * 86_400)
    monkeypatch.setattr(store, "MOST_GRAPHS", 1)
    monkeypatch.setattr(store, "BYTES_IN_ALL", 8_000)

    disk = Store(root, MINE)
    store.forget_old(root)
    for digit in "bcd":
        disk.delete(digit * 32)
        last = disk.save(new(digit), Project(nx.path_graph("xy")), None)
    assert [entry.id for entry in disk.entries()] == [last.id]
    assert all(file.exists() for file in before)
    assert {file: file.is_file() and file.read_bytes() for file in before} == before


def test_two_servers_that_edit_one_graph_keep_both_versions(tmp_path):
    def weighted(weight):
        return Project(PROJECT.graph, "Four", {"b": weight})

    one, other = Store(tmp_path, MINE), Store(tmp_path, MINE)
    first = one.save(new("a"), PROJECT, None)
    second = other.open(first.id)[3]
    for weight in 3, 4:
        first = one.save(first, weighted(weight), None)
        second = other.save(second, weighted(10 * weight), None)
    assert sorted(one.open(entry.id)[0].weights["b"] for entry in one.entries()) == [4, 40]
