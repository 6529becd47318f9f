"""The studio's server answers only its own page, and touches only its own file."""

import asyncio
import json
import os
import subprocess
import sys
import time
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import permutations
from urllib.parse import urlsplit

import pytest
from scale import chain
from studios import FOUR_BAR, ask, send
from support import path_of

from graphkin.cli import main
from graphkin.studio.opened import OpenedFile
from graphkin.studio.worker import Worker

pytestmark = pytest.mark.xdist_group("guards")


def test_it_needs_the_secret_its_host_and_its_origin(studio):
    own = urlsplit(studio.address).netloc
    assert send(studio, "")[0] == send(studio, "api/open", {}, Origin=f"http://{own}")[0] == 200
    for path in ("/", "/api/open", "/wrong/", urlsplit(studio.address).path[:-2] + "/"):
        assert send(studio, path)[0] == 403
    assert send(studio, "", Host="elsewhere.example")[0] == 403
    stamp = ask(studio, "open")["stamp"]
    for origin in ("http://elsewhere.example", "null", f"http://{own}0"):
        assert send(studio, "api/save", {"text": "", "stamp": stamp}, Origin=origin)[0] == 403
    assert studio.saved() == FOUR_BAR


def test_it_serves_only_its_own_files(studio):
    assert send(studio, "viewer.js")[0] == 200
    for name in ("../server.py", "..%2Fserver.py", "server.py"):
        assert send(studio, name)[0] == 404


def test_large_and_malformed_requests_are_refused(studio):
    assert send(studio, "api/view", b"", Content_Length="3000000")[0] == 413
    assert send(studio, "api/view", b"0\r\n\r\n", Transfer_Encoding="chunked")[0] == 411
    for content in (b"{", b"[]", b'{"text": 3}', b"[" * 100_000):
        assert send(studio, "api/view", content)[0] == 400


def test_an_incomplete_gesture_and_an_unknown_download_get_an_error(studio):
    assert "error" in ask(studio, "view", text="", gesture={"tool": "bar"})
    assert "no download" in ask(studio, "download", text=FOUR_BAR, kind="../sheet.pdf")["error"]


def test_a_path_is_read_only_from_the_files_own_folder(studio):
    inner = studio.file.parent
    for folder in (inner, inner.parent):
        (folder / "path.csv").write_text("x,y\n0.4,0.5\n0.5,0.4\n")
    outside = ["../path.csv", str(inner.parent / "path.csv")]
    with suppress(OSError):  # Windows lets only some users make links.
        (inner / "link.csv").symlink_to(inner.parent / "path.csv")
        outside.append("link.csv")

    def plotted(name, loose=False):
        text = (
            path_of("arm-2r").read_text("utf-8").partition("[path]")[0]
            + f"\n[path]\nspeed = 0.1\nfile = {json.dumps(name)}"
        )
        return ask(studio, "study", text=text, plot="coupler", loose=loose)

    assert "pages" in plotted("path.csv")
    assert "only for that problem" in plotted("path.csv", loose=True)["error"]
    for name in outside:
        assert "reads only files in the folder" in plotted(name)["error"]


def test_saving_asks_before_writing_over_another_change(studio):
    stamp = ask(studio, "open")["stamp"]
    studio.file.write_bytes(b"# changed outside\r\n")
    agreed = ask(studio, "save", text="# mine\n", stamp=stamp)["changed"]
    studio.file.write_bytes(b"# changed again\r\n")
    agreed = ask(studio, "save", text="# mine\n", stamp=agreed)["changed"]
    assert studio.file.read_bytes() == b"# changed again\r\n"
    assert "stamp" in ask(studio, "save", text="# mine\n", stamp=agreed, path="other.toml")
    assert studio.file.read_bytes() == b"# mine\r\n" and not (studio.file.parent / "other.toml").exists()


def test_a_text_that_did_not_come_from_the_file_is_never_written(studio, tmp_path):
    twin = tmp_path / studio.file.name
    twin.write_bytes(studio.file.read_bytes())
    for claim in ({}, {"anyway": True}, {"stamp": ""}, {"stamp": OpenedFile(twin).read()[1]}):
        assert "did not come from mine.toml" in ask(studio, "save", text="", **claim)["error"]
    assert studio.saved() == FOUR_BAR


