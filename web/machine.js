// Clocks the design while a key is pressed. web/harness.cpp is the other side.

/** The design's seconds for which a key is held, and then left up: enough for the scan to see it twice. */
const HOLD = 0.012;
/** The browser's time, in milliseconds, for which the design may run at a stretch. */
const SLICE = 8;

/** @param {number} milliseconds @returns {Promise<void>} */
const sleep = (milliseconds) => new Promise((done) => setTimeout(done, milliseconds));

/**
 * Takes over the clock as soon as the core is busy, and runs it at least until the core is done.
 * @typedef {(chip: object, tick: () => void) => Promise<void> | void} Watcher
 */

class Machine {
  sliceEnd = 0;

  /** @param {{hertz: number, module: string, pages: object}} design @param {Display} display */
  static async load({ hertz, module, pages }, display) {
    const receive = (byte, isData) => display.receive(byte, isData);
    const bytes = Uint8Array.from(atob(module), (letter) => letter.charCodeAt(0));
    const { instance } = await WebAssembly.instantiate(bytes, { display: { receive } });
    instance.exports._initialize();
    const machine = Object.assign(new Machine(), { chip: instance.exports, hold: HOLD * hertz, display, pages });
    await machine.run(0, null, () => machine.hasDrawn);
    return machine;
  }

  /** The design answers every key by drawing the screen, whose status line comes last. */
  get hasDrawn() {
    return this.display.lastLine === this.pages.status;
  }

  /**
   * Closes a contact and opens it again. Nothing can happen from then until the next key, so the clock stops.
   * @param {number} contact @param {?Watcher} watcher
   */
  async press(contact, watcher) {
    this.display.lastLine = null;
    await this.run(1 << contact, watcher, (clocks) => clocks >= this.hold);
    await this.run(0, watcher, (clocks) => clocks >= this.hold && this.hasDrawn);
  }

  /** @param {number} contacts @param {?Watcher} watcher @param {(clocks: number) => boolean} isDone */
  async run(contacts, watcher, isDone) {
    const { chip } = this;
    for (let clocks = 0; !isDone(clocks); ) {
      if (performance.now() >= this.sliceEnd) {
        await sleep(0);
        this.sliceEnd = performance.now() + SLICE;
      }
      clocks += chip.run(contacts, 1000, watcher !== null);
      if (watcher && chip.busy()) await watcher(chip, () => chip.run(contacts, 1, false));
    }
  }
}
