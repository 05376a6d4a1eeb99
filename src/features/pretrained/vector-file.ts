import { InputError } from "../../base/errors.js";
import { entryOf, fieldsOf, linesIn } from "./lines.js";

const isNumber = (field: string): boolean => !Number.isNaN(Number(field));

/** gensim writes a phrase with its spaces. It does not look like a word with values to spare, or like two lines. */
function isPhrase(fields: readonly string[]): boolean {
  return (
    !isNumber(fields[fields.length - 1]) && !fields.slice(1).some((field) => field.includes(".") && isNumber(field))
  );
}

/**
 * Each word with its vector, from the text format of GloVe, or that of word2vec and fastText, whose first line gives
 * the number of words and of dimensions.
 */
export function* vectorsIn(file: string): Generator<[word: string, vector: Float32Array]> {
  let [size, count] = [0, 0];
  let promised: number | undefined;
  for (const [text, line] of linesIn(file)) {
    const fields = fieldsOf(text);
    const refuse = (cause: string): InputError => new InputError(cause, { file, line });
    if (size === 0) {
      const isHeader = fields.length === 2 && fields.every((field) => /^\d+$/.test(field));
      size = isHeader ? Number(fields[1]) : fields.length - 1;
      if (size === 0) throw refuse("a line must be a word and its values, parted by spaces, but this has no values.");
      if (isHeader) promised = Number(fields[0]);
      if (isHeader) continue;
    }
    const first = fields.length - size;
    if (first < 1 || (first > 1 && !isPhrase(fields.slice(0, first)))) {
      const others = promised === undefined ? "the first line has" : "the first line promises";
      const cause = `"${fields[0].slice(0, 40)}" has ${fields.length - 1} value${fields.length === 2 ? "" : "s"}, but ${others} ${size}.`;
      throw refuse(`${cause} Mend or remove the line. If it is the last, the file was cut short.`);
    }
    const vector = new Float32Array(size);
    for (let i = 0; i < size; i++) {
      vector[i] = Number(fields[first + i]);
      if (Number.isFinite(vector[i])) continue;
      throw refuse(
        `"${fields[0].slice(0, 40)}" has the value "${fields[first + i].slice(0, 40)}", where a number such as -0.25 is needed.`,
      );
    }
    count++;
    yield [entryOf(fields.slice(0, first).join(" ")), vector];
  }
  if (count === 0) throw new InputError("this file has no vectors.", { file });
  if (promised === undefined || promised === count) return;
  const fix = "Copy it again or, if you changed its words on purpose, remove that line.";
  throw new InputError(`the first line promises ${promised} words, but there are ${count}. ${fix}`, { file });
}
