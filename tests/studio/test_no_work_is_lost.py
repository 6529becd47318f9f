"""In real Chromium: no file is written over by a text that is not its own, and unsaved work comes back."""

import shutil
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect
from studios import FOUR_BAR, blank, close, downloaded, reload, save, settle, text_has, text_is, write

pytestmark = pytest.mark.xdist_group("studio")
EDITED = FOUR_BAR + "# edited\n"
WROTE_OVER = "Saved. The text that was written over is kept under New…"


def upload(page, name, content):
    page.click("#start")
    page.set_input_files("#upload", {"name": name, "mimeType": "text/plain", "buffer": content})


def saved_as_download(page):
    """Press Ctrl+S on work that has no file, and give the name and the text of the download."""
    name, content = downloaded(page, lambda: page.keyboard.press("Control+s"))
    settle(page)
    return name, content.decode()


def test_new_and_open_let_go_of_the_file(page, studio):
    blank(page)
    expect(page.locator("#file")).to_have_text("no file")
    assert saved_as_download(page) == ("linkage.toml", "")
    page.click("#start")
    page.click('[data-starter="slider-crank"]')
    assert saved_as_download(page)[0] == "slider-crank.toml"
    upload(page, "mine.toml", "# at 60°\r\n".encode("cp1252"))
    text_is(page, "# at 60°\n")
    reload(page)
    assert saved_as_download(page) == ("mine.toml", "# at 60°\n")
    assert studio.saved() == FOUR_BAR
    page.click("#start")
    page.click("#reopen")
    text_is(page, FOUR_BAR)
    write(page, EDITED)
    save(page)
    assert studio.saved() == EDITED and studio.kept() == []
    assert close(page) == []


def test_open_reads_as_the_commands_do_or_leaves_the_text_alone(page):
    for content, message in [(b"\x89PNG\r\n\x1a\n\0\xff", "not a text file"), (b"#" * 3_000_000, "limit of 1 MB")]:
        upload(page, "other.toml", content)
        expect(page.locator("#refusal")).to_contain_text(message)
        page.keyboard.press("Escape")
    expect(page.locator("#file")).to_have_text("mine.toml")
    upload(page, "other.toml", "# θ = 60°\r\n".encode("utf-16"))
    text_is(page, "# θ = 60°\n")


def test_undo_and_redo_across_new_take_each_text_back_to_its_own_file(page, studio):
    write(page, EDITED)
    blank(page)
    write(page, "# new")
    assert studio.kept() == sorted([EDITED, "# new"])
    page.click("#undo")
    page.click("#undo")
    expect(page.locator("#file")).to_have_text("mine.toml •")
    save(page)
    page.click("#redo")
    page.click("#redo")
    assert saved_as_download(page) == ("linkage.toml", "# new")
    assert studio.saved() == EDITED


def test_closing_asks_and_the_work_comes_back_in_a_new_tab(page, studio, open_tab):
    write(page, EDITED)
    blank(page)
    write(page, "# new")
    assert close(page) == ["beforeunload"]
    page = open_tab(studio)
    text_is(page, "# new")
    expect(page.locator("#notice-work")).to_contain_text("It does not belong to mine.toml")
    page.click("text=Discard it")
    text_is(page, FOUR_BAR)
    assert studio.kept() == [EDITED]
    page.click("#start")
    page.click("#unsaved .take")
    text_is(page, EDITED)
    save(page)
    assert studio.saved() == EDITED and studio.kept() == []


def test_work_outlives_the_studio_and_is_saved_only_to_its_own_file(start_studio, open_tab):
    first = start_studio()
    page = open_tab(first)
    write(page, EDITED)
    first.kill()
    page.close()

    namesake = start_studio("elsewhere/mine.toml")
    page = open_tab(namesake)
    text_is(page, FOUR_BAR)
    page.click("#start")
    expect(page.locator("#unsaved li")).to_contain_text("another file, mine.toml")
    page.click("#unsaved .take")
    assert saved_as_download(page) == ("mine.toml", EDITED)
    assert namesake.saved() == FOUR_BAR

    first.file.write_text("# changed since", "utf-8")
    again = start_studio()
    page = open_tab(again)
    text_is(page, "# changed since")
    page.click("text=Bring it back")
    text_is(page, EDITED)
    expect(page.locator("#notice-work")).to_contain_text("mine.toml has changed since")
    page.once("dialog", lambda dialog: dialog.dismiss())
    save(page, "Not saved.")
    assert again.saved() == "# changed since"
    page.once("dialog", lambda dialog: dialog.accept())
    save(page, WROTE_OVER)
    assert again.saved() == EDITED and again.kept() == ["# changed since"]


