// Numbers as people write them, turned into what the calculator's keys can type.

/** Digits in threes with one kind of mark between them, and then perhaps a fraction after another. */
const GROUPED = /^(-?[1-9]\d{0,2}([,.\p{Zs}'’_])\d{3}(?:\2\d{3})*)((?!\2)[,.]\d*)?$/u;
/** A numeral of more digits than this is shortened. The design rounds it alike, as it keeps fewer. */
const LONGEST = 30;

/**
 * With no mark between thousands, and a point for a decimal comma. What is no number stays none.
 * @param {string} text @param {string} decimalMarks those that are decimal where either could be, as in 1,234.
 * @returns {string}
 */
function ungrouped(text, decimalMarks) {
  const [, whole, mark, fraction = ""] = text.match(GROUPED) ?? [];
  const isGrouped = whole && (fraction || whole.split(mark).length > 2 || !decimalMarks.includes(mark));
  return (isGrouped ? whole.replaceAll(mark, "") + fraction : text).replaceAll(",", ".");
}

/** `digits` × 10^`power`, with a last 1 for any digits that are left out. @param {string} digits @param {number} power */
function shortened(digits, power) {
  const significant = digits.replace(/^0+/, "");
  const kept = significant.slice(0, LONGEST) + (/[1-9]/.test(significant.slice(LONGEST)) ? "1" : "");
  return [kept, power + significant.length - kept.length];
}

/**
 * Reads pasted text.
 * @param {string} text @returns {{keys: string[]} | {problem: string}} the names of the keys that type it.
 */
function readNumber(text) {
  const trimmed = text.trim().replaceAll("−", "-");
  const quoted = `“${trimmed.length > 24 ? `${trimmed.slice(0, 22)}…` : trimmed}”`;
  const bare = trimmed.replace(/^([-+]?)\p{Sc}\s*|\s*\p{Sc}$/u, "$1");
  const [, sign, mantissa = "", exponent = "0"] = bare.match(/^([-+]?)([^-+e]*)(?:e([-+]?\d+))?$/i) ?? [];
  // A lone point is decimal, as on the display, except in a price.
  const [plain, other] = [",.", bare === trimmed ? "." : ""].map((marks) => ungrouped(mantissa, marks));
  if (!/^(\d+\.?\d*|\.\d+)$/.test(plain)) return { problem: trimmed ? `${quoted} is not a number.` : "There is nothing to paste." };
  if (plain !== other) return { problem: `${quoted} could be ${other} or ${plain}. Type the one that you mean.` };
  if (!/[1-9]/.test(plain)) return { keys: ["0"] };

  const [whole, fraction = ""] = plain.split(".");
  const [digits, power] = plain.length > LONGEST ? shortened(whole + fraction, exponent - fraction.length) : [plain, Number(exponent)];
  const signed = (keys, isNegative) => (isNegative ? [...keys, "chs"] : [...keys]);
  // Any larger power is as far out of range.
  const powerKeys = power ? ["eex", ...signed(String(Math.min(Math.abs(power), 9999)), power < 0)] : [];
  return { keys: [...signed(digits, sign === "-"), ...powerKeys] };
}
