"""In real Chromium: what the studio says of unsaved work and of its file is true."""

import pytest
from playwright.sync_api import expect
from studios import FOUR_BAR, Held, blank, downloaded, reload, save, settle, text_is, write

pytestmark = pytest.mark.xdist_group("studio")
EDITED = FOUR_BAR + "# edited\n"


def decline_to_save(page):
    """Press Save, say no to its question, and give that question."""
    asked = []
    page.once("dialog", lambda dialog: (asked.append(dialog.message), dialog.dismiss()))
    save(page, "Not saved.")
    return asked[0]


def test_a_reload_says_that_work_is_back_until_the_first_edit(page):
    write(page, EDITED)
    reload(page)
    expect(page.locator("#notice-work")).to_contain_text("Your unsaved work is back.")
    write(page, EDITED + "# more")
    expect(page.locator("#notice-work")).to_have_count(0)


def test_discard_it_spares_work_that_a_gesture_is_adding_to(page, studio):
    write(page, EDITED)
    reload(page)
    held = Held(page, "view")
    page.click('[data-given="theta2"]')
    page.keyboard.type("70")
    page.click("text=Discard it")
    held.let_go()
    text_is(page, FOUR_BAR)
    assert studio.kept() == [EDITED.replace("theta2 = 60", "theta2 = 70")]


def test_a_change_outside_is_no_unsaved_work(page, studio):
    studio.file.write_text("# newer", "utf-8")
    assert "has changed" in decline_to_save(page)
    assert studio.kept() == []
    reload(page)
    text_is(page, "# newer")
    expect(page.locator("#notices")).to_be_empty()
    studio.file.write_text("# newest", "utf-8")
    decline_to_save(page)
    page.click("text=Show the newer file")
    text_is(page, "# newest")
    expect(page.locator("#file")).to_have_text("mine.toml")
    assert studio.kept() == []


def test_a_file_that_is_gone_is_called_so(page, studio):
    studio.file.unlink()
    assert "mine.toml is gone" in decline_to_save(page)
    expect(page.locator("#notice-save")).to_contain_text("mine.toml is gone")
    reload(page)
    text_is(page, FOUR_BAR)
    write(page, EDITED)
    reload(page)
    expect(page.locator("#notice-file")).to_contain_text("mine.toml is gone")
    expect(page.locator("#notice-work span")).to_have_text("Your unsaved work is back.")
    page.once("dialog", lambda dialog: dialog.accept())
    save(page)
    assert studio.saved() == EDITED


def test_a_downloaded_text_is_in_utf_8_with_plain_line_ends(studio, open_tab):
    studio.file.write_bytes("# 60°\r\n".encode("cp1252"))
    page = open_tab(studio)
    studio.file.unlink()
    decline_to_save(page)
    assert downloaded(page, lambda: page.click("text=Download the text"))[1] == "# 60°\n".encode()


def test_discard_names_its_work_and_a_double_click_discards_one(page, studio):
    write(page, EDITED)
    blank(page)
    write(page, 'title = "Second"')
    blank(page)
    reload(page)
    expect(page.locator("#status")).to_contain_text("other unsaved work")
    asked = []
    page.on("dialog", lambda dialog: (asked.append(dialog.message), dialog.accept()))
    page.click("#start")
    page.locator("#unsaved .discard").first.dblclick(delay=80)
    expect(page.locator("#unsaved li")).to_have_count(1)
    assert studio.kept() == [EDITED]
    assert len(asked) == 1 and "“Second” (no file" in asked[0]
    page.click("#unsaved .discard")
    expect(page.locator("#unsaved")).to_be_hidden()
    assert "“Crank-rocker with a coupler point” (mine.toml" in asked[1]
    expect(page.locator("#status")).to_have_text("Discarded “Crank-rocker with a coupler point”.")


def test_empty_views_say_that_they_are_being_solved(page):
    held = Held(page, "view")
    with page.expect_request("**/api/view"):
        page.reload()
    for note in ("#stale", "#stale-sketch"):
        expect(page.locator(note)).to_be_visible()
        expect(page.locator(note)).to_have_text("Solving…", use_inner_text=True)
    held.let_go()
    settle(page)
    expect(page.locator(".stale:visible")).to_have_count(0)


def test_going_back_to_the_file_offers_its_edits(page):
    write(page, EDITED)
    for leave in (settle, reload):
        blank(page)
        leave(page)
        page.click("#start")
        page.click("#reopen")
        expect(page.locator("#notice-edits")).to_contain_text("Your unsaved edits of mine.toml are kept under New…")
        text_is(page, FOUR_BAR)
        page.click("text=Bring them back")
        text_is(page, EDITED)
        expect(page.locator("#file")).to_have_text("mine.toml •")
        expect(page.locator("#notice-edits")).to_have_count(0)


def test_work_is_listed_by_its_title_or_as_untitled(page):
    for text in ("[fixed]\nO = [0, 0]", 'title = ""\n[fixed]', "title = 'Mine'"):
        write(page, text)
        blank(page)
    page.click("#start")
    expect(page.locator("#unsaved .take")).to_have_text(["Mine", "Untitled", "Untitled: O = [0, 0]"])
