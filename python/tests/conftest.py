import os
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session", autouse=True)
def environment(tmp_path_factory):
    """The clone's timex, with this Python as its trainer and a job cache of its own."""
    os.environ["TIMEX_PYTHON"] = sys.executable
    os.environ["TIMEX_CACHE"] = str(tmp_path_factory.mktemp("cache"))
    os.environ.pop("TIMEX_BIN", None)


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def timex(tmp_path):
    def run(*words, status=0, **env):
        command = ["node", ROOT / "bin/timex.js", *words]
        done = subprocess.run(
            command, cwd=tmp_path, env={**os.environ, **env}, check=False, capture_output=True, text=True
        )
        assert done.returncode == status, done.stderr
        return done

    return run
