"""The interactive page, the animation and the SVGs, in real headless Chromium."""

import io
import math
import subprocess

import numpy as np
import pytest
from PIL import Image, ImageFilter
from playwright.sync_api import expect, sync_playwright
from ruler import Sheet
from support import ROOT, path_of, problem

import graphkin as gk
from graphkin.linkages.documents.page import interactive_page

pytestmark = pytest.mark.xdist_group("browser")
TITLE = r"$5 <b> & \frac{ </script><script>window.hit=1</script>"
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


@pytest.fixture(scope="module")
def browser(program):
    path = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("pages")
    texts = {name: path_of(name).read_text() for name in ("four-bar", "piston-driven", "watt-six-bar")}
    texts["four-bar"] = texts["four-bar"].replace('"Crank-rocker with a coupler point"', f"'{TITLE}'")
    for name, text in texts.items():
        (folder / f"{name}.html").write_text(
            interactive_page(gk.loads(text)._stated.statement, None, {}), encoding="utf-8"
        )
    return folder


@pytest.fixture
def visit(browser, pages):
    """Opens one of the pages offline. No page may raise an error, or ask for anything outside itself."""
    trouble = []
    contexts = []

    def note_if_outside(request):
        if not request.url.startswith(("file:", "blob:", "data:")):
            trouble.append(request.url)

    def visit(name, **options):
        contexts.append(browser.new_context(**{"viewport": {"width": 1300, "height": 900}, "offline": True, **options}))
        page = contexts[-1].new_page()
        page.on("pageerror", trouble.append)
        page.on("request", note_if_outside)
        page.goto((pages / f"{name}.html").as_uri())
        page.wait_for_selector("body[data-ready]")
        return page

    yield visit
    for context in contexts:
        context.close()
    assert trouble == []


def value(page, name):
    """A quantity in the page's table, with clockwise as negative."""
    number, *sense = page.inner_text(f'[data-quantity="{name}"]').replace("−", "-").split()
    return float(number) * (-1 if sense == ["cw"] else 1)


def spot(page, name, figure="position"):
    """Where a point of a figure is on the screen, in pixels, with y down."""
    box = page.locator(f'#figure-{figure} [data-point="{name}"]').bounding_box()
    return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)


def drag_by_finger(page, start, end):
    session = page.context.new_cdp_session(page)
    for kind, at in (("touchStart", start), ("touchMove", (start + end) / 2), ("touchMove", end)):
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": at.real, "y": at.imag}]})
    page.wait_for_timeout(300)  # A finger that lifts while moving can start a fling, which takes the next tap.
    session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def drag(page, start, end):
    page.mouse.move(start.real, start.imag)
    page.mouse.down()
    page.mouse.move(end.real, end.imag, steps=6)
    page.mouse.up()


@pytest.mark.slow
def test_dragging_the_crank_moves_everything(visit):
    page = visit("four-bar")
    pivot = spot(page, "O2")
    pin = spot(page, "A")
    drag(page, pin, pivot + abs(pin - pivot) * np.exp(-1j * math.radians(150)))
    assert value(page, "theta2") == 150
    true = problem("four-bar").solve(theta2=150)
    assert [value(page, name) for name in ("omega4", "alpha3")] == pytest.approx(
        [true["omega4"], true["alpha3"]], rel=5e-3
    )
    for figure, tail, head, name in (("velocity", "pole", "B", "v_B"), ("centres", "I12", "I34", "r_B")):
        side = (spot(page, head, figure) - spot(page, tail, figure)).conjugate()
        assert np.angle(side / complex(*true[name])) == pytest.approx(0, abs=0.02)


def test_dragging_a_slider(visit):
    page = visit("piston-driven")
    pivot = spot(page, "O2")
    pin = spot(page, "B")
    drag(page, pin, pivot + (pin - pivot) * 130 / 170)
    assert value(page, "s4") == pytest.approx(130, abs=1)
    assert value(page, "theta2") == pytest.approx(problem("piston-driven").solve(s4=130)["theta2"], abs=1)


def test_by_keyboard_alone(visit):
    page = visit("four-bar")
    page.keyboard.press("ArrowRight")
    assert value(page, "theta2") == 62
    page.keyboard.press("a")
    assert value(page, "theta2") == 62
    assert value(page, "theta4") == pytest.approx(problem("four-bar").solve(theta2=62, assembly=2)["theta4"], abs=0.06)
    for key in "nn":
        page.keyboard.press(key)
    assert "Lay off" in page.inner_text("#caption")
    assert [page.is_visible(f'#figure-position [data-point="{name}"]') for name in "AB"] == [True, False]


