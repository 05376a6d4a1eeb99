// What spans say together that no one value can: a range, the day that a length leads to, and a recurrence's rule.
import { perObject } from "../base/memo.js";
import type { Span } from "../text/document.js";
import type { Cues } from "./context/cues.js";
import { changeBefore, isBullet, linkBetween, offsetSign, refinedLink } from "./context/ranges.js";
import { wordAfter } from "./context/words.js";
import type { Expression } from "./expressions.js";
import { boundsOf, rangeOf } from "./format/instants.js";
import { type Ending, rruleOf } from "./format/rrule.js";
import { periodValue, pointValue } from "./format/value.js";
import { civilOf } from "./resolve/calendar.js";
import { DAY_SECONDS, type Point } from "./resolve/point.js";
import { exactlyFrom, type Meaning } from "./resolve/resolve.js";
import { type Schedule, scheduleOf, sizeOf } from "./resolve/schedule.js";
import { isHedged, type Series } from "./series.js";
import { type Amount, isFiner, type TimeTree } from "./tree.js";

/** What the document supplies. */
interface Surroundings {
  readonly cues: Cues;
  readonly zone: string | undefined;
  readonly dct: Point | undefined;
  dayFirst(): boolean | undefined;
}

const ROUGH_SECONDS = { second: 1, day: DAY_SECONDS, month: 30.44 * DAY_SECONDS };

function amountsOf(meaning: Meaning | undefined): readonly Amount[] | undefined {
  const length = meaning?.kind === "set" ? meaning.of : meaning;
  return length?.kind === "period" && length.ends === undefined ? length.amounts : undefined;
}

/** "7-10 days" as one span, and the same in "q4-6h" and "2-3 days ago". */
function limitsOf(meaning: Meaning): Pick<Span, "minimum" | "maximum"> | undefined {
  const amount = (meaning.kind === "ref" ? meaning.amounts : amountsOf(meaning))?.[0];
  if (amount?.limits === undefined) return undefined;
  const [minimum, maximum] = amount.limits.map((count) => periodValue([{ count, unit: amount.unit }]));
  return { minimum, maximum };
}

const dependsOnOrder = ({ dates }: Schedule): boolean => dates.some(({ order }) => order !== undefined);

/** Most sets stand alone, and the same words give the same tree. */
const loneRule = perObject((tree: TimeTree) => {
  const schedule = scheduleOf([tree]);
  return { rule: rruleOf(schedule, {}), needsOrder: dependsOnOrder(schedule) };
});

const isTime = ({ grain }: Point): boolean => isFiner(grain, "day");

class Relations {
  constructor(
    private readonly text: string,
    private readonly expressions: readonly Expression[],
    private readonly meanings: readonly (Meaning | undefined)[],
    private readonly spans: Span[],
    private readonly around: Surroundings,
  ) {}

  add(): void {
    const { expressions, meanings } = this;
    for (let at = 0; at < expressions.length; at++) {
      const meaning = meanings[at];
      if (meaning === undefined) continue;
      if (meaning.kind !== "point") this.addOwn(at, meaning);
      if (at === 0) continue;
      if (meaning.kind === "point" && meanings[at - 1]?.kind === "period") this.addExact(at);
      if (this.endsRange(at)) this.addRange(at);
    }
  }

  /** What the tagger said stands. */
  private set(at: number, fields: Partial<Span> | undefined): void {
    if (fields !== undefined) this.spans[at] = Object.assign({}, this.spans[at], fields, this.spans[at]);
  }

  private pointAt(at: number): Point | undefined {
    const meaning = this.meanings[at];
    if (meaning?.kind === "ref" && meaning.value === "PRESENT_REF") return this.around.dct;
    return meaning?.kind === "point" && !meaning.fiscal ? meaning.point : undefined;
  }

  private addOwn(at: number, meaning: Exclude<Meaning, { kind: "point" }>): void {
    this.set(at, limitsOf(meaning));
    const range = meaning.kind !== "set" && meaning.ends && rangeOf(...meaning.ends, this.around.zone);
    if (range) this.set(at, { range });
    const series = meaning.kind === "set" ? this.seriesAt(at) : undefined;
    const rrule = series !== undefined && !series.open && this.ruleOf(series);
    if (rrule) this.set(at, { rrule });
  }

  /** The "bedtime" of a medication list becomes a set only as its note is read, so it has no series yet. */
  private seriesAt(at: number): Series | undefined {
    const { series, parse, span, link } = this.expressions[at];
    if (series !== undefined || parse?.tree.op !== "find") return series;
    const open = link === "range" || isHedged(this.text, span, [span], this.around.cues);
    return { parts: [parse.tree], exceptions: [], open };
  }

