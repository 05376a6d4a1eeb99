// Cuts an expression into words and runs of digits. A run keeps the punctuation that makes it a date or a time.

const FRACTIONS: Readonly<Record<string, string>> = { "½": " 1/2 ", "¼": " 1/4 ", "¾": " 3/4 " };

function plain(text: string): string {
  if (!/[^ -~]/.test(text)) return text.toLowerCase();
  return text
    .replace(/[½¼¾]/g, (fraction) => FRACTIONS[fraction])
    .replace(/[’‘`´]/g, "'")
    .normalize("NFKD")
    .replace(/[\u2010-\u2015\u2212]/g, "-")
    .replace(/[\p{M}\p{Cf}“”]/gu, "")
    .replace(/[∼≈]/g, "~")
    .replace(/×/g, "x")
    .replace(/\s/g, " ")
    .toLowerCase();
}

const OFFSET = String.raw`[+-]\d\d(?::?\d\d)?(?![\d:])`;
const TOKEN = new RegExp(
  [
    String.raw`[a-z](?:\.[a-z](?![a-z]))+`,
    String.raw`(?:utc|gmt) ?[+-]\d\d?(?::?\d\d)?(?!\d)`,
    // After "T" or seconds a minus opens an offset. Elsewhere, as in 10:00-11:00, it makes a range.
    String.raw`(?<=\d)t\d\d(?::?\d\d(?::?\d\d(?:[.,]\d+)?)?)?(?!\d)(?:${OFFSET})?`,
    "[a-z]+",
    String.raw`2(?:day|nite|night|moro|morrow|mrw)\b`,
    String.raw`\d\d?:\d\d(?::\d\d(?:[.,]\d+)?(?: ?${OFFSET})?| ?\+\d\d:?\d\d| -\d{4})?(?!\d)`,
    String.raw`\d{4}-?w\d\d(?:-?\d)?(?!\d)`,
    String.raw`\d+(?:/\d+/|-\d+-|\.\d+\.)\d+`,
    String.raw`\d{4}-(?:0[1-9]|1[0-2])(?!\d)`,
    String.raw`\d{1,3}(?:,\d{3})+(?!\d)`,
    String.raw`'?\d*0'?s(?![a-z])`,
    String.raw`'\d\d(?!\d)`,
    String.raw`\d+(?:[./]\d+)?|(?<![\w.])\.\d+`,
    "'s(?![a-z])",
    // A hyphen counts only where it may make a range.
    String.raw`(?<=\d|\d ?[ap]\.?m\.?)-(?=\d)|(?<= )-+(?= )`,
    String.raw`[^ .,;:'"()[\]#!?*_-]`,
  ].join("|"),
  "g",
);

export function scan(text: string): string[] {
  const tokens: string[] = [];
  for (const token of plain(text).match(TOKEN) ?? []) {
    if (token === "'s") continue;
    tokens.push(token[1] === "." && token[0] >= "a" ? token.replaceAll(".", "") : token === "--" ? "-" : token);
  }
  return tokens;
}
