// Small helps with the document.

/** The milliseconds for which taps are ignored after the page has moved under the finger. */
const SETTLING = 600;

/** @param {string} id @returns {HTMLElement} */
const element = (id) => document.getElementById(id);

/** Leaves an unchanged text alone, or a screen reader would say it again. @param {string} id @param {string | number} text */
function write(id, text) {
  if (element(id).textContent !== String(text)) element(id).textContent = text;
}

/** @param {HTMLElement} parent @param {string} tag @param {string} text @returns {HTMLElement} */
function append(parent, tag, text = "") {
  return Object.assign(parent.appendChild(document.createElement(tag)), { textContent: text });
}

let settled;
/** Scrolls to `target`. A second tap must not land on whatever that brings along. @param {HTMLElement} target */
function reveal(target) {
  const before = scrollY;
  target.scrollIntoView({ block: "nearest" });
  if (scrollY === before) return;
  document.body.classList.add("settling");
  clearTimeout(settled);
  settled = setTimeout(() => document.body.classList.remove("settling"), SETTLING);
}
