// Tells when a text is plainly not in the language that it is read in. It only ever leads to a hint.
import { once } from "../base/memo.js";
import { languageName, withoutRegion } from "../text/language.js";

/** Common words, and then months. Those that English shorthand also uses, such as "per", "et" and "os", are left out. */
const TELLTALES: Readonly<Record<string, readonly [words: string, months: string]>> = {
  en: [
    "the and of to is was were with for that this it you i my he she they have has had not at on from by be will are",
    "january february march june july october",
  ],
  es: [
    "el los las del una que por para con fue está hace desde hasta pero muy años días hoy ayer mañana semana sus",
    "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
  ],
  fr: [
    "le les des une du est dans pour avec sur qui que pas nous vous il elle été depuis jours hier demain semaine à",
    "janvier février avril mai juin juillet août septembre octobre novembre décembre",
  ],
  de: [
    "der die das und ist nicht mit von den dem ein eine wir ich auf für seit wurde sich uhr heute gestern morgen uns",
    "januar februar märz mai juni juli oktober dezember",
  ],
  it: [
    "il gli della delle del che di una con non sono è nel alla alle dal anni giorni oggi ieri domani settimana più",
    "gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
  ],
  pt: [
    "uma que não com para por foi são dos das em há está desde até anos dias hoje ontem amanhã semana às ao pelo",
    "janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
  ],
  nl: [
    "het een van niet zijn voor naar wij ik op dat ook wordt uur vandaag gisteren morgen sinds dagen",
    "januari februari maart mei juni juli augustus oktober",
  ],
};

/** In UTF-16 units, from the start. */
const SAMPLE = 600;
/** So many different common words show a language. A month between a day and a year counts as many. */
const ENOUGH = 3;
// These have plain ranges, since compiling \p{L} would add milliseconds to every start.
const LATIN_WORD = /[A-Za-zÀ-ɏ]+/g;
const OTHER_SCRIPT = /[\u0370-\u1dff\u3040-\ud7ff]/g;
const DATE = /(?<!\d)\d\d?(?:er|\.|º)? (?:de )?([A-Za-zÀ-ɏ]+) (?:de )?\d{4}/g;

const lists = once(() =>
  Object.entries(TELLTALES).map(([code, [words, months]]) => ({
    code,
    words: words.split(" "),
    months: months.split(" "),
  })),
);

/** What the text looks like, such as "French", if that is plainly not `language`. */
export function otherLanguageIn(text: string, language?: string): string | undefined {
  const chosen = withoutRegion(language);
  if (!Object.hasOwn(TELLTALES, chosen)) return undefined;
  const sample = text.slice(0, SAMPLE).normalize("NFC");
  const tokens = sample.match(LATIN_WORD) ?? [];
  // Names and abbreviations have capitals, so they count only for the chosen language.
  const [written, folded] = [new Set(tokens), new Set(tokens.map((token) => token.toLowerCase()))];
  const inDates = Array.from(sample.matchAll(DATE), ([, month]) => month.toLowerCase());
  const scores = lists().map(({ code, words, months }) => {
    const common = words.filter((word) => (code === chosen ? folded : written).has(word)).length;
    return { code, score: common + (inDates.some((month) => months.includes(month)) ? ENOUGH : 0) };
  });
  const own = scores.find(({ code }) => code === chosen)?.score ?? 0;
  const [best, second] = scores.sort((a, b) => b.score - a.score);
  if (best.score >= ENOUGH && best.score > ENOUGH * own) {
    return best.score === second.score ? "another language" : languageName(best.code);
  }
  const foreign = sample.match(OTHER_SCRIPT)?.length ?? 0;
  return own === 0 && foreign >= 10 && foreign > 2 * tokens.join("").length ? "another language" : undefined;
}
