// Gestures, and whatever must not overtake them: Save, Undo, New and the rest each wait their turn.

import { timed } from "./api.js";
import { merge } from "./merge.js";
import { notify, say } from "./notices.js";

/** @typedef {import("./api.js").Gesture} Gesture */

export class Turns {
  /**
   * @param {import("./editor.js").Editor} editor
   * @param {import("./views.js").Views} views
   */
  constructor(editor, views) {
    this.editor = editor;
    this.views = views;
    /** @type {(() => unknown)[]} */
    this.waiting = [];
    this.isBusy = false;
    /** How many gestures have been made and are not yet in the text. */
    this.gestures = 0;
    /** @type {string | null} The text that the next gesture was made on: it lacks what has been typed since. */
    this.base = null;
    /** @type {{ next: Gesture | null } | null} The drag in hand, with its last move if that is not yet sent. */
    this.dragging = null;
  }

  /**
   * Do a task after those that are waiting, or at once if there are none. The views are not solved until all are
   * done, and a task that fails does not hold up the rest.
   * @param {() => unknown} task
   */
  async add(task) {
    this.waiting.push(task);
    if (this.isBusy) return;
    this.isBusy = true;
    this.views.pause();
    for (let next = this.waiting.shift(); next; next = this.waiting.shift()) {
      try {
        await next();
      } catch (error) {
        reportError(error);
      }
    }
    this.isBusy = false;
    this.base = null;
    this.views.resume(this.dragging !== null);
  }

  /**
   * Put in line a task that changes the text. Gestures made after it start from the text that it leaves.
   * @param {() => unknown} task
   */
  change(task = () => {}) {
    this.add(() => {
      this.base = null;
      return task();
    });
  }

  /**
   * Put a whole gesture in line. It is counted in `gestures` until it is done or refused.
   * @param {Gesture} gesture
   */
  act(gesture) {
    this.gestures++;
    this.add(() => this.make(gesture, null).finally(() => this.gestures--));
  }

  /**
   * Put one move of a drag in line. Of the moves made while one is being solved, only the last is kept.
   * @param {Gesture | null} move Null ends the drag.
   */
  drag(move) {
    if (!move) {
      this.dragging = null;
      this.add(() => {});
      return;
    }
    this.dragging ??= { next: null };
    const drag = this.dragging;
    const isWaiting = drag.next !== null;
    drag.next = move;
    if (isWaiting) return;
    this.gestures++;
    this.add(() => {
      const last = drag.next ?? move;
      drag.next = null;
      return this.make(last, drag).finally(() => this.gestures--);
    });
  }

  /**
   * Have the server make a gesture, and put it into the text together with whatever has been typed meanwhile.
   * @param {Gesture} gesture
   * @param {object | null} drag The drag that it is a move of.
   */
  async make(gesture, drag) {
    const { editor, views } = this;
    this.base ??= editor.text;
    const before = this.base;
    const started = performance.now();
    const reply = await views.askAfter(gesture, before, drag !== null);
    if (reply.text === undefined) {
      say(`That was not done: ${reply.error}`);
      // What is waiting, such as Save, will have its own word to put in the header.
      if ("value" in gesture) notify("value", `${gesture.name} = ${gesture.value} was not taken: ${reply.error}`);
      else if (this.waiting.length && !drag) notify("gesture", `One of your gestures was not done: ${reply.error}`);
      return;
    }
    if (drag && reply.error && views.isSolved) return say("It cannot close there.");
    say("");
    if ("value" in gesture) notify("value");
    const { text, clashes } = merge(before, reply.text, editor.text);
    if (clashes) {
      editor.replace(reply.text);
      notify("gesture", "You typed over a value that your gesture was changing. What you typed stands, and Undo shows the gesture alone.");
    }
    editor.replace(text, drag);
    this.base = reply.text;
    views.show(reply, drag !== null);
    if (drag) timed("drag", started);
  }
}
