// Tells each stage of a recording, by the marks in the microprogram. The words are those of `explain`,
// and hdl/src/core/trace/tracer.rs follows the marks in the same way.

/** @param {string} template @param {(name: string) => string} fill @returns {string} */
const filled = (template, fill) => template.replace(/\{(\w+)\}/g, (_, name) => fill(name));

/** @param {string[]} parts @returns {string} */
const listed = (parts) => new Intl.ListFormat("en-GB").format(parts);

/**
 * What a loop drives to zero, and then what it builds. The first has its true scale only at the `start`.
 * @param {string} method @param {Moment} start @param {Moment} at
 * @returns {Exact[]}
 */
function loopState(method, start, at) {
  const [{ exponent }, { j, k }] = [start, start.later(1).now];
  const [x, y, z] = [at.digits("X"), at.digits("Y").scaled(exponent), at.digits("Z")];
  return {
    // Z is half of it.
    Root: [z.plus(z).scaled(2 * exponent - k), x.scaled(exponent)],
    Exponential: [z.scaled(-j), y],
    Logarithm: [z.scaled(-j), x.scaled(k - j)],
    Splitting: [z.scaled(-j), x.scaled(-2)],
    PlainSplitting: [z.scaled(-j)],
    Rotation: [null, x, y],
    Vectoring: [z.scaled(-j), x, y],
  }[method];
}

class Story {
  /**
   * `turns` says which register makes a vector with X, from one clock up to another.
   * @type {{name: string, first: number, lines: {text: string}[], turns?: {register: string, from: number, to: number}}[]}
   */
  stages = [];
  /** The calls that have yet to return. */
  calls = [];
  /** The arithmetic that is under way, and the caption of the next. */
  open = null;
  caption = null;

  /** @param {Recording} recording */
  constructor(recording) {
    const { op, operands, unit, mode, core } = recording;
    Object.assign(this, { recording, core, phrases: core.phrases });
    const written = operands.map(([, value]) => value.write(core.precision));
    const settings = [op.hasAngle && unit, mode !== core.modes[0] && mode];
    /** As `explain` takes it. */
    this.request = [op.name, ...written, ...settings].filter(Boolean).join(" ");
    this.given = listed(operands.map(([name], at) => `${name} = ${written[at]}`));

    this.enter("operands", 0);
    this.say(`Here ${this.given}.`);
    recording.clocks.forEach(({ issues }, clock) => issues && this.follow(recording.at(clock)));
    this.conclude(recording.at(Infinity));
  }

  get stage() {
    return this.stages.at(-1);
  }

  /** @param {string} name @param {number} first */
  enter(name, first) {
    // A stage needs a clock of its own to be shown.
    const start = Math.max(first, (this.stage?.first ?? -1) + 1);
    if (this.stage?.name !== name) this.stages.push({ name, first: start, lines: [] });
  }

  /** `{x}` and `{y}` become the operands' magnitudes. @param {string} text @returns {string} */
  named(text) {
    return filled(text, (place) => {
      const [name, value] = this.recording.operands["xy".indexOf(place)] ?? [place];
      return value?.digits < 0n ? `|${name}|` : name;
    });
  }

  /** Adds a sentence, unless the stage has it already. @param {string} sentence @param {object} [values] */
  say(sentence, values) {
    const text = values ? filled(sentence, (name) => values[name]) : this.named(sentence);
    if (!this.stage.lines.some((line) => line.text === text)) this.stage.lines.push({ text, isFigured: Boolean(values) });
  }

  /** @param {?string} caption @param {?string} working @param {Exact} value */
  equate(caption, working, value) {
    const text = [caption && this.named(caption), working, value.write()].filter(Boolean).join(" = ").replace(": = ", ": ");
    if (this.stage.lines.at(-1)?.text !== text) this.stage.lines.push({ text, caption, working, value, isFigured: true });
  }

