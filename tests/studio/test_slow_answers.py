"""In real Chromium: while the server is slow, busy or gone, no gesture is dropped and no old view passes for new."""

import pytest
from playwright.sync_api import expect
from studios import FOUR_BAR, Held, ask, downloaded, drag_the_crank_to_135_degrees, save, settle, text_is, write

from graphkin.studio.jobs import answer

pytestmark = pytest.mark.xdist_group("studio")
AT_70 = FOUR_BAR.replace("theta2 = 60", "theta2 = 70")


def give(page, name, value):
    """The gesture of clicking a given and typing its value."""
    page.click(f'[data-given="{name}"]')
    page.evaluate(
        "() => { window.shut = new Promise((done) => asking.addEventListener('close', () => setTimeout(done))) }"
    )
    page.keyboard.type(f"{value}\n")
    page.evaluate("window.shut")


def stale(page):
    """The views in sight that look stale."""
    return {name for name in ("sketch", "stage", "report", "answers") if page.is_visible(f"#{name}.outdated")}


def test_typing_and_saving_wait_for_the_gestures_before_them(page, studio):
    held = Held(page, "view")
    give(page, "theta2", 70)
    give(page, "omega2", 12)
    page.evaluate("text.focus(), text.setSelectionRange(text.value.length, text.value.length)")
    page.keyboard.type("not yet TOML")
    page.keyboard.press("Control+s")
    expect(page.locator("#status")).to_contain_text("Saving, as soon as")
    held.let_go()
    expect(page.locator("#status")).to_have_text("Saved.")
    both = AT_70.replace('"120 rpm ccw"', "12")
    assert both != AT_70 and studio.saved() == both + "not yet TOML"
    page.keyboard.type("!")
    text_is(page, both + "not yet TOML!")


def test_a_drag_reaches_the_file_and_the_download(page, studio):
    held = Held(page, "view")
    drag_the_crank_to_135_degrees(page)
    page.select_option("#format", "sheet.svg")
    page.click("#download")
    page.keyboard.press("Control+s")
    assert "θ2 = 135°" in downloaded(page, held.let_go)[1].decode()
    settle(page)
    assert "theta2 = 135" in studio.saved()


def test_undo_and_new_come_after_a_gesture(page, studio):
    held = Held(page, "view")
    give(page, "theta2", 70)
    give(page, "theta2", 80)
    may_close_unasked = page.evaluate("dispatchEvent(new Event('beforeunload', { cancelable: true }))")
    assert not may_close_unasked
    page.keyboard.press("Control+z")
    page.click("#start")
    page.click("#blank")
    held.let_go()
    text_is(page, "")
    assert studio.kept() == [AT_70]


def test_typing_over_what_a_gesture_changes_is_told(page):
    held = Held(page, "view")
    give(page, "theta2", 70)
    page.fill("#text", FOUR_BAR.replace("theta2 = 60", "theta2 = 80"))
    held.let_go()
    expect(page.locator("#notice-gesture")).to_be_visible()
    text_is(page, FOUR_BAR.replace("theta2 = 60", "theta2 = 80"))
    page.click("#undo")
    text_is(page, AT_70)


def test_a_gesture_and_typing_are_merged(page):
    cases = [  # The text before, after the gesture, after the typing, and with both.
        ("a = 1\nb = 2\n", "a = 5\nb = 2\n", "a = 1\nb = 7\n", "a = 5\nb = 7\n"),
        ("a = 1\n", "a = 5\n", "a = 1  # mm\n", "a = 5  # mm\n"),
        ("a = 1\n", "a = 5\n", "# top\na = 1\n", "# top\na = 5\n"),
        ("a = 1\n", "a = 1\nb = 2\n", "a = 1\n# end", "a = 1\nb = 2\n# end"),
        ("a = 1\n", "a = 1\n\n[near]\nB = 2\n", "a = 1\nc = 3", "a = 1\nc = 3\n[near]\nB = 2\n"),
        ("a = 1\n", "a = 1\nb = 2\n", "a = 1\n[loads]\nT = 3\n", "a = 1\nb = 2\n[loads]\nT = 3\n"),
        ("a = 1\nb = 2\nc = 3", "a = 5\nb = 2\nc = 6", "a = 1\nc = 3", "a = 5\nc = 6"),
        ("", "[fixed]\nO = [0, 0]\n", "title = 'Mine'", "title = 'Mine'\n[fixed]\nO = [0, 0]"),
    ]
    for *texts, both in cases:
        merged = page.evaluate("async (texts) => (await import('./merge.js')).merge(...texts)", texts)
        assert not merged["clashes"]
        assert merged["text"].replace("\n\n", "\n") == both


