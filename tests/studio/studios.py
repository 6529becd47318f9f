"""Running a studio for a test, asking it things, and working its page."""

import http.client
import json
import os
import re
import subprocess
import sys
from urllib.parse import urlsplit

from playwright.sync_api import expect
from support import ROOT, path_of

FOUR_BAR = path_of("four-bar").read_text("utf-8")
expect.set_options(timeout=30_000)

# Windows cannot send Ctrl-C to one process, so the studio raises it in itself when a line comes to its input.
COMMAND = """
import os, signal, sys, threading
from graphkin.cli import main

def interrupt():
    if os.read(0, 1):
        signal.raise_signal(signal.SIGINT)

threading.Thread(target=interrupt, daemon=True).start()
sys.exit(main())
"""


class Studio:
    """A running studio, which keeps its unsaved work under `state`."""

    def __init__(self, file, state, port=0):
        self.file = file
        self.state = state
        self.process = subprocess.Popen(
            [sys.executable, "-c", COMMAND, "studio", *([file] if file else []), "--no-browser", f"--port={port}"],
            cwd=ROOT,
            env={**os.environ, "XDG_STATE_HOME": str(state)},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        self.address = re.search(r"http://127\.0\.0\.1:[0-9]+/\S+", self.process.stdout.readline())[0]

    def interrupt(self):
        """Press Ctrl-C, after which it must end cleanly."""
        if self.process.poll() is None:
            assert (self.process.communicate("\n", timeout=60)[1], self.process.returncode) == ("", 0)

    def kill(self):
        self.process.kill()
        self.process.communicate(timeout=60)

    def copies(self):
        """The files in which unsaved work is kept."""
        return list(self.state.glob("graphkin/unsaved/*.json"))

    def kept(self):
        """The text of each copy of unsaved work."""
        return sorted(json.loads(path.read_bytes())["text"] for path in self.copies())

    def saved(self):
        """The text of the opened file, as it is on the disk."""
        return self.file.read_text("utf-8")


def send(studio, path, content=None, **headers):
    """Send the studio a request, and give the answer's status and body. It is a POST if there is content.

    A path is taken under the studio's secret address, unless it starts with a slash.
    """
    address = urlsplit(studio.address)
    connection = http.client.HTTPConnection(address.hostname, address.port)
    body = content if content is None or isinstance(content, bytes) else json.dumps(content)
    headers = {name.replace("_", "-"): value for name, value in headers.items()}
    connection.request(
        "GET" if body is None else "POST", path if path[:1] == "/" else address.path + path, body, headers
    )
    response = connection.getresponse()
    return response.status, response.read()


def ask(studio, job, **content):
    """Ask the studio for a job, as its page does, and give the reply."""
    return json.loads(send(studio, f"api/{job}", content)[1])


class Held:
    """A slow server: the page's requests for a job wait here until they are let go."""

    def __init__(self, page, job):
        self.page = page
        self.routes = []
        self.is_holding = True
        page.route(f"**/api/{job}", lambda route: self.routes.append(route) if self.is_holding else route.continue_())

    def let_go(self):
        self.is_holding = False
        while self.routes:
            self.routes.pop(0).continue_()


def settle(page):
    """Wait until the page has started, solved its text and sent its copies of unsaved work."""
    page.wait_for_selector("body[data-ready]:not([data-busy]):not([data-keeping])")


def text_has(page, pattern):
    """Wait until the editor's text matches a regular expression, and the page has settled."""
    expect(page.locator("#text")).to_have_value(re.compile(pattern))
    settle(page)


def text_is(page, text):
    expect(page.locator("#text")).to_have_value(text)
    settle(page)


def write(page, text):
    page.fill("#text", text)
    settle(page)


def middle(page, selector):
    """The middle of an element, in pixels, as the complex number x + yj. The y axis runs down."""
    box = page.locator(selector).first.bounding_box()
    return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def pin(page, name):
    """Where a point of the sketch is on the screen."""
    return middle(page, f'#sketch [data-point="{name}"]')


def click(page, *places):
    for place in places:
        page.mouse.click(place.real, place.imag)


def drag_the_crank_to_135_degrees(page):
    """Drag the four-bar's crank pin to a place as far above its pivot as it is to the left."""
    start = pin(page, "A")
    pivot = pin(page, "O2")
    page.mouse.move(start.real, start.imag)
    page.mouse.down()
    page.mouse.move(pivot.real - 60, pivot.imag - 60, steps=5)
    page.mouse.up()


def blank(page):
    """Start a blank page from New…."""
    page.click("#start")
    page.click("#blank")
    expect(page.locator("#freedoms")).to_contain_text("0 freedoms")


def save(page, status="Saved."):
    """Press Ctrl+S, and wait for the header to give this status."""
    page.keyboard.press("Control+s")
    expect(page.locator("#status")).to_have_text(status)
    settle(page)


def downloaded(page, action):
    """The name and the content of the file that an action downloads."""
    with page.expect_download() as download:
        action()
    return download.value.suggested_filename, download.value.path().read_bytes()


def reload(page):
    """Reload the page, agreeing to leave it if it asks."""

    def leave(dialog):
        dialog.accept()

    page.on("dialog", leave)
    page.reload()
    settle(page)
    page.remove_listener("dialog", leave)


def close(page):
    """Close a tab as a user does, and give the kinds of question that it asked."""
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.type), dialog.accept()))
    page.click("h1")  # A browser asks only on a page that has been used.
    with page.expect_event("close"):
        page.close(run_before_unload=True)
    return asked