  /** Takes in the microinstruction that issues now. @param {Moment} at */
  follow(at) {
    const [{ step }, next] = [at, at.later(1)];
    const isTaken = next.now.address !== at.now.address + 1;
    this.marks(step.before, at);
    if (next.isLast && step.mayRound) {
      this.enter("rounding", next.clock);
      this.rounding = at;
    }
    if (step.flow === "tail" || (isTaken && step.flow === "call")) return this.calls.push(step);
    this.marks(step.after, next);
    // A return also ends each call that has become a jump.
    for (let returns = isTaken && step.flow === "return"; returns; ) {
      if (this.open?.depth === this.calls.length) this.close(next);
      const call = this.calls.pop();
      this.marks(call.after, next);
      returns = call.flow === "tail";
    }
  }

  /** Arithmetic hides the marks within it. @param {object[]} [marks] @param {Moment} at */
  marks(marks = [], at) {
    for (const mark of marks) {
      if (!this.open) this.mark(mark, at);
      else if (mark.kind === "done") this.close(at);
    }
  }

  /** @param {Moment} at */
  close(at) {
    this.equate(this.open.caption, this.open.working, at.accumulator);
    this.open = null;
  }

  /** @param {{kind: string, text?: string, reading?: object}} mark @param {Moment} at */
  mark({ kind, text, reading }, at) {
    switch (kind) {
      case "phase": return this.enter(text, at.clock);
      case "note": return this.say(text);
      case "value": return this.value(text, at.read(reading));
      case "total": return this.value(text, at.digits("Z").scaled(this.totalPower));
      case "caption": return (this.caption = text);
      case "begin": return this.begin(text, reading, at);
      case "loop": return this.loop(text, at);
      case "chosen": return (this.series = text);
      case "series": return this.say(this.series);
      case "function": return this.functionLeft(at);
      case "estimate": return this.test(at);
      case "correction": return this.test(at, at.stored());
      case "straddled": return (this.stage.isStraddled = true);
      case "rounding": return (this.rounding = at);
      case "roundedUp": return (this.isRoundedUp = true);
    }
  }

  /** A value that is the result of arithmetic with no caption gives it one. @param {string} caption @param {Exact} value */
  value(caption, value) {
    const last = this.stage.lines.at(-1);
    const working = last?.value?.equals(value) && !last.caption ? this.stage.lines.pop().working : null;
    this.equate(caption, working, value);
  }

  /** @param {string} form @param {object} [reading] of its second operand. @param {Moment} at */
  begin(form, reading, at) {
    const operands = {
      a: () => at.accumulator,
      b: () => at.read(reading ?? {}),
      // These two are a vector's coordinates, and the exponent scales down the smaller.
      rise: () => at.digits("Z").scaled(Math.min(at.exponent, 0)),
      run: () => at.digits("X").scaled(-Math.max(at.exponent, 0)),
      height: () => at.digits("Y").scaled(at.exponent),
      width: () => at.digits("X"),
    };
    const working = filled(form, (name) => operands[name]().write().replace(/^-.*/, "($&)"));
    [this.open, this.caption] = [{ caption: this.caption, working, depth: this.calls.length }, null];
  }

  /** A loop that goes on where the last one stopped joins it. @param {string} method @param {Moment} start */
  loop(method, start) {
    let end = start.later(1);
    this.totalPower = end.now.k - end.now.j;
    while (end.step.isInLoop) end = end.later(1);
    if (method === "Remainder") return this.remainder(start, end);
    const first = loopState(method, start, start);
    if (!first) return;
    const { lessons, names, turns } = this.core.loops[method];
    const joined = this.stage.lines.at(-1)?.method === method ? this.stage.lines.pop() : null;
    if (!joined) this.say(lessons[first[1]?.digits === 0n ? 1 : 0]);
    const [from, to] = [joined?.from ?? first, loopState(method, start, end)];
    // What a loop drives to zero is of interest only at the start.
    const change = (at) => (at ? `goes from ${from[at].write()} to ${to[at].write()}` : `starts as ${from[at].write()}`);
    const changes = names.flatMap((name, at) => (name ? `${name} ${change(at)}` : []));
    this.stage.lines.push({ text: `Here ${listed(changes)}.`.replace("….", "…"), method, from, isFigured: true });
    if (turns) this.stage.turns = { register: turns, from: this.stage.turns?.from ?? start.clock, to: end.clock + ADD_STAGE };
  }

