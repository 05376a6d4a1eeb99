// Formats that timex knows by their first bytes and does not read, each with a way to convert it.
import { InputError } from "../base/errors.js";

/** A file that holds no text, such as an image. */
export class BinaryFileError extends InputError {}

/** A file that may well hold documents, but must be converted first. */
export class UnreadFormatError extends BinaryFileError {}

const ADVICE = {
  rtf: 'RTF. Save it as .docx or plain text, or run "pandoc FILE.rtf -t plain -o FILE.txt"',
  pdf: 'a PDF file. Extract its text first, as with "pdftotext FILE.pdf"',
  parquet: `a Parquet file. Convert it to CSV, as with pandas: read_parquet("FILE.parquet").to_csv("FILE.csv")`,
  arrow: `an Arrow or Feather file. Convert it to CSV, as with pandas: read_feather("FILE").to_csv("FILE.csv")`,
  sqlite: 'an SQLite database. Export a table, as with "sqlite3 -csv -header FILE QUERY"',
  oldOffice:
    "an Office file that is old (.doc, .xls), from Outlook (.msg) or locked by a password. Save it as .docx, .xlsx or .eml, with no password",
  otherOffice: "an OpenDocument or Office file other than .docx and .xlsx. Save it as one of those, or as plain text",
  zip: "a zip archive or an Office file. Unpack it, or save it as CSV or plain text",
  tar: 'a tar archive. Unpack it first, as with "tar xf FILE"',
  gzip: "compressed with gzip. Unpack it first",
  bzip2: 'compressed with bzip2. Unpack it first, or pipe it through "bzcat"',
  xz: 'compressed with xz. Unpack it first, or pipe it through "xzcat"',
  zstd: 'compressed with Zstandard. Unpack it first, or pipe it through "zstdcat"',
};

type Name = keyof typeof ADVICE;

/** Each matches the start of a file, in hexadecimal. */
const SIGNATURES: readonly (readonly [RegExp, Name])[] = [
  [/^504b0304/, "zip"],
  [/^d0cf11e0/, "oldOffice"],
  [/^255044462d/, "pdf"],
  [/^7b5c727466/, "rtf"],
  [/^50415231(15|..00)/, "parquet"],
  [/^4152524f573100/, "arrow"],
  [/^53514c69746520666f726d6174203300/, "sqlite"],
  [/^1f8b/, "gzip"],
  [/^425a683.314159265359/, "bzip2"],
  [/^fd377a585a00/, "xz"],
  [/^28b52ffd/, "zstd"],
  [/^.{514}7573746172(00|202000)/, "tar"],
];

export function unreadFormat(name: Name, file: string): UnreadFormatError {
  return new UnreadFormatError(`this is not text: it is ${ADVICE[name]}.`, { file });
}

export function refuseBySignature(bytes: Buffer, file: string): void {
  const head = bytes.toString("hex", 0, 265);
  const name = SIGNATURES.find(([pattern]) => pattern.test(head))?.[1];
  if (name !== undefined) throw unreadFormat(name, file);
}

/** RTF and PDF can pass for text: in another encoding, after blank lines, or in a cell of an export. */
export function refuseSource(text: string, file: string): void {
  const start = text.slice(0, 1024).trimStart();
  if (start.startsWith("{\\rtf")) throw unreadFormat("rtf", file);
  if (/^%PDF-\d/.test(start)) throw unreadFormat("pdf", file);
}
