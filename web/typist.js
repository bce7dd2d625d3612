// Works the calculator as a person would: it presses keys, and reads the display.

/** The milliseconds between the keys of an example. */
const TYPING = 170;
/** The decimal marks where either could be, as in 250,000: the display's, and that of the user's language. */
const DECIMAL_MARKS = `.${(0.5).toLocaleString()}`;

class Typist {
  keys = [...document.querySelectorAll(".key")];
  /** The display's four lines as text, with their cursors. */
  lines = { x: "", y: "", message: "", status: "" };
  /** The tasks that wait for their turn. They never mix their keys. @type {(() => Promise<void>)[]} */
  tasks = [];
  /** It can cut short the task that is under way. @type {?AbortController} */
  current = null;
  isShowingExample = false;
  /** The numeral as the keyboard has given it, with its commas, and whether a space has followed. */
  typed = null;
  isSpaced = false;

  /**
   * @param {Promise<Machine>} loaded @param {SlowMotion} slowMotion
   * @param {(text: string) => void} tell gives the user a notice. @param {() => void} onChange hears `tasks` change.
   */
  constructor(loaded, slowMotion, tell, onChange) {
    Object.assign(this, { loaded, slowMotion, tell, onChange });
  }

  /** "f", "g" or "". */
  get shift() {
    return this.lines.status.match(/ ([fg])$/)?.[1] ?? "";
  }

  /** The numeral that is being typed, or null. */
  get entry() {
    return this.lines.x.endsWith("_") ? this.lines.x.slice(0, -1) : null;
  }

  /** The key that takes back a shift or a question for a digit, if there is one. */
  get cancellingKey() {
    return this.shift || (this.lines.message.endsWith("_") ? "backspace" : "");
  }

  /** Runs `task` after those before it. @param {() => Promise<void>} task */
  async queue(task) {
    this.tasks.push(task);
    this.onChange();
    while (!this.current && this.tasks.length) {
      const next = this.tasks.shift();
      this.current = new AbortController();
      this.onChange();
      try {
        this.machine = await this.loaded;
        await next();
      } catch (error) {
        if (error.name !== "AbortError") throw error;
      } finally {
        this.current = null;
      }
    }
  }

  /** Runs `task` in place of all that is under way. @param {() => Promise<void>} task */
  interrupt(task) {
    this.tasks = [];
    this.current?.abort();
    this.slowMotion.finish();
    this.queue(task);
  }

  /** The buttons to press for a meaning, with the shift first. @param {string} name @returns {HTMLElement[]} */
  buttonsFor(name) {
    const find = (layer, wanted) => this.keys.find((key) => key.dataset[layer] === wanted);
    const layer = ["key", "f", "g"].find((layer) => find(layer, name));
    return [find("key", layer), find(layer, name)].filter(Boolean);
  }

  // The rest are for tasks.

  /** @param {...string} names of meanings. */
  async press(...names) {
    const { signal } = this.current;
    const watcher = (chip, tick) => {
      const watched = this.slowMotion.watch(chip, tick);
      if (signal.aborted || !this.slowMotion.isOn) this.slowMotion.finish();
      return watched;
    };
    for (const key of names.flatMap((name) => this.buttonsFor(name))) {
      signal.throwIfAborted();
      [this.typed, this.isSpaced] = [null, false];
      key.classList.add("down");
      setTimeout(() => key.classList.remove("down"), TYPING / 2);
      await this.machine.press(Number(key.dataset.contact), this.slowMotion.isOn ? watcher : null);
    }
  }

  async cancelPrefix() {
    if (this.cancellingKey) await this.press(this.cancellingKey);
  }

  /** What a mark means may show only later, so keys may be taken back. @param {string} character a digit or a mark. */
  async type(character) {
    if (this.isSpaced) {
      this.tell("A space starts the next number, as ENTER does.");
      await this.press("enter");
    }
    // After a prefix, the key has another meaning.
    if (this.cancellingKey) return this.press(character.replace(",", "."));
    const before = this.typed ?? this.entry ?? "";
    const typed = before + character;
    const [had, wanted] = [this.typed === null ? before : ungrouped(before, DECIMAL_MARKS), ungrouped(typed, DECIMAL_MARKS)];
    let kept = 0;
    while (kept < had.length && had[kept] === wanted[kept]) kept++;
    await this.press(...Array(had.length - kept).fill("backspace"), ...wanted.slice(kept));
    this.typed = typed;
    if (typed !== wanted) this.tell(`${typed} is read as ${wanted}`);
  }

  space() {
    this.isSpaced = this.entry !== null && !this.cancellingKey;
  }

  async clearX() {
    await this.cancelPrefix();
    if (this.lines.message) await this.press("backspace");
    do await this.press("backspace");
    while (this.entry !== null);
  }

  async clearStack() {
    await this.cancelPrefix();
    await this.press("clear");
  }

  /** Puts a number on the stack. @param {string} text */
  async paste(text) {
    const { keys, problem } = readNumber(text);
    if (problem) return this.tell(problem);
    await this.cancelPrefix();
    if (this.entry !== null) await this.press("enter");
    if (this.entry !== null) return this.tell("Nothing was pasted. Correct or clear the number in X first.");
    // Two exchanges end the number, and move nothing.
    await this.press(...keys, "swap");
    const { message } = this.lines;
    await this.press("swap");
    this.tell(message ? `Pasted, with the message “${message}”.` : `Pasted ${this.lines.x}`);
  }

  /** From an empty stack, with every digit shown and the usual rounding. @param {string[]} names @param {string} mode */
  async showExample(names, mode) {
    this.isShowingExample = true;
    try {
      await this.clearStack();
      if (!this.lines.status.includes(" all ")) await this.press("all");
      while (!this.lines.status.includes(mode)) await this.press("mode");
      for (const key of names.flatMap((name) => this.buttonsFor(name))) {
        await sleep(TYPING);
        await this.press(key.dataset.key);
      }
    } finally {
      this.isShowingExample = false;
    }
  }
}
