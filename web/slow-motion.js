// Plays a recording of the core, a clock at a time. The design waits meanwhile.

const REGISTERS = ["X", "Y", "Z"];
/** At the start of a stage, the play waits for as long as this many clocks take, so that it can be read. */
const LINGER = 45;

class SlowMotion {
  /** @type {?Story} */
  story = null;
  clock = 0;
  timer = null;
  /** While the design waits, this lets it go on. @type {?() => void} */
  release = null;

  /** @param {object} core the tables of src/web/steps.rs. @param {() => void} onChange hears a wait begin or end. */
  constructor(core, onChange) {
    Object.assign(this, { core, onChange });
    this.cells = REGISTERS.map((name) =>
      Array.from({ length: core.digits }, (_, at) => {
        const cell = append(element(`register-${name}`), "span", "0");
        cell.classList.toggle("units", at === core.digits - core.fraction - 1);
        return cell;
      }),
    );
    element("slow").onchange = () => this.isOn || this.finish();
    element("pause").onclick = () => this.play(this.timer === null);
    element("step").onclick = () => this.goTo(this.clock + 1, false);
    element("finish").onclick = () => this.finish();
  }

  get isOn() {
    return element("slow").checked;
  }

  get isAtEnd() {
    return !this.story || this.clock === this.story.recording.clocks.length - 1;
  }

  /** The stage that the present clock is in. */
  get stage() {
    return this.story.stages.findLast(({ first }) => first <= this.clock);
  }

  /**
   * Records the operation that the core has just taken, and plays it.
   * @param {object} chip @param {() => void} tick @returns {Promise<void>} when the design may go on.
   */
  watch(chip, tick) {
    this.story = new Story(new Recording(chip, tick, this.core));
    element("phases").replaceChildren();
    return new Promise((release) => {
      this.release = release;
      this.goTo(0, true);
      reveal(element("scope"));
      this.onChange();
    });
  }

  finish() {
    this.goTo(Infinity, false);
  }

  /** @param {number} clock @param {boolean} runsOn */
  goTo(clock, runsOn) {
    if (!this.story) return;
    const at = this.story.recording.at(clock);
    this.clock = at.clock;
    if (this.isAtEnd) {
      this.release?.();
      this.release = null;
      this.onChange();
    }
    this.showStage();
    this.showCore(at);
    this.showVector();
    this.play(runsOn);
  }

  /** @param {boolean} isWanted */
  play(isWanted) {
    clearTimeout(this.timer);
    this.timer = null;
    if (isWanted && !this.isAtEnd) {
      const clocks = this.clock === this.stage.first ? LINGER : 1;
      const wait = Math.min((1000 * clocks) / 2 ** element("speed").valueAsNumber, 6000);
      this.timer = setTimeout(() => this.goTo(this.clock + 1, true), wait);
    }
    write("pause", this.timer === null ? "Run" : "Pause");
    // A button that is truly disabled would lose the focus.
    for (const button of element("transport").children) button.setAttribute("aria-disabled", this.isAtEnd);
  }

  showStage() {
    const { story: { stages, request, recording }, stage, core } = this;
    write("operation", this.release ? request : `${request} = ${recording.result}, in ${recording.clocks.length} clocks`);
    const list = element("phases");
    for (const { name, first } of stages.slice(list.children.length).filter(({ first }) => first <= this.clock)) {
      append(append(list, "li"), "button", name).onclick = () => this.goTo(first, false);
    }
    if (stage === this.shown) return;
    this.shown = stage;
    [...list.children].forEach((item, at) => item.firstChild.setAttribute("aria-current", stages[at] === stage));
    write("phase", stage.name);
    write("purpose", core.purposes[stage.name]);
    element("sentences").replaceChildren();
    for (const { text, isFigured } of stage.lines) append(element("sentences"), "li", text).classList.toggle("figured", Boolean(isFigured));
    element("telling").scrollTop = 0;
  }

  /** @param {Moment} at */
  showCore(at) {
    write("clock", at.clock + 1);
    write("exponent", at.now.exponent);
    write("address", at.isLast ? "none" : `${at.now.address}, in ${at.step.routine}`);
    write("instruction", at.isLast ? "The core responds." : at.step.text);
    REGISTERS.forEach((name, which) =>
      at.digitsOf(at.now[name]).forEach((digit, place) => {
        const cell = this.cells[which][place];
        cell.classList.toggle("changed", cell.textContent !== digit);
        cell.textContent = digit;
      }),
    );
  }

  /** The dial is there from the start of a stage that turns a vector, until the last turn. */
  showVector() {
    const { turns } = this.stage;
    element("dial").hidden = !turns || this.clock > turns.to;
    if (element("dial").hidden) return;
    const angles = [];
    for (let clock = turns.from + ADD_STAGE; angles.length === 0 || clock <= this.clock; clock++) {
      const at = this.story.recording.at(clock);
      // A Z that is turned onto the axis is magnified tenfold in each decade.
      const power = turns.register === "Z" ? -at.now.j : at.now.exponent;
      angles.push(Math.atan2(at.numberOf(at.now[turns.register]).scaled(power).rough, at.numberOf(at.now.X).rough));
    }
    const degrees = (angles.at(-1) * 180) / Math.PI;
    element("trail").setAttribute("d", angles.map((it) => `M0 0L${100 * Math.cos(it)} ${-100 * Math.sin(it)}`).join(""));
    element("vector").style.rotate = `${-degrees}deg`;
    write("caption", `The vector (X, Y) is at ${degrees.toFixed(3).replace(/^-(0\.0+)$/, "$1")}°`);
  }
}
