// Starting afresh: from a starter's thumbnail, a file, a blank page, or work that was left unsaved.

import { ask, askInQueue } from "./api.js";
import { UNTITLED } from "./desk.js";
import { byId, make, picture } from "./dom.js";
import { notify, say, when } from "./notices.js";

/** The most characters of a headline in the list of unsaved work, so that one long line cannot swamp the list. */
const LONGEST_HEADLINE = 70;

/**
 * Set up the dialog behind New…, and give the function that opens it. Thumbnails are fetched only while it is open.
 * @param {import("./desk.js").Desk} desk
 */
export function starterDialog(desk) {
  const dialog = byId("starters");
  const { starters = {}, name: fileName, mostBytes } = desk.opened;
  /**
   * Close the dialog, and start on other work once the gestures on their way are done.
   * @param {() => unknown} start
   */
  function take(start) {
    dialog.close();
    desk.inTurn(start);
  }
  // The second click of a double click would fall on whatever has moved under the pointer.
  dialog.addEventListener("click", (/** @type {MouseEvent} */ event) => event.detail > 1 && event.stopPropagation(), { capture: true });
  const waiting = Object.entries(starters).map(([name, text]) => {
    const button = byId("thumbnails").appendChild(make("button", { "data-starter": name }, name));
    button.addEventListener("click", () => take(() => desk.start(`${name}.toml`, text)));
    return { name, button };
  });
  byId("blank").addEventListener("click", () => take(() => desk.start(UNTITLED, "")));
  byId("reopen").textContent = `Back to ${fileName}`;
  byId("reopen").hidden = !fileName;
  byId("reopen").addEventListener("click", () => take(() => desk.goBack()));
  byId("upload").addEventListener("change", async () => {
    const [file] = byId("upload").files;
    if (!file) return;
    const { text, error } = await read(file, mostBytes);
    byId("upload").value = "";
    byId("refusal").textContent = error ?? "";
    if (!error) take(() => desk.start(file.name, text));
  });

  /** List the unsaved work, each with a button that takes it up and one that discards it. */
  async function listUnsaved() {
    const rows = (await desk.unsaved()).map((work) => {
      const opener = make("button", { class: "take" }, headline(work.text));
      const discarder = make("button", { class: "discard" }, "Discard");
      opener.addEventListener("click", () => take(work.take));
      discarder.addEventListener("click", async () => {
        const title = `“${headline(work.text)}”`;
        if (!confirm(`Discard the unsaved work ${title} (${work.place} · ${when(work.time)})?`)) return;
        discarder.toggleAttribute("disabled", true);
        const reply = await work.discard();
        notify("edits"); // It may offer this very work.
        byId("refusal").textContent = reply?.error ?? "";
        say(reply?.error ? "" : `Discarded ${title}.`);
        listUnsaved();
      });
      return make("li", { class: "row" }, opener, make("span", {}, `${work.place} · ${when(work.time)}`), discarder);
    });
    byId("unsaved").hidden = !rows.length;
    byId("unsaved").querySelector("ul").replaceChildren(...rows);
  }

  return async () => {
    byId("refusal").textContent = "";
    byId("unsaved").hidden = true;
    say(""); // It may point to the list, which speaks for itself.
    dialog.showModal();
    await listUnsaved();
    while (dialog.open) {
      const next = waiting.shift();
      if (!next) break;
      const { title, pages } = await askInQueue("thumbnail", { name: next.name });
      if (!pages) continue;
      const drawing = picture(pages[0]);
      for (const heading of drawing.querySelectorAll(".label, .rule")) heading.remove();
      next.button.prepend(drawing);
      next.button.title = title;
    }
  };
}

/**
 * A chosen file's text, as the server's reader makes it out.
 * @param {File} file
 * @param {number} mostBytes One more than this is enough for the server to refuse the file.
 * @returns {Promise<import("./api.js").Reply>}
 */
async function read(file, mostBytes) {
  const bytes = await file.slice(0, mostBytes + 1).arrayBuffer().catch(() => null);
  if (!bytes) return { error: `${file.name}: cannot be read.` };
  const content = btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(""));
  return ask("read", { name: file.name, content });
}

/**
 * The words by which the user will know a text: its title, or else its first line that is no table's heading.
 * @param {string} text
 */
function headline(text) {
  if (!text.trim()) return "An empty text";
  const title = text.match(/^\s*title\s*=\s*(["'])(.*?)\1/im)?.[2].trim();
  const line = text.split("\n").find((one) => one.trim() && !/^\s*(\[|title\s*=\s*["']{2})/i.test(one));
  return (title || (line ? `Untitled: ${line.trim()}` : "Untitled")).slice(0, LONGEST_HEADLINE);
}
