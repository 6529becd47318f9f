// Which work is in the editor and which file it belongs to: starting, saving, and getting unsaved work back.

import { ask } from "./api.js";
import { byId } from "./dom.js";
import { Keeper } from "./keeper.js";
import { notify, say, when } from "./notices.js";
import { offer } from "./viewer.js";
import { Work } from "./work.js";

/** @typedef {import("./work.js").Copy} Copy */
/** @typedef {{ name: string, text: string, stamp: string, overwritten?: boolean, time: number, place: string, take: () => void, discard: () => Promise<import("./api.js").Reply> | undefined }} Unsaved */

export const UNTITLED = "linkage.toml";

/**
 * The sentence that tells of a file which is not on the disk.
 * @param {string} name
 */
const goneWords = (name) => `${name} is gone: it has been renamed, moved or deleted.`;

/**
 * Looks after the tab's work and the opened file. A stamp, from the server, says which file a text came from and in
 * what state that file then was; `home` is the key of the file, with which its stamps begin.
 */
export class Desk {
  /**
   * @param {import("./editor.js").Editor} editor
   * @param {import("./api.js").Reply} opened The server's answer to `open`.
   * @param {(task: () => unknown) => void} inTurn Does a task that changes the text, after the gestures on their way.
   */
  constructor(editor, opened, inTurn) {
    this.editor = editor;
    this.opened = opened;
    this.inTurn = inTurn;
    this.keeper = new Keeper(opened.home ?? "", (reply) => this.warnIfNotKept(reply));
    this.shown = editor.work;
    /** @type {string | null} The text that a notice says is back. The notice goes at the first edit. */
    this.resumed = null;
    this.rescue = { "Download the text": () => this.download() };
    this.showNewer = { "Show the newer file": () => this.inTurn(() => this.reopen()) };
    /** Each tab tells the others when it has saved the file. */
    this.saves = new BroadcastChannel(location.pathname);
    this.saves.addEventListener("message", ({ data }) => this.savedElsewhere(data));
  }

  /** Whether any work of this tab is unsaved, be it in the editor or put aside. */
  get hasUnsaved() {
    return [...this.keeper.works.keys()].some((work) => work.isUnsaved);
  }

  /** Show the opened file; and over it, what the tab held before a reload, or else the last work left unsaved here. */
  async begin() {
    const { name, text = "", stamp, home, error, missing } = this.opened;
    const earlier = await this.keeper.remembered();
    const { free, held } = await this.keeper.copies();
    const isFromHere = (/** @type {Copy} */ copy) => copy.home === home && !copy.downloaded && copy.id !== earlier?.id;
    const isInTheFile = (/** @type {Copy} */ copy) => stamp && copy.stamp && copy.text === text;
    for (const copy of free.filter(isFromHere).filter(isInTheFile)) this.keeper.forget(copy);
    const left = free.filter(isFromHere).filter((copy) => !isInTheFile(copy));
    const file = new Work(stamp ? name : UNTITLED, text, stamp);
    this.keeper.hold(file);
    this.editor.begin(file);
    const last = earlier ? undefined : left.find((copy) => !copy.overwritten);
    const isOvertaken = last?.stamp && stamp && last.stamp !== stamp;
    if (last && isOvertaken) this.offerOlder(last);
    else if (last) await this.recover(last);
    else if (earlier && (earlier.isChanged || !earlier.stamp || !stamp)) this.resume(earlier);
    else if (held.some(isFromHere)) notify("work", "Another tab has unsaved work, which is not shown here.");
    if (left.some((copy) => copy !== last)) say("There is other unsaved work under New…");
    if (error) notify("file", missing ? goneWords(name) : error);
  }

  /**
   * Offer, in a notice, unsaved work on the file as it once was. Shown unasked, it could be saved over the newer
   * file.
   * @param {Copy} copy
   */
  offerOlder(copy) {
    const news = `Your unsaved work of ${when(copy.time)} is kept under New…, as ${this.opened.name} has changed since.`;
    const bringBack = async () => {
      notify("edits");
      await this.recover(copy);
    };
    notify("edits", news, { "Bring it back": () => this.inTurn(bringBack) });
  }

