import { numberOf, operation } from "./operation.js";

function slashed(text: string): readonly [above: number, below: number] {
  const [, above, below] = /^(\d{1,6})\/(\d{1,6})$/.exec(text) ?? [];
  return [Number(above), Number(below)];
}

export const NUMBERS = {
  sum: operation(["count", "count?"], "count", (a, b = 0) => {
    if (typeof a === "number" && typeof b === "number") return a + b;
    return { fraction: numberOf(a) + numberOf(b) };
  }),
  // Rounded, since 1.1 × 100 is not exactly 110.
  product: operation(["number?", "number"], "number", (a = 1, b) => Number((a * b).toPrecision(12))),
  fraction: operation(["number"], "count", (fraction) => ({ fraction })),
  /** A vague number between two others, as in "7-10". */
  fromTo: operation(["number", "number"], "count", (least, most) =>
    least < most ? { limits: [least, most] } : Number.NaN,
  ),
  /** The number itself, if it is whole and lies between two others. */
  within: operation(
    ["number", "number", "number"],
    "number",
    (number, least, most) => Number.isInteger(number) && number >= least && number <= most && number,
  ),
  /** The number itself, unless it is a multiple of another: "2000 hours" is a length, and "1400 hours" a time. */
  unlessRound: operation(["number", "number"], "number", (number, step) => number % step !== 0 && number),
  /** "3/4" as a fraction. */
  quotient: operation(["text"], "count", (text) => {
    const [above, below] = slashed(text);
    return above < below && { fraction: above / below };
  }),
  /** The 3 of "3/52", if the number below is the one given. */
  numerator: operation(["text", "number"], "number", (text, wanted) => slashed(text)[1] === wanted && slashed(text)[0]),
  /** A long run of digits as a number. */
  integer: operation(["text"], "number", (text) => /^\d{1,15}$/.test(text) && Number(text)),
};