  private ruleOf({ parts, exceptions, end }: Series): string | undefined {
    if (parts.length === 1 && exceptions.length === 0 && end === undefined) {
      const { rule, needsOrder } = loneRule(parts[0]);
      if (!needsOrder) return rule;
    }
    const schedule = scheduleOf(parts);
    if (exceptions.length > 0) {
      const { weekdays, clocks, vague } = scheduleOf(exceptions);
      const isDaily = schedule.intervals.some(([amount]) => amount?.unit === "day" && amount.count === 1);
      if (isDaily && schedule.weekdays.size === 0) for (let day = 1; day <= 7; day++) schedule.weekdays.add(day);
      for (const day of weekdays) schedule.weekdays.delete(day);
      if (vague || clocks.length > 0 || schedule.weekdays.size === 0) return undefined;
    }
    const dayFirst = dependsOnOrder(schedule) ? this.around.dayFirst() : undefined;
    return rruleOf(schedule, end === undefined ? {} : this.endingOf(end), dayFirst);
  }

  private endingOf({ at, within, inclusive }: NonNullable<Series["end"]>): Ending {
    const meaning = this.meanings[at];
    if (meaning?.kind === "period") return meaning.mod === undefined ? { length: meaning.amounts } : {};
    if (meaning?.kind !== "point" || meaning.fiscal) return {};
    const { point } = meaning;
    // "Until June" may end before that month or after it.
    if (!inclusive && isFiner("day", point.grain) && meaning.mod !== "END") return {};
    if (within && !isFiner("day", point.grain)) return {};
    const month = within && point.grain === "month" ? civilOf(point.days).month : undefined;
    return { last: boundsOf(point, this.around.zone), month };
  }

  /** The time of "May 3 at 2 pm", which may stand on either side of its day. `way` leads away from the other end. */
  private finestFrom(at: number, way: 1 | -1): number {
    const link = this.expressions[way > 0 ? at + 1 : at]?.link;
    const [own, other] = [this.pointAt(at), this.pointAt(at + way)];
    const joined = (link === "at" || link === "joint") && own !== undefined && other !== undefined;
    const isPartOf = joined && !isTime(own) && isTime(other) && other.days === own.days;
    // In "Mon-Fri 9am-5pm" the times are a range of their own.
    return isPartOf && this.expressions[way > 0 ? at + 2 : at - 1]?.link !== "range" ? at + way : at;
  }

  /** "Ten days after Halloween". */
  private addExact(at: number): void {
    const { text, expressions, meanings, around } = this;
    const sign = offsetSign(text, expressions[at - 1].span, expressions[at].span, around.cues);
    if (sign === 0) return;
    const [amounts, start] = [amountsOf(meanings[at - 1]), this.pointAt(this.finestFrom(at, 1))];
    if (amounts === undefined || start === undefined || expressions[at + 1]?.link === "range") return;
    if ((meanings[at - 1]?.mod ?? meanings[at]?.mod) !== undefined) return;
    const exact = exactlyFrom(start, amounts, sign, around);
    if (exact !== undefined) this.set(at - 1, { exact: pointValue(exact) });
  }

  private endsRange(at: number): boolean {
    const { text, expressions } = this;
    const [first, second] = [expressions[at - 1], expressions[at]];
    if (second.link !== undefined || first.link !== "at") return second.link === "range";
    // "May 3 at 2 pm to May 5": the time has its day, so it has no link to what follows.
    const link = linkBetween(text, first.span, second.span, this.around.cues);
    return refinedLink(text, link, expressions[at - 2].span, first.span, second.span, this.around.cues) === "range";
  }

  private addRange(at: number): void {
    const { text, expressions, meanings, around } = this;
    const [before, after] = [expressions[at - 1].span, expressions[at].span];
    if (isBullet(text, before, after) || around.cues.has("possessive", wordAfter(text, after))) return;
    if (meanings[at]?.kind === meanings[at - 1]?.kind && amountsOf(meanings[at]) !== undefined) {
      if (!changeBefore(text, before, around.cues, "growth")) this.addLimits(at);
      return;
    }
    // A comma after a year is usual. In "due on Thursday, to Nov. 6" it closes an aside.
    if (text[before.end] === "," && !/\d/.test(text[before.end - 1])) return;
    const [from, to] = [this.finestFrom(at - 1, -1), this.finestFrom(at, 1)];
    const [first, last] = [this.pointAt(from), this.pointAt(to)];
    if (first === undefined || last === undefined) return;
    const range = rangeOf(first, last, around.zone);
    if (range !== undefined) for (const end of [from, to]) this.set(end, { range });
  }

  /** "30 minutes to 2 hours". */
  private addLimits(at: number): void {
    const ends = [at - 1, at].map((end) => amountsOf(this.meanings[end]) ?? []);
    const [least, most] = ends.map(sizeOf).map((size) => (size ? size.count * ROUGH_SECONDS[size.scale] : Number.NaN));
    if (!(least < most)) return;
    for (const end of [at - 1, at]) this.set(end, { minimum: periodValue(ends[0]), maximum: periodValue(ends[1]) });
  }
}

/** `meanings` has none for a span whose value is its tagger's own. `spans` are replaced in place. */
export function addRelations(
  text: string,
  expressions: readonly Expression[],
  meanings: readonly (Meaning | undefined)[],
  spans: Span[],
  around: Surroundings,
): void {
  new Relations(text, expressions, meanings, spans, around).add();
}
