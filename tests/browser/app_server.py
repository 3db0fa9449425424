"""The app as the tests run it: with gates, and a note in a file for any look-up of an address."""

import sys
from pathlib import Path

from streamlit import net_util

from tests import gates
from twoclub.cli import main
from twoclub.ui.shell import results, sources


def look_up():
    Path("looked up").touch()


net_util.get_external_ip = net_util.get_internal_ip = look_up
results.solve_live, sources.read_bytes = gates.solve_live, gates.read_held
sys.exit(main(["--no-browser", "--port", *sys.argv[1:]]))
