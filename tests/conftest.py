import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests import gates, sweeps
from twoclub.jobs.worker import _LONG_NICENESS

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[*HealthCheck]
)
settings.load_profile("seeded")

# Workers yield to all other programs, and their time limits go by the clock. With the browsers at
# the same low priority, the tests beside one cannot starve its jobs.
if hasattr(os, "nice"):
    os.nice(max(0, _LONG_NICENESS - os.nice(0)))


def pytest_addoption(parser):
    parser.addoption(
        "--quick", action="store_true", help="no browser or server, and shorter sweeps"
    )


def pytest_configure(config):
    if config.getoption("quick"):
        sweeps.stride = sweeps.QUICK_STRIDE


def pytest_ignore_collect(collection_path, config):
    return True if config.getoption("quick") and collection_path.name == "browser" else None


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        items[:] = [item for item in items if not item.get_closest_marker("slow")]


@pytest.fixture(scope="session", autouse=True)
def _folder_of_gates(tmp_path_factory):
    os.environ[gates.FOLDER] = str(tmp_path_factory.mktemp("gates"))


@pytest.fixture
def gate():
    """It is open after the test, so that nothing waits for ever."""
    held = gates.Gate()
    yield held
    held.finish()


@pytest.fixture(scope="session")
def shared():
    """The folder of third-party graphs beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("needs the third-party graphs in ../shared")
    return folder
