import { packagePath } from "../../src/base/package.js";
import { CHRONO_SETTINGS, type ChronoSetting, chronoFindings } from "./chrono.js";
import { type Finding, isRight, needsOnlyDates } from "./judge.js";
import { GENRES, type Genre, type Phrase, readPhrases } from "./phrase.js";
import { type Tag, timexFindings } from "./timex.js";

type Finder = (phrase: Phrase) => Finding[];

function countRight(phrases: readonly Phrase[], find: Finder): number {
  return phrases.filter((phrase) => isRight(phrase, find(phrase))).length;
}

/** chrono-node gets whichever setting does best on these very phrases. timex's options are fixed beforehand. */
function bestChrono(phrases: readonly Phrase[]): ChronoSetting {
  const counts = CHRONO_SETTINGS.map((setting) => countRight(phrases, (phrase) => chronoFindings(phrase, setting)));
  return CHRONO_SETTINGS[counts.indexOf(Math.max(...counts))];
}

function missesOf(name: string, phrases: readonly Phrase[], find: Finder): string[] {
  return phrases
    .filter((phrase) => !isRight(phrase, find(phrase)))
    .flatMap((phrase) => {
      const { text, now, zone, means } = phrase.entry;
      const found = find(phrase).map(({ shown }) => shown);
      return [
        `    ${name} misses: ${text} (${now}, ${zone})`,
        `      means ${means.join("; ") || "nothing"}`,
        `      found ${found.join("; ") || "nothing"}`,
      ];
    });
}

export function reportGenre(genre: Genre, phrases: readonly Phrase[], tag: Tag, misses: boolean): string[] {
  const setting = bestChrono(phrases);
  const timex: Finder = (phrase) => timexFindings(phrase, genre, tag);
  const chrono: Finder = (phrase) => chronoFindings(phrase, setting);
  const score = (some: readonly Phrase[]): string =>
    `${countRight(some, timex)} against ${countRight(some, chrono)} of ${some.length}`;
  const name = `${setting.strict ? "strict" : "casual"}${setting.forwardDate ? ", forwardDate" : ""}`;
  return [
    `  ${genre}: ${score(phrases)}; without lengths and recurrences, ${score(phrases.filter(needsOnlyDates))} (${name})`,
    ...(misses ? [...missesOf("timex", phrases, timex), ...missesOf("chrono-node", phrases, chrono)] : []),
  ];
}

export async function benchPhrases({ misses }: { readonly misses: boolean }): Promise<void> {
  // The built code, as users run it.
  const { tag }: typeof import("../../src/index.js") = await import(packagePath("dist/index.js"));
  console.log("Model-labelled phrases that timex gets right, against chrono-node in its best setting for the genre");
  for (const genre of GENRES) console.log(reportGenre(genre, readPhrases(genre), tag, misses).join("\n"));
}
