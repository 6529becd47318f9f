"""Reading and saving the opened file, however it was written."""

import codecs

import pytest

from graphkin.errors import ProblemError
from graphkin.studio.desk import Desk
from graphkin.studio.opened import OpenedFile

TEXT = 'title = "At 60°"\nunits = "mm"\n'
PICTURE = b"\x89PNG\r\n\x1a\n\0\xff"


def opened(folder, content):
    """Write some bytes to a file and open it. Give the file, its text and its stamp."""
    (folder / "mine.toml").write_bytes(content)
    file = OpenedFile(folder / "mine.toml")
    return file, *file.read()


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("mark", "encoding"),
    [
        (b"", "utf-8"),
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (codecs.BOM_UTF16_BE, "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "utf-16-le"),
        (b"", "cp1252"),
    ],
)
def test_a_file_keeps_its_encoding_and_its_line_ends(tmp_path, mark, encoding, line_end):
    def written(text):
        return mark + text.replace("\n", line_end).encode(encoding)

    file, text, stamp = opened(tmp_path, written(TEXT))
    assert text == TEXT
    reply = file.save(text + "# or 45°\n", stamp)
    assert file.path.read_bytes() == written(TEXT + "# or 45°\n")
    assert reply == {"stamp": file.read()[1], "note": ""}
    for spoil in (file.path.unlink, lambda: file.path.write_bytes(b""), lambda: file.path.write_bytes(PICTURE)):
        spoil()
        file.save(text, file.save(text, stamp)["changed"])
        assert file.path.read_bytes() == written(TEXT)


@pytest.mark.parametrize("added", ["# θ and ω\n", "# Ã© would be read as UTF-8\n"])
def test_a_text_that_windows_1252_cannot_hold_is_saved_in_utf_8(tmp_path, added):
    file, text, stamp = opened(tmp_path, TEXT.replace("\n", "\r\n").encode("cp1252"))
    assert "UTF-8" in file.save(text + added, stamp)["note"]
    assert file.path.read_bytes() == (TEXT + added).replace("\n", "\r\n").encode()


def test_saving_an_unchanged_text_changes_no_byte(tmp_path):
    file, text, stamp = opened(tmp_path, b"# one\r\n# two\n# three\r")
    assert text == "# one\n# two\n# three\n"
    assert file.save(text, stamp) == {"stamp": stamp}
    assert file.path.read_bytes() == b"# one\r\n# two\n# three\r"


@pytest.mark.parametrize("text", ["#" * 1_000_001, "# a\0b"], ids=["too long", "not text"])
def test_a_text_that_could_not_be_opened_again_is_not_saved(tmp_path, text):
    file, _, stamp = opened(tmp_path, TEXT.encode())
    with pytest.raises(ProblemError, match="could not be opened again"):
        file.save(text, stamp)
    assert file.read()[0] == TEXT


def test_a_file_that_was_removed_is_written_again_only_on_request(tmp_path):
    file, text, stamp = opened(tmp_path, TEXT.encode())
    file.path.unlink()
    agreed = file.save(text, stamp)["changed"]
    assert not file.path.exists()
    file.save(text, agreed)
    assert file.read()[0] == TEXT


def test_a_change_that_cannot_be_kept_is_not_lost_in_silence(tmp_path, monkeypatch):
    file, _, stamp = opened(tmp_path, TEXT.encode())
    monkeypatch.setenv("XDG_STATE_HOME", str(file.path))  # No folder can be made there.
    desk = Desk(file.path)
    with pytest.raises(ProblemError, match="cannot be kept"):
        desk.save({"text": "# mine", "stamp": stamp, "overwrites": True})
    assert file.read()[0] == TEXT
    file.path.write_bytes(PICTURE)
    agreed = file.save("# mine", stamp)["changed"]
    assert "is not kept" in desk.save({"text": "# mine", "stamp": agreed, "overwrites": True})["note"]
