// A piece of work: a text, and the file that it belongs to, if any.

/**
 * @typedef {object} Copy What is kept of unsaved work.
 * @property {string} id
 * @property {string} name
 * @property {string} text
 * @property {string} stamp
 * @property {string} home The key of the file that the studio had opened, whether or not the work came from it.
 * @property {boolean} downloaded
 * @property {boolean} [overwritten] Whether it is a file's text that Save wrote over.
 * @property {number} time
 */

export class Work {
  /**
   * @param {string} name That of its file, or the one under which it is downloaded.
   * @param {string} text
   * @param {string} stamp The server gives one with the opened file's text. Save can write that file only with it.
   */
  constructor(name, text, stamp = "") {
    /** @type {string} */
    this.id = crypto.randomUUID();
    this.name = name;
    this.text = text;
    this.stamp = stamp;
    /** @type {string | null} The text that can be had again from its file or its starter. */
    this.original = text;
    /** @type {string | null} The text that was last downloaded. */
    this.downloaded = null;
    /** When it was last changed, or brought into the editor. */
    this.time = Date.now();
  }

  /** Whether it needs a copy. A download does not end that need: the page is not told if the user cancels it. */
  get isChanged() {
    return this.text !== this.original;
  }

  /** Whether it has changes that are neither in its file nor downloaded. */
  get isUnsaved() {
    return this.isChanged && this.text !== this.downloaded;
  }
}
