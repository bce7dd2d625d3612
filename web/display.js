// An SSD1306, as far as the handheld uses it, and its picture.

const WIDTH = 128;
const PAGES = 8;
/** The bytes that follow each command that has any. */
const ARGUMENTS = { 0x20: 1, 0x21: 2, 0x22: 2, 0x8d: 1 };

class Display {
  memory = Array.from({ length: PAGES }, () => new Uint8Array(WIDTH));
  isOn = false;
  command = [];
  /** The first page of the window that was last filled. */
  lastLine = null;
  /** The window that is being written, and the place in it. */
  pages = [0, PAGES - 1];
  columns = [0, WIDTH - 1];
  page = 0;
  column = 0;

  /** @param {(page: number) => void} onLine hears the first page of each window that is filled. */
  constructor(onLine) {
    this.onLine = onLine;
  }

  /** @param {number} byte @param {boolean} isData */
  receive(byte, isData) {
    if (isData) return this.write(byte);
    this.command.push(byte);
    const [code, ...rest] = this.command;
    if (rest.length < (ARGUMENTS[code] ?? 0)) return;
    if (code === 0x21) [this.column] = this.columns = rest;
    if (code === 0x22) [this.page] = this.pages = rest;
    if (code === 0xaf) this.isOn = true;
    this.command = [];
  }

  /** Addresses run down, and then across. @param {number} byte */
  write(byte) {
    this.memory[this.page][this.column] = byte;
    if (this.page++ < this.pages[1]) return;
    [this.page] = this.pages;
    if (this.column++ < this.columns[1]) return;
    [this.column] = this.columns;
    if (!this.isOn) return;
    this.lastLine = this.page;
    this.onLine(this.page);
  }

  /**
   * Reads the dots of a line as text.
   * @param {number} page @param {boolean} isTall @param {[string, number[]][]} font
   * @returns {string}
   */
  read(page, isTall, font) {
    const halved = (byte) => (byte & 1) | ((byte >> 1) & 2) | ((byte >> 2) & 4) | ((byte >> 3) & 8);
    const columns = Array.from(this.memory[page], (byte, at) =>
      isTall ? halved(byte) | (halved(this.memory[page + 1][at]) << 4) : byte,
    );
    let text = "";
    for (let at = 0; at < WIDTH; ) {
      const glyph = font.find(([, dots]) => dots.every((byte, x) => byte === (columns[at + x] ?? 0)));
      if (!glyph) break;
      text += glyph[0];
      at += glyph[1].length;
    }
    return text.trim();
  }

  /** @param {HTMLCanvasElement} canvas */
  paint(canvas) {
    const dot = Math.max(2, Math.round((canvas.clientWidth * devicePixelRatio) / WIDTH)) * 2;
    [canvas.width, canvas.height] = [dot * WIDTH, dot * 8 * PAGES];
    const context = canvas.getContext("2d");
    context.fillStyle = "#d9f3ff";
    this.memory.forEach((bytes, page) =>
      bytes.forEach((byte, x) => {
        for (let bit = 0; bit < 8; bit++) {
          if ((byte >> bit) & 1) context.rect(x * dot, (8 * page + bit) * dot, 0.92 * dot, 0.92 * dot);
        }
      }),
    );
    context.fill();
  }
}