def new_work():
    """All that the page sends of some unsaved work, but for its text."""
    return {"id": str(uuid.uuid4()), "name": "a.toml", "stamp": "", "home": "", "downloaded": False, "time": 1}


def test_work_with_a_bad_id_or_no_text_is_not_kept(studio):
    work = new_work()
    assert "error" in ask(studio, "keep", **work | {"id": "../beside"}, text="")
    assert "error" in ask(studio, "keep", **work)
    assert not list(studio.state.rglob("*.json"))


def test_the_latest_copy_is_kept_in_private_and_outlives_a_damaged_neighbour(studio):
    work = new_work()
    ask(studio, "keep", **work, text="later \ud83d", sent=2)
    ask(studio, "keep", **work, text="earlier", sent=1)
    assert os.name == "nt" or studio.copies()[0].parent.stat().st_mode & 0o077 == 0
    studio.copies()[0].with_name("damaged.json").write_text('{"id": ')
    assert ask(studio, "unsaved")["works"] == [work | {"text": "later \ud83d"}]


def test_a_gesture_is_not_dropped_for_a_later_request():
    async def overtake():
        gesture = {"text": FOUR_BAR, "gesture": {"tool": "given", "name": "theta2", "value": "70"}, "bare": True}
        plain = {"text": FOUR_BAR, "bare": True}
        jobs = [(gesture, True), (gesture, True), (plain, False), (plain, False)]
        return await asyncio.gather(*(worker.run("view", *job) for job in jobs))

    worker = Worker(None, latest_wins=True)
    try:
        running, waiting, overtaken, last = asyncio.run(overtake())
    finally:
        worker.close()
    assert running["text"] == waiting["text"] == FOUR_BAR.replace("theta2 = 60", "theta2 = 70")
    assert overtaken == {"stale": True} and last["text"] == FOUR_BAR


def test_a_tab_s_latest_job_is_done_in_whatever_order_its_jobs_arrive(monkeypatch):
    async def arrive(order):
        worker = Worker(None, latest_wins=True)
        replies = await asyncio.gather(*(worker.run("view", {"tab": "one", "number": k}, False) for k in order))
        return replies[order.index(3)]

    monkeypatch.setattr(Worker, "start", lambda worker: None)
    monkeypatch.setattr(Worker, "_exchange", lambda worker, job, request: {"done": request["number"]})
    for order in permutations([1, 2, 3]):
        assert asyncio.run(arrive(order)) == {"done": 3}


@pytest.mark.parametrize("ending", ["terminate", "kill"])
def test_a_busy_worker_ends_with_the_server(start_studio, ending):
    studio = start_studio()
    assert "B" in ask(studio, "view", text=FOUR_BAR, bare=True)["sketch"]["points"]
    with ThreadPoolExecutor() as pool:
        # Each would take many minutes. The second must not start a new worker.
        pool.submit(ask, studio, "download", text=chain(100), kind="slides.png")
        pool.submit(ask, studio, "download", text=chain(100), kind="slides.png")
        time.sleep(0.5)
        getattr(studio.process, ending)()
        # The workers share the server's output, which is closed only when the last of them has ended.
        assert "Traceback" not in studio.process.communicate(timeout=30)[1]


def test_a_slow_problem_is_given_up_for_a_later_one(studio):
    with ThreadPoolExecutor() as pool:
        slow = pool.submit(ask, studio, "view", text=chain(100))
        time.sleep(0.5)
        assert 'data-figure="velocity"' in ask(studio, "view", text=FOUR_BAR)["pages"][0]
        assert slow.result() == {"stale": True}


def test_a_taken_port_gets_a_plain_message(studio, capsys):
    assert main(["studio", "--port", str(urlsplit(studio.address).port), "--no-browser"]) == 2
    assert "is taken" in capsys.readouterr().err


def test_only_the_studio_imports_its_server():
    script = (
        f"import sys; from graphkin.cli import main; main(['solve', {str(path_of('four-bar'))!r}]); print(*sys.modules)"
    )
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert "numpy" in loaded and not {"starlette", "uvicorn", "tomlkit"} & set(loaded)
