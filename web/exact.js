// Exact decimal numbers of any length, for what is read from the core's registers.

/** The digits to which slow motion cuts a number on its way to the result. */
const SHOWN_DIGITS = 12;

class Exact {
  /** `digits` × 10^`exponent`. @param {bigint} digits @param {number} exponent */
  constructor(digits, exponent = 0) {
    Object.assign(this, { digits, exponent });
  }

  /** Times 10^`power`. @param {number} power @returns {Exact} */
  scaled(power) {
    return new Exact(this.digits, this.exponent + power);
  }

  /** @param {boolean} isNegated @returns {Exact} */
  negated(isNegated) {
    return new Exact(isNegated ? -this.digits : this.digits, this.exponent);
  }

  /** @param {Exact} other @returns {Exact} */
  plus(other) {
    const exponent = Math.min(this.exponent, other.exponent);
    const units = (it) => it.digits * 10n ** BigInt(it.exponent - exponent);
    return new Exact(units(this) + units(other), exponent);
  }

  /** @param {Exact} other @returns {boolean} */
  equals(other) {
    return this.plus(other.negated(true)).digits === 0n;
  }

  /** The significant digits, and the exponent of the first. @returns {[string, number]} */
  get significant() {
    const all = String(this.digits).replace("-", "");
    return this.digits ? [all.replace(/0+$/, ""), this.exponent + all.length - 1] : ["0", 0];
  }

  /** The nearest double, to place it in a picture. @returns {number} */
  get rough() {
    return Number(`${this.digits}e${this.exponent}`);
  }

  /** With at most `count` digits, and dots for any that are cut. @param {number} count @returns {string} */
  write(count = SHOWN_DIGITS) {
    const [all, first] = this.significant;
    const [digits, dots] = [all.slice(0, count), all.length > count ? "…" : ""];
    const sign = this.digits < 0n ? "-" : "";
    const pointed = (whole) => [digits.slice(0, whole).padEnd(whole, "0"), digits.slice(whole)].filter(Boolean).join(".");
    if (first >= count || first < -5) return `${sign}${pointed(1)}${dots}e${first}`;
    return sign + (first < 0 ? `0.${"0".repeat(-first - 1)}${digits}` : pointed(first + 1)) + dots;
  }
}
