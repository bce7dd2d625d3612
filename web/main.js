// Connects the page to the machine. Every number on it comes from the design.

/** The name of the key that each key of the keyboard presses, where that is not its own. */
const KEYBOARD = {
  "+": "add", "-": "sub", "*": "mul", "/": "div", "^": "pow",
  e: "eex", n: "chs", x: "swap", r: "roll-down", s: "sin", c: "cos", t: "tan", l: "ln", q: "sqrt", i: "inv",
};
/** The least milliseconds for which a notice stays. After them, the next key removes it. */
const READING = 4000;

const design = JSON.parse(element("design").textContent);

/** The display's words, for a screen reader. @param {string} text @returns {string} */
function spoken(text) {
  const say = (word) => design.spoken[/^\W$/.test(word) ? KEYBOARD[word] : word] ?? word;
  return text.split(" ").map(say).join(" ");
}

const display = new Display((page) => {
  const [line] = Object.entries(design.pages).find(([, first]) => first === page);
  typist.lines[line] = display.read(page, line === "x", design.font);
  const text = typist.lines[line].replace("_", "").trim();
  write(line, text);
  if (line === "message") write("spoken-message", typist.lines.message.endsWith("_") ? `${spoken(text)}: press a digit` : text);
  if (line === "status") {
    write("spoken-status", text.split("  ").map(spoken).join(", "));
    element("device").dataset.shift = typist.shift;
  }
  repaint();
});

let frame;
function repaint() {
  cancelAnimationFrame(frame);
  frame = requestAnimationFrame(() => display.paint(element("screen")));
}

let toldAt = 0;
/** @param {string} text */
function tell(text) {
  write("notice", text);
  toldAt = performance.now();
}

/** Keys wait for a moment after every key. That is worth a word only behind slow motion or an example. */
function showWaiting() {
  const count = typist.tasks.length;
  const cause = slowMotion.release ? "slow motion to finish" : typist.isShowingExample && "the example";
  const text = count && cause ? `${count === 1 ? "1 key is" : `${count} keys are`} waiting for ${cause}.` : "";
  write("waiting", text || (slowMotion.release ? `Slow motion is showing ${slowMotion.story.request}.` : ""));
  write("waiting-in-scope", text);
}

const loaded = Machine.load(design, display);
loaded.catch((error) => write("failure", `This browser cannot run the calculator's WebAssembly: ${error.message}`));
const slowMotion = new SlowMotion(design.core, showWaiting);
const typist = new Typist(loaded, slowMotion, tell, showWaiting);
connectClipboard(typist, tell);

/** Whoever works the calculator means its ENTER by the next Enter, and no button's. */
function attend() {
  element("device").focus({ preventScroll: true });
  if (performance.now() - toldAt > READING) write("notice", "");
}

for (const key of typist.keys) {
  key.onclick = () => typist.queue(() => typist.press(key.dataset.key));
  key.onmousedown = (event) => {
    event.preventDefault();
    attend();
  };
}

/** What a key of the keyboard does, if anything. @param {KeyboardEvent} event @returns {?() => void} */
function actionOf({ key, code, target }) {
  const queued = (task) => () => typist.queue(task);
  const isOnDevice = target === element("device");
  if (key === "Enter" && target.closest("button")) return null;
  if (key === " ") return isOnDevice ? queued(() => typist.space()) : null;
  if (key === "Escape") return () => typist.interrupt(() => typist.clearStack());
  if (key === "Delete") return queued(() => typist.clearX());
  if (/^[\d.,]$/.test(key)) return queued(() => typist.type(key === "," && code.startsWith("Numpad") ? "." : key));
  const name = KEYBOARD[key.toLowerCase()] ?? key.toLowerCase();
  if (typist.keys.some((it) => it.dataset.key === name)) return queued(() => typist.press(name));
  if (key === "=") return () => tell("There is no = key. Numbers come first: 3 ENTER 4 + gives 7.");
  return key.length === 1 ? () => tell(`“${key}” is no key of the calculator, and was left out.`) : null;
}

addEventListener("keydown", (event) => {
  const isShortcut = (event.ctrlKey || event.metaKey || event.altKey) && !event.getModifierState("AltGraph");
  const action = isShortcut || element("transfer").open ? null : actionOf(event);
  if (!action) return;
  event.preventDefault();
  if (event.repeat) return;
  attend();
  action();
});

for (const example of document.querySelectorAll("[data-example]")) {
  example.onclick = () => {
    element("slow").checked = "slow" in example.dataset;
    write("notice", "");
    reveal(element("device"));
    typist.interrupt(() => typist.showExample(example.dataset.example.split(" "), design.core.modes[0]));
  };
}

element("print").onclick = () => print();
addEventListener("resize", repaint);
