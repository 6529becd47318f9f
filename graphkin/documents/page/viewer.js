// What the offline page and the studio both do with a drawing: show it up to a step, and pick out a link.

const OF_A_LINK = ".link, .block, .plate, .vector";

/**
 * Hide what comes after a step, and put a glow behind what it adds and behind the links in question.
 * @param {Element} picture
 * @param {number} step 0 shows everything.
 * @param {number[]} links The numbers of the links that the step is about.
 */
export function showStep(picture, step, links = []) {
  for (const glow of picture.querySelectorAll(".glow")) glow.remove();
  for (const element of picture.querySelectorAll("[data-step]")) {
    const added = Number(element.getAttribute("data-step"));
    const inQuestion = links.includes(Number(element.getAttribute("data-link"))) && element.matches(".link, .block");
    element.classList.toggle("later", step > 0 && added > step);
    if (step > 0 && added <= step && (added === step || inQuestion) && element.hasAttribute("stroke")) {
      const glow = /** @type {Element} */ (element.cloneNode());
      for (const name of ["data-point", "data-step"]) glow.removeAttribute(name);
      glow.setAttribute("class", "glow");
      element.parentElement?.prepend(glow);
    }
  }
}

/**
 * Dim all but one link and its vectors.
 * @param {Element} picture
 * @param {string | null} link Its number. With null, nothing is dimmed.
 */
export function lightLink(picture, link) {
  for (const element of picture.querySelectorAll(`${OF_A_LINK}, .label[data-link]`)) {
    element.classList.toggle("dim", link !== null && element.getAttribute("data-link") !== link);
  }
}

/**
 * The number of the link under the pointer, or null. A line is thin, so this looks a few pixels round it too.
 * @param {MouseEvent} event
 */
export function linkAt(event) {
  const around = [[0, 0], [4, 0], [-4, 0], [0, 4], [0, -4]];
  const hits = around.map(([x, y]) => document.elementFromPoint(event.clientX + x, event.clientY + y));
  return hits.find((hit) => hit?.matches(OF_A_LINK) && hit.hasAttribute("data-link"))?.getAttribute("data-link") ?? null;
}

/**
 * Hand the user a file.
 * @param {string} name
 * @param {BlobPart} content
 */
export function offer(name, content) {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content]));
  anchor.download = name;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 10000);
}