  /**
   * Bring the notices, the file's name in the header and the kept copies up to date, after any change to the text or
   * to what is saved of it.
   */
  update() {
    const { work } = this.editor;
    if (work !== this.shown) {
      for (const topic of ["work", "edits", "save", "gesture"]) notify(topic);
      if (this.shown.isUnsaved) say("The unsaved work that you left is kept under New…");
      this.shown = work;
    }
    if (this.resumed !== null && work.text !== this.resumed) {
      notify("work");
      this.resumed = null;
    }
    byId("file").textContent = `${work.stamp ? work.name : "no file"}${work.isUnsaved ? " •" : ""}`;
    byId("save").title = `${work.stamp ? "Write" : "Download as"} ${work.name} (Ctrl+S)`;
    this.keeper.remember(work);
    this.keeper.keep();
  }

  /**
   * Start on a text. Without a stamp it belongs to no file, whatever its name.
   * @param {string} name
   * @param {string} text
   * @param {string} stamp
   */
  start(name, text, stamp = "") {
    const work = new Work(name, text, stamp);
    this.keeper.hold(work);
    this.editor.take(work);
  }

  /** Go back to the opened file, as it is on the disk. */
  async reopen() {
    const { name, text, stamp, error, missing } = await ask("open", {});
    notify("file", missing ? goneWords(name) : error);
    if (error) return;
    Object.assign(this.opened, { text, stamp });
    this.start(name, text, stamp);
  }

  /** Go back to the opened file, and offer its latest unsaved edits. */
  async goBack() {
    await this.reopen();
    const { name, home } = this.opened;
    const edits = (await this.unsaved()).find((work) => work.stamp.startsWith(`${home}:`) && !work.overwritten);
    notify("edits");
    if (edits) notify("edits", `Your unsaved edits of ${name} are kept under New…`, { "Bring them back": () => this.inTurn(edits.take) });
  }

  /**
   * Go on with earlier work. It keeps the stamp that it had, so Save asks before writing over a later change.
   * @param {Work} work
   * @param {string} news What the notice says. Without it, there is a notice only if the work is unsaved.
   */
  resume(work, news = "") {
    const { name, text, stamp } = this.opened;
    if (work.stamp && stamp) work.original = text;
    if (work.stamp && stamp && work.text === text) work.stamp = stamp;
    this.keeper.hold(work, true);
    this.editor.take(work);
    const resumed = work.text;
    this.resumed = resumed;
    if (!news && !work.isUnsaved) return;
    news ||= "Your unsaved work is back.";
    if (work.stamp && stamp && work.stamp !== stamp) news += ` ${name} has changed since, so Save will ask before writing over it.`;
    else if (name && !work.stamp) news += ` It does not belong to ${name}.`;
    const putAside = () => (stamp ? this.reopen() : this.start(UNTITLED, ""));
    const discard = async () => {
      await putAside();
      if (this.editor.work === work || work.text !== resumed) return; // A gesture may have been on its way.
      this.discard(work);
      say("Discarded. Undo brings it back.");
    };
    notify("work", news, { [stamp ? `Show ${name}` : "Put it aside"]: () => this.inTurn(putAside), "Discard it": () => this.inTurn(discard) });
  }

  /**
   * Take up a copy, under a new id in case another studio has it open. Another file's work comes with no stamp, and
   * its copy stays for that file.
   * @param {Copy} copy
   */
  async recover(copy) {
    const isAnotherFiles = Boolean(copy.stamp) && copy.home !== this.opened.home;
    const work = new Work(copy.name, copy.text, isAnotherFiles ? "" : copy.stamp);
    if (!isAnotherFiles) work.original = null;
    this.resume(work, `${copy.overwritten ? "The text that was written over on" : "Your unsaved work of"} ${when(copy.time)} is back.`);
    if (!isAnotherFiles) await this.keeper.moved(copy, work);
  }