def test_work_on_no_file_comes_back_and_a_lack_of_copies_is_told(start_studio, open_tab):
    studio = start_studio(None)
    page = open_tab(studio)
    page.click("#blank")
    write(page, "# new")
    page.close()
    page = open_tab(studio)
    text_is(page, "# new")
    expect(page.locator("#starters")).to_be_hidden()
    shutil.rmtree(studio.state)
    studio.state.write_text("not a folder")
    write(page, "# newer")
    expect(page.locator("#notice-kept")).to_contain_text("No copy of your unsaved work is being kept")
    reload(page)
    text_is(page, "# newer")


def test_two_tabs_keep_their_own_work(page, studio, open_tab):
    write(page, EDITED)
    second = open_tab(studio)
    text_is(second, FOUR_BAR)
    expect(second.locator("#notice-work")).to_contain_text("Another tab has unsaved work")
    write(second, FOUR_BAR + "# second")
    save(second)
    assert studio.kept() == [EDITED]
    reload(page)
    text_has(page, "# edited")
    page.once("dialog", lambda dialog: dialog.dismiss())
    save(page, "Not saved.")
    assert studio.saved() == FOUR_BAR + "# second" and studio.kept() == [EDITED]


def test_a_save_that_fails_says_so_and_offers_the_text(page, studio):
    write(page, EDITED)
    studio.file.unlink()
    studio.file.mkdir()
    try:
        save(page, "Not saved.")
        expect(page.locator("#notice-save")).to_contain_text("this is not a file")
        assert downloaded(page, lambda: page.click("text=Download the text")) == ("mine.toml", EDITED.encode())
        reload(page)
        text_is(page, EDITED)
        expect(page.locator("#file")).to_have_text("mine.toml •")
    finally:
        studio.file.rmdir()


def test_undo_brings_back_typing_that_was_at_once_deleted_replaced_or_cut(page):
    page.evaluate("performance.now = () => 0")  # No pause between keys ends a step.
    page.fill("#text", "")
    for keys, left in [
        (["ControlOrMeta+a", "Delete"], ""),
        (["ControlOrMeta+a", "x", "y"], "xy"),
        (["Backspace", "Backspace"], "# precio"),
        (["ControlOrMeta+a", "ControlOrMeta+x"], ""),
        (["ControlOrMeta+v"], "# precious# precious"),
        (["ControlOrMeta+v", "!", "Control+z"], "# precious# precious"),
    ]:
        page.keyboard.type("# precious")
        for key in keys:
            page.keyboard.press(key)
        expect(page.locator("#text")).to_have_value(left)
        for earlier in ("# precious", ""):
            page.keyboard.press("Control+z")
            expect(page.locator("#text")).to_have_value(earlier)


def test_a_tab_of_a_stopped_studio_does_not_hold_its_work(start_studio, open_tab):
    first = start_studio()
    write(open_tab(first), EDITED)
    first.interrupt()
    page = open_tab(start_studio(port=urlsplit(first.address).port))
    text_is(page, EDITED)
    expect(page.locator("#notice-work")).to_contain_text("is back")


def test_what_another_tab_saved_is_kept_when_it_is_written_over(page, studio, open_tab):
    second = open_tab(studio)
    write(page, EDITED)
    save(page)
    write(second, "# second")
    second.once("dialog", lambda dialog: dialog.accept())
    save(second, WROTE_OVER)
    expect(page.locator("#notice-save")).to_contain_text("Another tab has saved a different text")
    expect(page.locator("#status")).to_be_empty()
    page.close()
    page = open_tab(studio)
    text_is(page, "# second")
    expect(page.locator("#status")).to_contain_text("under New…")
    page.click("#start")
    expect(page.locator("#unsaved li")).to_contain_text("mine.toml, written over")
    page.click("#unsaved .take")
    text_is(page, EDITED)
    page.once("dialog", lambda dialog: dialog.accept())
    save(page, WROTE_OVER)
    assert studio.saved() == EDITED and studio.kept() == ["# second"]
