import type { Warn } from "../base/errors.js";
import type { Document, Task } from "../text/document.js";
import type { AlignOptions } from "./output/output.js";

export const SPLITS = ["train", "dev", "test"] as const;
export type Split = (typeof SPLITS)[number];

/** Which attributes of the gold spans are sound enough to score. */
export interface Scorable {
  readonly type: boolean;
  readonly value: boolean;
}

/** Documents read from a corpus, or from one of its splits. */
export interface Corpus {
  /** As in results: `tempeval3:train`, or `timebank` for a whole corpus. */
  readonly name: string;
  /** In an order that does not depend on the machine, each with an id of its own. */
  readonly documents: readonly Document[];
  readonly scorable: Scorable;
  /** What must be said wherever the corpus's scores appear. */
  readonly notice?: string;
  /** What its files hold besides spans, in words, such as annotations that were not read. */
  readonly holdings?: string;
}

/** A corpus that has been found but not yet read. */
export interface CorpusSource {
  /** The catalogue's or the manifest's name, or the last part of the path; without a split. */
  readonly name: string;
  /** The split that the reference asked for, as in `tempeval3:test`. */
  readonly split?: Split;
  /** Empty for a corpus that is not split. */
  readonly splits: readonly Split[];
  /** The task that the manifest names. */
  readonly task?: Task;
  /** That of its documents which state none. */
  readonly language?: string;
  /** Reads one split, or with no argument the whole corpus. */
  read(split?: Split): Promise<Corpus>;
}

/** Names the columns of a CSV or TSV export, or the keys of JSON Lines. Those left out have their usual names. */
export interface Columns {
  readonly text?: string;
  readonly id?: string;
  readonly dct?: string;
  readonly domain?: string;
  /** `none` ignores a column that is called "language". */
  readonly language?: string;
  readonly group?: string;
  /** The dates that a note counts from. These are read only if they are named. */
  readonly admission?: string;
  readonly discharge?: string;
  readonly surgery?: string;
  readonly birth?: string;
  /** In a file with a token on each line. */
  readonly token?: string;
  readonly pos?: string;
  /** There, and in a table of spans. */
  readonly label?: string;
  readonly value?: string;
}

export interface ReadOptions {
  /** Searched before `TIMEX_DATA` and the user's data folder. */
  readonly dataDir?: string;
  /** Picks the annotations to read, where a file holds both time expressions and entities. */
  readonly task?: Task;
  /** The input format, where it should not be detected. */
  readonly format?: string;
  readonly encoding?: string;
  /** The language of documents that state none, such as `es` or `en-GB`. */
  readonly language?: string;
  readonly columns?: Columns;
  /** Further columns, JSON keys or e-mail headers, which each document then has in `kept`. */
  readonly keepColumns?: readonly string[];
  /** The types to read in XMI or Anafora, or the controls in Label Studio, in place of those that the task implies. */
  readonly layers?: readonly string[];
  /** Set where the documents are about to be tagged, so that none is left out, and nothing is said of annotations. */
  readonly textOnly?: boolean;
  /** Short for `columns.group`. */
  readonly groupColumn?: string;
  /** Reads 04/03/2024 as 4 March (true) or 3 April (false) where the file itself does not settle it. */
  readonly dayFirst?: boolean;
  /** The unit of offsets in JSON Lines and CSV. Without it they count UTF-16 units, unless the spans show otherwise. */
  readonly offsets?: "utf16" | "codepoint";
  /** The folder that holds the texts of Anafora annotations, where they do not lie beside them. */
  readonly texts?: string;
  /** A bracket file or a folder of them, each named after the document whose trees it holds. */
  readonly trees?: string;
  /** A regular expression for lines of a tokenised corpus that are not real sentences. */
  readonly skipSentences?: string;
  /** Set where a system's output is read, which these options allow to lack text, offsets or documents. */
  readonly output?: AlignOptions;
  readonly warn?: Warn;
  /** Hears of each span whose quoted text differs from its offsets. With it, no number of them is an error. */
  readonly onMisquote?: Warn;
  /** Hears of each bad file of a folder, row of a table or item of a list. With it, the others are still read. */
  readonly onBadItem?: Warn;
}