  /**
   * Drop a work's changes, so that its copy is forgotten.
   * @param {Work} work One that is not in the editor. Undo can still reach it.
   */
  discard(work) {
    work.original ??= "";
    work.text = work.original;
    this.update();
  }

  /**
   * All unsaved work but what is in the editor or in another tab, the newest first.
   * @returns {Promise<Unsaved[]>}
   */
  async unsaved() {
    /**
     * The words that tell the user which file a work belongs to.
     * @param {{ name: string, stamp: string }} work
     */
    const place = ({ name, stamp }) => {
      if (!stamp) return "no file";
      return stamp.startsWith(`${this.opened.home}:`) ? name : `another file, ${name}`;
    };
    const ours = [...this.keeper.works.keys()].filter((work) => work.isChanged && work !== this.editor.work);
    const { free } = await this.keeper.copies();
    return [
      ...ours.map((work) => ({ ...work, place: place(work), take: () => this.editor.take(work), discard: () => void this.discard(work) })),
      ...free.map((copy) => ({ ...copy, place: place(copy) + (copy.overwritten ? ", written over" : ""), take: () => this.recover(copy), discard: () => this.keeper.forget(copy) })),
    ].sort((one, other) => other.time - one.time);
  }

  /** Write the work to its file, or download it if it has none. If the file has changed or gone meanwhile, ask first. */
  async save() {
    const { work, text } = this.editor;
    if (!work.stamp) return this.download();
    let reply = await ask("save", { text, stamp: work.stamp });
    const overwrite = `${work.name} has changed on the disk since this text came from it. Write over that change?`;
    const writeAgain = `${goneWords(work.name)} Write it again under that name?`;
    while (reply.changed && confirm(reply.missing ? writeAgain : overwrite)) {
      reply = await ask("save", { text, stamp: reply.changed, overwrites: true });
    }
    say(reply.stamp ? `Saved. ${reply.note ?? ""}`.trim() : "Not saved.");
    if (reply.stamp) {
      work.original = text;
      work.stamp = reply.stamp;
      Object.assign(this.opened, { text, stamp: reply.stamp });
      this.saves.postMessage({ text, stamp: reply.stamp });
      for (const topic of ["work", "save", "file"]) notify(topic);
    } else if (reply.gone) {
      this.warnIfNotKept(reply);
    } else if (reply.changed && !reply.missing) {
      notify("save", `Not saved: ${work.name} has changed on the disk.`, { ...this.showNewer, ...this.rescue });
    } else {
      notify("save", `Not saved: ${reply.error ?? goneWords(work.name)}`, this.rescue);
    }
    this.update();
  }

  /**
   * Take note that another tab has saved the file, and warn if the text here came from another state of it.
   * @param {{ text: string, stamp: string }} file As another tab has saved it.
   */
  savedElsewhere(file) {
    const { name, stamp } = this.editor.work;
    Object.assign(this.opened, file);
    if (!stamp || stamp === file.stamp) return notify("save");
    say("");
    notify("save", `Another tab has saved a different text to ${name}.`, this.showNewer);
  }

  /** Hand the text to the browser as a download. For work that has no file, this counts as saving it. */
  download() {
    const { work, text } = this.editor;
    offer(work.name, text);
    if (!work.stamp) work.downloaded = text;
    say(`Downloaded as ${work.name}.`);
    this.update();
  }

  /**
   * Warn that no copy of the work is being kept, if the server's reply says so; otherwise take that warning away.
   * @param {import("./api.js").Reply} reply
   */
  warnIfNotKept({ error, gone }) {
    if (gone) notify("kept", "The studio has stopped, or has started again at another address. It cannot save this text or keep your changes: download it before you close or reload the tab.", this.rescue);
    else notify("kept", error && `No copy of your unsaved work is being kept. ${error}`, this.rescue);
  }
}
