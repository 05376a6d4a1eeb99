// Evens out how a text is typed. One character always stands for one, so offsets stay those of the untouched text.

/** Stands for a full stop that ends no sentence. */
export const INNER_STOP = "\u2024";

const VARIANTS = /[\u00a0\u2007\u2009\u202f\u02bc’‘\u2024]/g;

const plain = (sign: string): string => (sign === INNER_STOP ? "." : "\u02bc’‘".includes(sign) ? "'" : " ");

/** With plain blanks, apostrophes and full stops. */
export function evened(text: string): string {
  return text.replace(VARIANTS, plain);
}
