"""Threads, signals and the command. `ENDLESS` would take days, so no test depends on the speed of the machine."""

import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

import sigbasis

ENDLESS = sigbasis.example("cyclic", 12, 32003)
COMMAND = [sys.executable, "-m", "sigbasis"]


def test_a_time_limit_raises():
    with pytest.raises(sigbasis.TimeLimitError):
        ENDLESS.groebner(timeout=0.1)


@pytest.fixture
def ctrl_c():
    """A shell starts its background jobs with Ctrl-C ignored, and Python then installs no handler."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.mark.usefixtures("ctrl_c")
@pytest.mark.parametrize(
    "work",
    [
        lambda: ENDLESS.groebner(timeout=120),
        lambda: ENDLESS.signature_basis(timeout=120),
        lambda: ENDLESS[0] ** 1000,
        lambda: sigbasis.testing.Campaign(seconds=120).run(),
    ],
)
def test_ctrl_c_from_another_thread_ends_the_work(work):
    # The timer runs Python code, which it can only if the GIL is released.
    threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        work()
    assert caught.value.__context__ is None


def run(*arguments, text=""):
    return subprocess.run([*COMMAND, *arguments], input=text, capture_output=True, text=True, check=False)


def test_the_command_has_its_results_and_exit_statuses():
    assert run("gb", "-", text="x,y\n7\nx^2-y, x*y-1").stdout == "x,y\n7\ny^2+6*x,\nx*y+6,\nx^2+6*y\n"
    assert run("lift", "-e", "x^2", "x").returncode == 1
    assert run("gb", "-e", "x^").returncode == 2
    assert run("gb", "-", "--timeout", "0.1", text=str(ENDLESS)).returncode == 3


def test_the_versions_agree():
    manifest = (Path(__file__).parents[3] / "Cargo.toml").read_text()
    assert f'\nversion = "{sigbasis.__version__}"' in manifest
    assert run("--version").stdout == f"sigbasis {sigbasis.__version__}\n"