def test_hovering_over_a_link_lights_its_vectors(visit):
    page = visit("four-bar")
    middle = (spot(page, "B") + spot(page, "O4")) / 2
    page.mouse.move(middle.real, middle.imag)
    lit = page.eval_on_selector_all("#figure-velocity .vector:not(.dim)", "all => all.map(e => e.dataset.link)")
    assert set(lit) == {"4"}


def test_saving_the_view_and_a_title_that_looks_like_code(visit, tmp_path):
    page = visit("four-bar")
    assert page.inner_text("h1") == TITLE
    assert page.evaluate("window.hit") is None
    with page.expect_download() as download:
        page.click("#save")
    download.value.save_as(tmp_path / "view.svg")
    page.goto((tmp_path / "view.svg").as_uri())
    assert page.locator("[data-figure]").count() == 4


def test_a_six_bar_on_a_phone(visit, pages):
    assert (pages / "watt-six-bar.html").stat().st_size < 2_000_000
    page = visit("watt-six-bar", viewport={"width": 360, "height": 740}, has_touch=True, is_mobile=True)
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    drag_by_finger(page, spot(page, "A"), spot(page, "O2") + 20)
    page.wait_for_function("document.getElementById('input').value !== '0'")
    assert abs(math.remainder(value(page, "theta2"), 360)) < 6
    page.tap("#next")
    expect(page.locator("#count")).to_contain_text("Step 1 of")


def test_the_page_fits_a_laptop_at_every_step(visit):
    page = visit("four-bar", viewport={"width": 1366, "height": 768})
    for _ in range(30):
        page.keyboard.press("n")
        boxes = page.eval_on_selector_all(
            "#next, #caption, #figure-acceleration, #graphs", "all => all.map(e => e.getBoundingClientRect().toJSON())"
        )
        assert len(boxes) == 4
        for box in boxes:
            assert 0 <= box["top"] < box["bottom"] <= 768
            assert box["right"] <= 1366
    assert page.evaluate("document.documentElement.scrollHeight") <= 768


def test_the_graphs_cursor_follows_the_linkage(visit):
    page = visit("four-bar")
    for _ in range(5):
        page.keyboard.press("ArrowRight")
    cursors = page.eval_on_selector_all("#graphs .cursor", "all => all.map(line => line.getAttribute('x1'))")
    assert cursors == [page.input_value("#input")] * 3
    box = page.locator("#graphs").bounding_box()
    page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)
    assert abs(math.remainder(value(page, "theta2") - 240, 360)) < 4


def test_playing_moves_the_linkage_and_reset_brings_it_back(visit):
    page = visit("four-bar")
    home = page.input_value("#input")
    page.click("#play")
    expect(page.locator("#input")).not_to_have_value(home)
    page.click("#play")
    expect(page.locator("#play")).to_have_attribute("aria-pressed", "false")
    page.click("#reset")
    assert value(page, "theta2") == 60


def test_the_animation_plays_by_itself(browser, tmp_path):
    (path,) = problem("four-bar").sweep().animate(frames=8, seconds=4).save(tmp_path / "a.svg")
    page = browser.new_page()
    page.goto(path.as_uri())
    for time, frame in ((0.1, 0), (1.2, 2), (3.9, 7), (4.6, 1)):
        page.evaluate(f"document.documentElement.pauseAnimations(); document.documentElement.setCurrentTime({time})")
        shown = page.eval_on_selector_all(".frame", "all => all.map(e => getComputedStyle(e).display !== 'none')")
        assert np.flatnonzero(shown).tolist() == [frame]


@pytest.mark.parametrize("name", ["four-bar", "quick-return", "stephenson-triad", "slider-crank-klein"])
def test_chromium_and_rsvg_show_the_same_picture(browser, program, name):
    path = ROOT / "gallery" / "pictures" / f"{name}.svg"
    sheet = Sheet(path.read_text(encoding="utf-8"))
    size = {"width": math.ceil(sheet.width * 96 / 25.4), "height": math.ceil(sheet.height * 96 / 25.4)}
    page = browser.new_page(viewport=size)
    page.goto(path.as_uri())
    theirs = subprocess.run([program("rsvg-convert"), "-b", "white", path], capture_output=True, check=True).stdout
    in_chromium = blurred(page.screenshot(), **size)
    assert in_chromium.std() > 5
    assert np.abs(in_chromium - blurred(theirs, **size)).max() < 45


def blurred(png, width, height):
    """A picture's pixels, blurred so that two ways of smoothing an edge look alike. The last row and column go."""
    image = Image.open(io.BytesIO(png)).convert("RGB").filter(ImageFilter.GaussianBlur(1.5))
    return np.asarray(image, float)[: height - 1, : width - 1]
