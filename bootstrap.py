"""Set twoclub up in ``.venv``, with nothing but Python.

python bootstrap.py [ARGS]        install, then run ``twoclub ARGS`` (the app, without any)
python bootstrap.py test [ARGS]   install the development tools too, then run ``pytest ARGS``
python bootstrap.py test --quick  only the tests that need no browser or server
"""

from __future__ import annotations

import hashlib
import os
import platform
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
MARK = "made-by-bootstrap.txt"
OLDEST_PYTHON = (3, 11)
NEWEST_PYTHON_ON_INTEL_MACS = (3, 13)


def run(*command: str | Path, folder: Path | None = None) -> int:
    """Run a command to its end, and give its exit code."""
    with subprocess.Popen([str(word) for word in command], cwd=folder) as process:
        while True:
            try:
                return process.wait()
            except KeyboardInterrupt:
                pass  # the command got the Ctrl-C too, and may have a result to print


def may_be_cleared() -> bool:
    """Whether the environment's folder is empty or was made here. A link is someone else's."""
    if ENVIRONMENT.resolve() != ENVIRONMENT or not ENVIRONMENT.is_dir():
        return False
    return (ENVIRONMENT / MARK).is_file() or not any(ENVIRONMENT.iterdir())


def create_environment() -> None:
    """Make the virtual environment, unless a working one is there."""
    check = [str(PYTHON), "-m", "pip", "--version"]
    if PYTHON.exists() and subprocess.run(check, capture_output=True).returncode == 0:
        return
    intel_mac = (sys.platform, platform.machine()) == ("darwin", "x86_64")
    if intel_mac and sys.version_info[:2] > NEWEST_PYTHON_ON_INTEL_MACS:
        sys.exit(
            "twoclub needs numba, which Intel Macs do not have for Python 3.14 or newer. "
            "Run this with Python 3.11, 3.12 or 3.13."
        )
    if os.path.lexists(ENVIRONMENT) and not may_be_cleared():
        sys.exit(
            f"{ENVIRONMENT} is not a working environment with pip, and may hold files of yours. "
            "Move or delete it, and run this again."
        )
    print(f"Creating {ENVIRONMENT}", file=sys.stderr)
    failed = run(sys.executable, "-m", "venv", "--clear", ENVIRONMENT)
    if ENVIRONMENT.is_dir():  # also if half made, so that the next try may clear it
        (ENVIRONMENT / MARK).write_text("bootstrap.py empties this folder if it stops working.\n")
    if failed:
        sys.exit("Could not create the environment. On Debian and Ubuntu, install python3-venv.")


def install(with_tools: bool) -> None:
    """Install twoclub, unless that was done since it last moved or its requirements changed."""
    state = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = ENVIRONMENT / "installed.txt"
    installed = stamp.read_text() if stamp.exists() else ""
    if installed == f"{state} dev" or (installed == state and not with_tools):
        return
    create_environment()
    print("Installing twoclub. The first time, this takes a few minutes.", file=sys.stderr)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if run(*pip, "--editable", ".[dev]" if with_tools else ".", folder=ROOT):
        sys.exit("The installation failed; pip's messages above say why.")
    if with_tools:  # the app compiles them by itself, once it is open
        print("Compiling the solver's inner loops.", file=sys.stderr)
        run(PYTHON, "-c", "from twoclub.solvers.backends import jit; jit.warm_up()")
    stamp.write_text(f"{state} dev" if with_tools else state)


def main(arguments: list[str]) -> int:
    """Install what the command needs, and run it."""
    if sys.version_info[:2] < OLDEST_PYTHON:
        sys.exit(f"twoclub needs Python 3.11 or newer, and this is {sys.version.split()[0]}.")
    testing = arguments[:1] == ["test"]
    install(with_tools=testing)
    if testing:
        workers = ["--numprocesses=auto", "--maxprocesses=4", "--dist=worksteal"]
        return run(PYTHON, "-m", "pytest", *workers, *arguments[1:], folder=ROOT)
    return run(PYTHON, "-m", "twoclub", *arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