  /** @param {Moment} start @param {Moment} end */
  remainder(start, end) {
    const scale = start.later(EXPONENT_STAGE).now.operand.exponent;
    const rest = (at, { k }) => at.digits("Z").scaled(start.exponent + scale - k);
    const working = `${rest(start, start.later(1).now).write()} - k × ${start.digits("X").scaled(scale).write()}`;
    this.equate("with a whole number k: rest", working, rest(end, end.now));
  }

  /** @param {Moment} at */
  functionLeft(at) {
    const pair = at.flag("tangent") ? ["tan", "cot"] : at.flag("cosine") ? ["cos", "sec"] : ["sin", "csc"];
    const left = (at.flag("negative") ? "-" : "") + pair[Number(at.flag("reciprocal"))];
    this.say(this.phrases.angleLeft, { identity: `${this.recording.op.name} x = ${left} r` });
  }

  /** The accumulator is a result, or the correction to an exact `base`. @param {Moment} at @param {Exact} [base] */
  test(at, base) {
    const [isWide, computed] = [at.flag("wide"), at.accumulator];
    const digits = this.core.bounds[at.flag("power") && (base || !at.flag("logarithm")) ? "power" : "usual"][Number(isWide)];
    const bound = computed.negated(computed.digits < 0n).scaled(-digits);
    const estimate = (base?.plus(computed) ?? computed).negated(at.flag("negative"));
    this.stage.test = { isWide, estimate, bound };
  }

  /** Adds what is known only at the end. @param {Moment} end */
  conclude(end) {
    const { phrases, stages } = this;
    for (const { test, isStraddled, lines } of stages.filter((stage) => stage.test)) {
      const [size, power] = test.bound.significant;
      const bound = new Exact(BigInt(Math.round(size.padEnd(3, "0").slice(0, 3) / 10)), power - 1).write(2);
      const estimate = test.estimate.write(Math.min(Math.max(test.estimate.significant[1] - power + 2, 1), this.core.fraction + 1));
      const verdict = !isStraddled ? phrases.clear : test.isWide ? phrases.undecided : phrases.unsettled;
      // The rest of a test's arithmetic only finds the ends of the bound.
      lines.splice(0, Infinity, { text: `estimate = ${estimate} ± ${bound}`, isFigured: true }, { text: filled(verdict, () => bound) });
    }
    if (this.rounding) this.round(this.rounding, this.isRoundedUp || end.now.goesUp);
    else this.special(end);
    for (const { lines } of stages.slice(1)) {
      if (!lines.some((line) => line.isFigured)) lines.push({ text: `Here ${this.given}.` });
    }
  }

  /** @param {Moment} at @param {boolean} isUp */
  round(at, isUp) {
    const { phrases, core, recording } = this;
    const value = at.accumulator.negated(at.flag("negative"));
    const [digits, leading] = value.significant;
    // The neighbour of zero has no digit but those that are lost.
    const first = digits === "0" && at.flag("sticky") ? 2 * core.minExponent : leading;
    const last = first - (core.precision - 1);
    // Far outside the range, the core may round any number that is as far out.
    if (last > core.maxExponent + 1) this.say(phrases.aboveRange);
    else if (first < core.minExponent - 2) this.say(phrases.belowRange);
    else this.say("The rounder is given {value}", { value: value.write(core.precision + 1) });
    const outcomes = last > core.maxExponent ? phrases.tooLarge : last < core.minExponent ? phrases.subnormal : phrases.normal;
    const isExact = outcomes === phrases.normal && !isUp && digits.length <= core.precision && !at.flag("sticky");
    this.say(isExact ? phrases.exact : phrases.rounded, { mode: recording.mode, outcome: outcomes[Number(Boolean(isUp))] });
    this.say("The result is {result}.", recording);
  }

  /** A result that did not come from the rounder. @param {Moment} end */
  special(end) {
    const { phrases, recording: { op, result } } = this;
    const phrase = end.flag("invalid") ? phrases.outsideDomain : end.flag("divideByZero") ? phrases.pole : phrases.known;
    this.say(phrase, { op: op.name, domain: op.domain, value: result });
  }
}
