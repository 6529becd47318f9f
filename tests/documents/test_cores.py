"""Work that is shared among processes: its results, its errors, and that nothing is left when it is stopped."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time

import pytest
from support import ROOT

from graphkin.documents import cores
from graphkin.errors import GraphkinError

PATIENCE = 120
"""Seconds after which a process that should have ended is taken to hang."""
posix_only = pytest.mark.skipif(os.name != "posix", reason="Windows cannot send this signal")

# `assign`, with two workers and other jobs. The first job's file is drafted, and the rest do not finish.
SLOW_ASSIGN = """
import multiprocessing, signal, sys, time

if __name__ == "__main__":
    from graphkin.cli import assign as command, main
    from graphkin.documents import cores
    from graphkin.files.writing import write_whole

    def assign(options):
        done = cores.on_all_cores(time.sleep, [0, 600, 600])
        files = ((options.output / "questions" / f"{k}.pdf", b"x") for k, _ in enumerate(done))
        write_whole(files, folder=options.output)

    multiprocessing.set_start_method(sys.argv[1])
    signal.signal(signal.SIGINT, signal.default_int_handler)
    if hasattr(signal, "SIGHUP"):
        signal.signal(signal.SIGHUP, getattr(signal, sys.argv[2]))
    cores.usable_cores = lambda: 2
    command.assign = assign
    sys.exit(main(["assign", "problem.toml", "--roster", "names.txt", "-o", "set"]))
"""


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(cores, "usable_cores", lambda: 2)
    others = set(multiprocessing.active_children())
    yield
    assert set(multiprocessing.active_children()) <= others


@pytest.fixture
def assigning(tmp_path):
    """Starts the slow `assign`, and gives its process once a file is drafted."""
    (tmp_path / "slow.py").write_text(SLOW_ASSIGN)
    started = []

    def start(method, hang_up="SIG_DFL"):
        if method not in multiprocessing.get_all_start_methods() or (method, sys.platform) == ("fork", "darwin"):
            pytest.skip(f"this system does not {method}")
        process = subprocess.Popen(
            [sys.executable, "slow.py", method, hang_up],
            cwd=tmp_path,
            env={**os.environ, "PYTHONPATH": str(ROOT)},
            stderr=subprocess.PIPE,
            start_new_session=True,
        )
        started.append(process)
        deadline = time.monotonic() + PATIENCE
        while not any(path.is_file() for path in tmp_path.glob("set/questions/*")):
            assert process.poll() is None, process.stderr.read()
            assert time.monotonic() < deadline
            time.sleep(0.02)
        return process

    yield start
    for process in started:
        process.kill()


def last_words(process):
    """What was written as errors. Workers share that pipe, so it closes only when the last of them has ended."""
    return process.communicate(timeout=PATIENCE)[1]


def test_results_come_in_order(two_cores):
    assert list(cores.on_all_cores(abs, range(0, -50, -1))) == list(range(50))


def test_an_error_comes_in_its_turn(two_cores):
    results = cores.on_all_cores(int, ["1", "2", "three", "4"])
    assert [next(results), next(results)] == [1, 2]
    with pytest.raises(ValueError, match="three"):
        next(results)


def test_work_that_is_given_up_is_not_waited_for(two_cores):
    results = cores.on_all_cores(time.sleep, [0, 600, 600])
    others = set(multiprocessing.active_children())
    assert next(results) is None
    workers = set(multiprocessing.active_children()) - others
    assert len(workers) == 2
    results.close()
    assert not any(worker.is_alive() for worker in workers)


def test_a_worker_that_dies_is_reported(two_cores):
    with pytest.raises(GraphkinError, match="ended before it was done"):
        list(cores.on_all_cores(os._exit, [1, 1]))


@posix_only
@pytest.mark.parametrize(
    ("method", "name", "to_all"),
    [
        ("fork", "SIGTERM", False),
        ("spawn", "SIGTERM", True),
        ("fork", "SIGHUP", True),
        ("fork", "SIGINT", True),
    ],
)
def test_a_stopped_command_leaves_no_worker_and_no_file(assigning, tmp_path, method, name, to_all):
    process = assigning(method)
    number = getattr(signal, name)
    (os.killpg if to_all else os.kill)(process.pid, number)
    assert last_words(process) == b""
    assert process.returncode == (130 if name == "SIGINT" else -number)
    assert not (tmp_path / "set").exists()


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_no_worker_outlives_a_command_that_is_killed(assigning, method):
    process = assigning(method)
    process.kill()
    assert b"Traceback" not in last_words(process)


@posix_only
def test_a_hang_up_that_is_ignored_stays_so(assigning):
    process = assigning("fork", hang_up="SIG_IGN")
    os.killpg(process.pid, signal.SIGHUP)
    process.terminate()
    assert last_words(process) == b""
    assert process.returncode == -signal.SIGTERM


def test_neither_importing_nor_a_finished_command_leaves_a_signal_handled():
    program = (
        "import signal, sys\n"
        "handlers = lambda: [signal.getsignal(number) for number in signal.valid_signals()]\n"
        "before = handlers()\n"
        "import graphkin.cli, graphkin.documents.cores\n"
        "assert handlers() == before\n"
        "assert graphkin.cli.main(['new']) == 0\n"
        "assert handlers() == before\n"
    )
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True)
    assert done.returncode == 0, done.stderr
