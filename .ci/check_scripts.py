"""Lint, format and type checks for the browser code: Biome, and tsc on its JSDoc.

Run it with the Python of .venv, which brings Node. With --write, Biome mends what it can.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
PATH = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
EXEMPT = set((ROOT / ".ci/exempt-scripts.txt").read_text(encoding="utf-8").splitlines())


def npm(*words: str) -> subprocess.CompletedProcess[str]:
    """Run npm in the project, and collect what it prints."""
    return subprocess.run(
        [shutil.which("npm", path=PATH) or "npm", *words],
        cwd=ROOT,
        env={**os.environ, "PATH": PATH},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    )


def lint_faults(flags: list[str]) -> list[str]:
    """Biome's report, if it has any complaint."""
    patterns = "twoclub/**/*.js", "twoclub/**/*.ts", "twoclub/**/*.css", "tests/**/*.js"
    found = {file.relative_to(ROOT).as_posix() for each in patterns for file in ROOT.glob(each)}
    files = [*sorted(found - EXEMPT), "benchmarks/clicking.js"]
    result = npm("exec", "--", "biome", "check", "--error-on-warnings", *flags, *files)
    return [result.stdout] if result.returncode else []


def type_faults() -> list[str]:
    """tsc reads exempt scripts for their types, and its complaints about them are dropped."""
    result = npm("exec", "--", "tsc", "--pretty", "false")
    messages = [each for each in re.split(r"\n(?=\S)", result.stdout) if each.strip()]
    if result.returncode and not messages:
        return ["tsc failed without a message."]
    faults = (message for message in messages if not message.startswith("npm warn"))
    return [message for message in faults if message.partition("(")[0] not in EXEMPT]


def main(flags: list[str]) -> int:
    """Install the two tools if need be, and run them."""
    if not (ROOT / "node_modules").is_dir() and (install := npm("ci")).returncode:
        sys.exit(install.stdout)
    faults = lint_faults(flags) + type_faults()
    print("\n".join(faults) or "The scripts pass Biome and tsc.")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
