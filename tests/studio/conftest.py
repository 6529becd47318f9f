"""The studios and the browser that the studio's tests use."""

import pytest
from playwright.sync_api import sync_playwright
from studios import FOUR_BAR, Studio, settle

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
"""Chromium's flags that keep it from using the network on its own account."""


@pytest.fixture(scope="session")
def shared_studio(tmp_path_factory):
    """One studio for all the tests that do not stop it, since a start is slow. Tests take it through `studio`."""
    folder = tmp_path_factory.mktemp("studio")
    file = folder / "inner" / "mine.toml"
    file.parent.mkdir()
    file.write_text(FOUR_BAR, "utf-8")
    studio = Studio(file, folder / "state")
    yield studio
    studio.interrupt()


@pytest.fixture
def studio(shared_studio):
    """A studio that has opened a copy of the four-bar, and has no unsaved work."""
    shared_studio.file.write_text(FOUR_BAR, "utf-8")
    for copy in shared_studio.copies():
        copy.unlink()
    return shared_studio


@pytest.fixture
def start_studio(tmp_path):
    """Starts a studio for this test alone, on a copy of the four-bar under some name, or on no file."""
    started = []

    def start(name="mine.toml", port=0):
        file = tmp_path / name if name else None
        if file and not file.exists():
            file.parent.mkdir(exist_ok=True)
            file.write_text(FOUR_BAR, "utf-8")
        started.append(Studio(file, tmp_path / "state", port))
        return started[-1]

    yield start
    for studio in started:
        studio.interrupt()


@pytest.fixture(scope="module")
def browser(program):
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program("chromium", "chromium-browser", "google-chrome"), args=QUIET
        )


@pytest.fixture
def open_tab(browser):
    """Opens a studio in a new tab of one browser. No tab may meet an error, or ask anything of another server."""
    trouble = []
    context = browser.new_context(viewport={"width": 1366, "height": 768})

    def open_tab(studio):
        def note_if_foreign(request):
            if not request.url.startswith((studio.address, "blob:", "data:")):
                trouble.append(request.url)

        page = context.new_page()
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", note_if_foreign)
        page.goto(studio.address)
        settle(page)
        return page

    yield open_tab
    for page in context.pages:
        page.wait_for_selector("body:not([data-keeping])")
    context.close()
    assert trouble == []


@pytest.fixture
def page(studio, open_tab):
    return open_tab(studio)
