// The studio: its parts, and the buttons and keys that work them.

import { clearVerdicts } from "./answers.js";
import { ask, askInQueue } from "./api.js";
import { Desk } from "./desk.js";
import { byId, choices, make } from "./dom.js";
import { Editor } from "./editor.js";
import { say } from "./notices.js";
import { Sketcher } from "./sketch.js";
import { Stage } from "./stage.js";
import { starterDialog } from "./starters.js";
import { Turns } from "./turns.js";
import { offer } from "./viewer.js";
import { Views } from "./views.js";

const TABS = { sheet: "Sheet", values: "Values", play: "Play", graphs: "Graphs", check: "Check my answer" };
const PICTURES = ["pdf", "svg", "png", "pptx", "tex", "tikz", "dxf"];
const FORMATS = [...["sheet", "slides"].flatMap((name) => PICTURES.map((kind) => `${name}.${kind}`)), "animation.svg", "animation.gif", "page.html"];

const opened = await ask("open", {});
const stage = new Stage();
const editor = new Editor(changed);
const sketcher = new Sketcher((gesture) => turns.act(gesture), (move) => turns.drag(move), (link) => stage.light(link));
const views = new Views(editor, sketcher, stage);
/** @type {Turns} */
const turns = new Turns(editor, views);
const desk = new Desk(editor, opened, (task) => turns.change(task));

/**
 * Bring everything into step with the text, after any change to it.
 * @param {boolean} isTyped Whether it came from the keys, and not from a gesture, Undo or New.
 */
function changed(isTyped) {
  say("");
  desk.update();
  views.update();
  if (isTyped) turns.change();
}

/** Save the work, once the gestures that are on their way are in the text. */
function save() {
  say(turns.gestures ? "Saving, as soon as the gesture is in the text…" : "Saving…");
  turns.add(() => desk.save());
}

/**
 * Have the server draw the format that is chosen in the menu, and download it. Say so if the text has changed
 * meanwhile.
 */
async function download() {
  const subject = views.subject();
  say("Drawing…");
  const { name, content, error } = await askInQueue("download", { ...views.request(), kind: byId("format").value });
  if (error) return say(error);
  say(subject === views.subject() ? "" : `${name} does not match the text, which has changed since you asked for it.`);
  offer(name, Uint8Array.from(atob(content), (letter) => letter.charCodeAt(0)));
}

/** Ask again for whatever got no answer. */
function retry() {
  if (!views.trouble) return;
  turns.add(() => (views.asked = ""));
  desk.keeper.keep();
}

/**
 * Start a task after the gestures that are on their way. Nothing waits for its end.
 * @param {() => unknown} task
 */
const afterGestures = (task) => turns.add(() => void task());

const showStarters = starterDialog(desk);
const actions = {
  start: showStarters,
  save,
  retry,
  download: () => afterGestures(download),
  undo: () => turns.change(() => editor.travel(-1)),
  redo: () => turns.change(() => editor.travel(1)),
  reveal: () => afterGestures(() => views.check(false)),
};
for (const [id, action] of Object.entries(actions)) byId(id).addEventListener("click", action);
byId("format").append(...FORMATS.map((name) => make("option", {}, name)));
byId("plot").addEventListener("change", () => views.showTab());
byId("practice").addEventListener("change", () => turns.add(() => {}));
byId("answers").addEventListener("submit", (/** @type {Event} */ event) => {
  event.preventDefault();
  afterGestures(() => views.check(true));
});
byId("answers").addEventListener("input", (/** @type {any} */ event) => {
  if (byId("reveal").disabled) views.studied++; // A check that is on its way is of other answers.
  else views.showSheet();
  clearVerdicts(event.target.parentElement);
});
document.addEventListener("keydown", (event) => {
  const action = { s: save, z: event.shiftKey ? actions.redo : actions.undo, y: actions.redo }[event.key.toLowerCase()];
  if (!action || !(event.ctrlKey || event.metaKey) || (action !== save && event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  sketcher.box.leave();
  action();
});
addEventListener("beforeunload", (event) => {
  if (!desk.hasUnsaved && !turns.gestures && !sketcher.box.isChanged) return;
  desk.keeper.keepInHaste();
  event.preventDefault();
});
choices(byId("tabs"), TABS, (name) => views.showTab(name))("sheet");

await turns.add(() => desk.begin());
addEventListener("focus", retry);
await views.solving;
if (!editor.text && !opened.name) showStarters();
document.body.dataset.ready = "";