def test_every_view_looks_stale_until_it_matches_the_text(page):
    page.click("#tabs-check")
    page.fill('[name="omega4"]', "4.1 ccw")
    page.keyboard.press("Enter")
    expect(page.locator('[name="omega4"] + output')).to_contain_text("✓")
    page.fill('[name="omega4"]', "9 ccw")
    expect(page.locator('[name="omega4"] + output')).to_be_empty()
    write(page, FOUR_BAR + "oops")
    assert stale(page) == {"sketch", "stage", "answers"}
    expect(page.locator("#stale")).to_contain_text("does not match the text. Mend the error")
    page.click("#tabs-values")
    assert stale(page) == {"sketch", "report"}
    expect(page.locator("#report")).to_have_css("opacity", "0.45")
    write(page, FOUR_BAR)
    assert stale(page) == set()
    expect(page.locator("#stale")).to_be_hidden()

    page.click("#tabs-play")
    expect(page.locator("#stage .frame")).to_have_count(72)
    held = Held(page, "study")
    write(page, AT_70)
    assert stale(page) == {"stage"}
    held.let_go()
    expect(page.locator("#stage.outdated")).to_have_count(0)


def test_a_sketch_fits_an_unsolved_text_only_while_it_is_being_built():
    places = answer("view", {"text": FOUR_BAR, "bare": True}, None)["sketch"]["points"]
    unfinished = FOUR_BAR.partition("[given]")[0]

    def fits(text):
        return answer("view", {"text": text, "places": places}, None)["sketch"]["fits"]

    assert fits(unfinished)
    assert not fits(unfinished.replace("A = 50", "A = 55"))
    assert not fits(FOUR_BAR.replace("theta2 = 60", "theta2 = 60\ntheta4 = 0"))


def test_a_download_that_the_text_has_left_behind_says_so(page):
    held = Held(page, "download")
    page.select_option("#format", "sheet.svg")
    page.click("#download")
    write(page, AT_70)
    downloaded(page, held.let_go)
    expect(page.locator("#status")).to_contain_text("sheet.svg does not match the text")


def test_a_request_that_arrives_late_does_not_overtake_the_latest(page, studio):
    held = Held(page, "view")
    for text in (FOUR_BAR + "# earlier", AT_70):
        with page.expect_request("**/api/view"):
            page.fill("#text", text)
    expect(page.locator("#stale")).to_contain_text("Solving…")
    earlier, latest = held.routes
    latest.continue_()
    settle(page)
    with page.expect_response("**/api/view") as response:
        earlier.continue_()
    assert response.value.json() == {"stale": True}
    expect(page.locator("#stale")).to_be_hidden()
    expect(page.locator('#stage [aria-label*="θ2 = 70°"]').first).to_be_attached()
    assert ask(studio, "view", text=FOUR_BAR, bare=True, tab="another", number=1)["text"] == FOUR_BAR


def test_views_are_stale_when_another_tab_has_taken_the_solver(page):
    page.route("**/api/view", lambda route: route.fulfill(json={"stale": True}), times=1)
    write(page, AT_70)
    assert stale(page) == {"sketch", "stage"}
    expect(page.locator("#stale")).to_contain_text("Another tab took the solver")
    page.click("#retry")
    settle(page)
    assert stale(page) == set()
    expect(page.locator('#stage [aria-label*="θ2 = 70°"]').first).to_be_attached()


def test_views_are_stale_and_the_text_can_be_had_when_the_server_has_gone(start_studio, open_tab):
    studio = start_studio()
    page = open_tab(studio)
    studio.kill()
    write(page, AT_70)
    assert stale(page) == {"sketch", "stage"}
    expect(page.locator("#stale")).to_contain_text("The studio has stopped")
    give(page, "omega2", 12)
    expect(page.locator("#status")).to_have_text("That was not done: The studio has stopped.")
    save(page, "Not saved.")
    assert downloaded(page, lambda: page.click("text=Download the text")) == ("mine.toml", AT_70.encode())
