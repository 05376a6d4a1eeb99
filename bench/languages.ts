import { packagePath } from "../src/base/package.js";
import { LANGUAGES } from "../src/languages/registry.js";
import type { Document } from "../src/text/document.js";
import { documentsOf } from "./data.js";
import { race, Skip, speedUp, type Timed } from "./measure.js";

const NEWS: Readonly<Record<string, string>> = {
  en: "timebank",
  de: "krauts:train",
  es: "tempeval2-es:train",
  fr: "fr-timebank:train",
  it: "tempeval2-it:train",
  pt: "timebank-pt:train",
};
const WORDS = 1_000_000;

/** The corpus over and over. Each copy has other digits, so that its dates and amounts are new. */
async function newsIn(language: string): Promise<Document[]> {
  if (NEWS[language] === undefined) throw new Skip(`no corpus is listed for ${language}`);
  const corpus = await documentsOf([NEWS[language]]);
  const documents: Document[] = [];
  for (let words = 0; words < WORDS; ) {
    const document = corpus[documents.length % corpus.length];
    const copy = Math.floor(documents.length / corpus.length);
    const text = document.text.replace(/[1-9](?!\d)/g, (digit) => String(((Number(digit) - 1 + copy) % 9) + 1));
    documents.push({ ...document, text });
    words += text.split(/\s+/).length;
  }
  return documents;
}

export async function benchLanguages(): Promise<void> {
  // The built code, as users run it.
  const { tag }: typeof import("../src/index.js") = await import(packagePath("dist/bundle/index.js"));
  async function timer(language: string): Promise<() => Timed> {
    const documents = await newsIn(language);
    return () => {
      const before = process.cpuUsage();
      for (const { text, dct } of documents) tag(text, { dct, language });
      const { user, system } = process.cpuUsage(before);
      return { seconds: (user + system) / 1e6 };
    };
  }
  const others = Object.keys(LANGUAGES).filter((language) => language !== "en");
  const [english, ...times] = await race(...(await Promise.all(["en", ...others].map(timer))));
  console.log("tag() on a million words of news in each language, with values, against English, in CPU time");
  for (const [at, language] of others.entries())
    console.log(`  ${language}: ${speedUp(times[at].seconds, english.seconds)}`);
}
