// Small helpers for the page. Users' text only ever goes in as text.

/**
 * @param {string} id
 * @returns {any}
 */
export const byId = (id) => document.getElementById(id);

/**
 * A new element, with its attributes and its children. A child that is a string goes in as text, never as markup.
 * @param {string} tag One that starts with `svg:` is of SVG.
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function make(tag, attributes = {}, ...children) {
  const space = tag.startsWith("svg:") ? "http://www.w3.org/2000/svg" : "http://www.w3.org/1999/xhtml";
  const element = document.createElementNS(space, tag.replace("svg:", ""));
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * Fill a holder with buttons, of which one is pressed at a time. Returns a function that presses one.
 * @param {Element} holder
 * @param {Record<string, string>} labels
 * @param {(name: string) => void} chosen
 */
export function choices(holder, labels, chosen) {
  /** @param {string} name */
  function press(name) {
    for (const button of holder.children) button.setAttribute("aria-pressed", String(button.id === `${holder.id}-${name}`));
    chosen(name);
  }
  for (const [name, label] of Object.entries(labels)) {
    holder.appendChild(make("button", { id: `${holder.id}-${name}` }, label)).addEventListener("click", () => press(name));
  }
  return press;
}

/**
 * A drawing from the server, as an element.
 * @param {string} markup
 */
export const picture = (markup) => document.adoptNode(new DOMParser().parseFromString(markup, "image/svg+xml").documentElement);
