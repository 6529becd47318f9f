"""The studio's speed, as the browser measures it from a request to the next painted frame: python benchmarks/studio.py

It needs Chromium and the dev extra.
"""

import cmath
import os
import shutil
import statistics
import subprocess
import sys
import tempfile

from playwright.sync_api import sync_playwright

from graphkin.files.starters import starter

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def place_of(page, name):
    box = page.locator(f'#sketch [data-point="{name}"]').bounding_box()
    return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def report(page, name):
    times = page.evaluate(f"performance.getEntriesByName('{name}').map(entry => entry.duration)")[3:]
    print(f"{name}: median {statistics.median(times):.0f} ms, worst {max(times):.0f} ms, of {len(times)}")


def measure(page):
    text = page.input_value("#text")
    for angle in range(61, 91):
        page.fill("#text", text.replace("theta2 = 60", f"theta2 = {angle}"))
        page.wait_for_timeout(300)
        page.wait_for_selector("body:not([data-busy])")  # On a slow machine, the next edit would overtake this one.
    report(page, "edit")
    hub = place_of(page, "O2")
    pin = place_of(page, "A")
    page.mouse.move(pin.real, pin.imag)
    page.mouse.down()
    for step in range(1, 73):
        to = hub + (pin - hub) * cmath.rect(1, cmath.tau * step / 72)
        page.mouse.move(to.real, to.imag)
        page.wait_for_timeout(80)
    report(page, "drag")


if __name__ == "__main__":
    words = [sys.executable, "-m", "graphkin", "studio", starter("four-bar"), "--no-browser"]
    with (
        tempfile.TemporaryDirectory() as state,  # Or these edits would come back as the user's unsaved work.
        subprocess.Popen(
            words, stdout=subprocess.PIPE, text=True, env=os.environ | {"XDG_STATE_HOME": state}
        ) as studio,
        sync_playwright() as playwright,
    ):
        try:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
            page = browser.new_page(viewport={"width": 1366, "height": 768})
            page.goto(studio.stdout.readline().split()[-1])
            page.wait_for_selector("body[data-ready]")
            measure(page)
        finally:
            studio.terminate()
