// The core's registers in each clock of one operation, and what the microprogram sees in them while
// its sums are still in the pipeline. hdl/src/core/trace/moment.rs reads them alike for `explain`.

/** The clock after its issue in which a microinstruction adds. Its sum shows in the next. */
const ADD_STAGE = 3;
/** The same for its work on the exponent. */
const EXPONENT_STAGE = 1;
/** A register is a plane for each of these bits of a digit. */
const PLANES = [0, 1, 2, 3];

class Recording {
  /** @type {object[]} */
  clocks = [];

  /**
   * Runs the core, which has just taken a request, until it responds.
   * @param {object} chip @param {() => void} tick runs one clock. @param {object} core the tables of src/web/steps.rs.
   */
  constructor(chip, tick, core) {
    this.core = core;
    const number = (name) =>
      new Exact(BigInt(BigInt.asUintN(64, chip[`${name}Digits`]()).toString(16)), Number(chip[`${name}Exponent`]()))
        .negated(chip[`${name}Sign`]() > 0);
    chip.settle();
    this.op = core.ops[chip.op()];
    this.operands = this.op.operands.map((name, at) => [name, number("xy"[at])]);
    this.unit = core.units[chip.unit()];
    this.mode = core.modes[chip.mode()];
    for (this.look(chip); chip.busy(); this.look(chip)) {
      tick();
      chip.settle();
    }
    /** Text, as it need not be finite. */
    this.result = [null, `${chip.resultSign() ? "-" : ""}inf`, "nan"][chip.resultClass()] ?? number("result").write(core.precision);
  }

  /** @param {object} chip */
  look(chip) {
    const entry = (at) => ({ planes: PLANES.map((bit) => chip.filePlane(at, bit)), exponent: Number(chip.fileExponent(at)) });
    const isToZ = (destination) => Number(destination) === this.core.destinationZ;
    const writesZ = [chip.writesZ() > 0 || chip.slidesZ() > 0, isToZ(chip.preparingTo()), isToZ(chip.shiftingTo())];
    const clock = {
      issues: chip.issue() > 0 && !chip.slide(),
      zSettlesIn: writesZ.lastIndexOf(true) + 1,
      operand: entry(Number(chip.pointer())),
      file: Object.fromEntries(this.core.slots.map((slot) => [slot, entry(slot)])),
    };
    for (const name of ["address", "exponent", "j", "k", "flags", "goesUp"]) clock[name] = Number(chip[name]());
    for (const name of "xyz") clock[name.toUpperCase()] = PLANES.map((bit) => chip[name + bit]());
    this.clocks.push(clock);
  }

  /** @param {number} clock @returns {Moment} */
  at(clock) {
    return new Moment(this, Math.min(clock, this.clocks.length - 1));
  }
}

/** A clock, with all that follow it. */
class Moment {
  /** @param {Recording} recording @param {number} clock */
  constructor(recording, clock) {
    const now = recording.clocks[clock];
    Object.assign(this, { recording, clock, now, core: recording.core, step: recording.core.steps[now.address] });
    this.isLast = clock === recording.clocks.length - 1;
  }

  /** So many clocks on, or the last one. @param {number} clocks @returns {Moment} */
  later(clocks) {
    return this.recording.at(this.clock + clocks);
  }

  /** @param {string} name @returns {boolean} */
  flag(name) {
    return Boolean((this.now.flags >> this.core.flags[name]) & 1);
  }

  /** The digits of a register, from its sign down. @param {bigint[]} planes @returns {string[]} */
  digitsOf(planes) {
    const rows = planes.map((plane) => plane.toString(2).padStart(this.core.digits, "0"));
    return Array.from(rows[0], (_, at) => rows.reduceRight((digit, row) => 2 * digit + Number(row[at]), 0).toString(16));
  }

  /** A negative number is held as its ten's complement. @param {bigint[]} planes @returns {Exact} */
  numberOf(planes) {
    const [sign, ...digits] = this.digitsOf(planes).map((digit) => BigInt(`0x${digit}`));
    return new Exact(digits.reduce((sum, digit) => 10n * sum + digit, sign ? -1n : 0n), -this.core.fraction);
  }

  // From here on, a value is as the microinstructions that issued before this clock leave it.

  /** @param {"X" | "Y" | "Z"} register @returns {Exact} */
  digits(register) {
    // Z cannot wait for the add stage: the microinstruction that issues now may slide it.
    return this.numberOf(this.later(register === "Z" ? this.now.zSettlesIn : ADD_STAGE).now[register]);
  }

  /** @returns {number} */
  get exponent() {
    return this.later(EXPONENT_STAGE).now.exponent;
  }

  /** @returns {Exact} */
  get accumulator() {
    return this.digits("Z").scaled(this.exponent);
  }

  /** An entry of the file: a slot, or with none, what the pointer points at. @param {number} [slot] @returns {Exact} */
  stored(slot) {
    const entry = (stage) => this.later(stage).now.file[slot] ?? this.later(stage).now.operand;
    return this.numberOf(entry(ADD_STAGE).planes).scaled(entry(EXPONENT_STAGE).exponent);
  }

  /** @param {{register?: string, power?: number, slot?: number, isExponent?: boolean}} reading @returns {Exact} */
  read({ register, power, slot, isExponent }) {
    if (isExponent) return new Exact(BigInt(this.exponent));
    return register ? this.digits(register).scaled(power ?? this.exponent) : this.stored(slot);
  }
}
