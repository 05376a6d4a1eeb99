// How a clinical note anchors its expressions. A date holds only within its section, and one in the history anchors
// little. docs/clinical.md gives the rules.
import type { Document, Extent, Span } from "../../text/document.js";
import type { Pack } from "../pack/pack.js";
import { civilOf, modulo } from "../resolve/calendar.js";
import type { Cycle, Search } from "../resolve/context.js";
import { cycleOf } from "../resolve/place.js";
import { enclosingPoint, type Point, pointAt, YEAR } from "../resolve/point.js";
import type { NormalizeSettings } from "../settings.js";
import {
  type AnchorKind,
  type ClinicalEvent,
  type Condition,
  type Fields,
  type Grain,
  isFiner,
  type TimeTree,
} from "../tree.js";
import type { Cues } from "./cues.js";
import { Discourse, type Mention, STORY } from "./discourse.js";
import { type DatedEvent, dateCountedFrom, eventDatedBy, LONGEST_STAY, namesOf } from "./events.js";
import { Layout, wordsIn } from "./layout.js";
import { isAccount, isHistory, recurs, tenseInNote } from "./note-tense.js";
import type { Verb } from "./tense.js";

/** A day that the times after it belong to. */
interface Scene {
  readonly point: Point;
  readonly until: number;
  /** Whether it heads what follows, as in a log. Otherwise it only serves a sentence that tells of the past. */
  readonly heads: boolean;
}

/** How many of the latest events are kept, so that a long text costs no more for each count of days. */
const MOST_EVENTS = 200;

export class NoteDiscourse extends Discourse {
  /** By the start of the date. */
  readonly events: Map<number, DatedEvent>;
  /** Whether some expression counted from an event. */
  counted = false;
  private readonly layout: Layout;
  private scene: Scene | undefined;
  /** Whether the current expression named no day, and whether only the creation time gave it one. */
  private tookDay = false;
  private isBare = false;
  private lastIsBare = false;
  /** Whether the last mention was a birth or a part of the history. */
  private lastIsAside = false;
  /** The end of the last time of day that recurred. */
  private recurredAt: number | undefined;
  private dateline: Point | undefined;
  /** The latest date with a known year that the note has named. */
  private latest: Point | undefined;
  /** The text between the expressions on either side of the current one. */
  private between: Extent = { start: 0, end: 0 };

  /** `earlier` is a first reading of the same note, which knows the events that are dated further down. */
  constructor(
    note: Document,
    language: { readonly cues: Cues; readonly settings: Pack["settings"] },
    given: NormalizeSettings,
    earlier?: NoteDiscourse,
  ) {
    const layout = earlier?.layout ?? new Layout(note.text, language.cues);
    super(Object.assign({}, note, { text: layout.text }), language, given);
    this.layout = layout;
    this.events = new Map(earlier?.events);
  }

  override moveTo(span: Span, between: Extent): void {
    super.moveTo(span, between);
    this.between = between;
    this.tookDay = false;
    this.isBare = false;
    this.mentions = this.mentions.filter(({ until }) => span.start < until);
  }

  override mention(point: Point): void {
    const { layout, span } = this;
    const section = layout.sectionAt(span.start);
    const history = isHistory(layout, span, this.cues);
    const isBirth = this.isBirth();
    const lineEnd = Math.min(layout.lineAt(span.start).end, section.end);
    this.remember(point, isBirth ? span.end + layout.after(span).length : history ? lineEnd : section.end);
    this.lastIsAside = history || isBirth;
    this.lastIsBare = this.isBare;
    if (!isBirth && !(point.unknown & YEAR) && point.days > (this.latest?.days ?? -Infinity)) this.latest = point;
    if (isFiner("day", point.grain)) return;
    const event = this.noteEvent(point, history);
    if (!this.lastIsAside && !this.tookDay) this.setScene(point, event !== undefined);
  }

  private setScene(point: Point, datesEvent: boolean): void {
    const { layout, span, cues } = this;
    const section = layout.sectionAt(span.start);
    const line = layout.lineAt(span.start);
    const before = wordsIn(layout.before(span));
    if (before.length > 0 && before.every((word) => cues.has("dateline", word)) && span.start < section.body + 4) {
      this.dateline = point;
    } else if (before.length === 0 && span.start < line.start + 4 && this.tense() !== "future") {
      this.scene = { point, until: this.headsUpTo(line, section.end), heads: true };
    } else if (before.every((word) => cues.has("joint", word) || cues.has("at", word))) {
      this.scene = { point, until: Math.min(line.end, section.end), heads: false };
    } else if (this.dct === undefined) {
      this.scene = { point, until: section.end, heads: false };
    } else if (this.isOld(point) && (datesEvent || this.used?.source === "text") && this.isRecounted()) {
      this.scene = { point, until: Math.min(line.end, section.end), heads: false };
    } else if (this.scene?.heads === false && this.scene.point.days !== point.days) {
      this.scene = undefined;
    }
  }

  /** A date alone on its line heads all that follows. One that opens a line heads that line. */
  private headsUpTo(line: Extent, sectionEnd: number): number {
    const rest = this.layout.text.slice(this.span.end, Math.min(line.end, this.span.end + 20));
    if (/\p{L}/u.test(rest)) return Math.min(line.end, sectionEnd);
    return this.layout.sectionAt(this.span.start).body === 0 ? this.layout.text.length : sectionEnd;
  }

  private isOld(point: Point): boolean {
    return this.dct === undefined || point.unknown !== 0 || this.dct.days - point.days > LONGEST_STAY;
  }

  private noteEvent(point: Point, history: boolean): ClinicalEvent | undefined {
    const { layout, span, between, cues } = this;
    const before = wordsIn(layout.before(span, between.start));
    const after = wordsIn(layout.after(span, between.end));
    const event = eventDatedBy(before, after, cues);
    if (event === undefined || event === this.used?.source || this.used?.source === "unknown") return undefined;
    const beside = before.some((word) => cues.has(event, word)) ? before : after;
    const names = namesOf(event, beside, cues);
    this.events.set(span.start, { start: span.start, end: span.end, event, point, names, history });
    if (this.events.size > MOST_EVENTS) this.events.delete(this.events.keys().next().value as number);
    return event;
  }

  protected override dateOf(event: ClinicalEvent): Point | undefined {
    const { layout, span, cues } = this;
    this.counted = true;
    const after = wordsIn(layout.after(span, this.between.end)).slice(0, 6);
    const last = wordsIn(layout.before(span)).at(-1) ?? "";
    const count = {
      start: span.start,
      end: span.end,
      event,
      names: cues.has("origin", after[0] ?? "") ? namesOf(event, after, cues) : [],
      told: cues.has("joint", last) || cues.has("open", last) || this.isRecounted(),
      now: this.dct,
      given: super.dateOf(event),
      sharesSentence: ({ start, end }: Extent) =>
        layout.inOneSentence(Math.min(end, span.end), Math.max(start, span.start)),
    };
    return dateCountedFrom(count, this.events.values());
  }

  /** Whether a verb of its own sentence puts it in the past. */
  private isRecounted(): boolean {
    return super.findVerb().tense === "past";
  }

  protected override findVerb(): Verb {
    return tenseInNote(this.layout, this.span, this.cues);
  }

  override anchor(kind: AnchorKind, grain: Grain, way?: 1 | -1): Point {
    // "Two days later" goes on from something that the note has not dated, where "two days earlier" may count from now.
    const isAdrift =
      kind === "text" && this.mentions.length === 0 && way !== -1 && !isFiner(grain, "day") && this.isRecounted();
    return isAdrift ? this.use("text", undefined) : super.anchor(kind, grain, way);
  }

  override search(cycle: Cycle, fields: Fields): Search {
    if (cycle === "day") return { from: this.dayOf(fields), weights: STORY };
    const { tense, near } = this.verb();
    const last = this.mentions.at(-1);
    if (last && tense !== "future" && isFiner(last.point.grain, "season") && this.goesOnFrom(last, fields)) {
      return { from: this.use("text", last.point), weights: STORY };
    }
    if (this.dct === undefined && this.dateline !== undefined)
      return { from: this.use("text", this.dateline), weights: STORY };
    const usual = super.search(cycle, fields);
    if (cycle === "week" || this.given.prefer !== undefined || fields.quarter !== undefined) return usual;
    const isOpen = this.follows("open");
    // A day that is only just ahead or behind is rarely meant of another year, whatever the words before it say.
    const sure = fields.day === undefined ? 400 : near ? 30 : 10;
    if (tense === "future") return { from: usual.from, weights: [near ? sure : 4, 1] };
    if (isOpen) return usual;
    const isFirm = near && this.isRecounted();
    return { from: usual.from, weights: [1, tense === "past" ? (isFirm ? 400 : sure) : 2] };
  }

  /** A case history goes on from its last date, if the month named follows soon upon it. */
  private goesOnFrom({ point, end }: Mention, { month, day }: Fields): boolean {
    const { dct, scene, span } = this;
    if (dct === undefined) return true;
    if (month === undefined || !this.isOld(point) || modulo(month - civilOf(point.days).month, 12) > 2) return false;
    if (scene !== undefined && span.start < scene.until) return true;
    // A day within a month or so of the note is of the present stay, whatever old date stands before it.
    const isNearNow = day !== undefined && modulo(month - civilOf(dct.days).month + 1, 12) <= 2;
    return !isNearNow && this.layout.lineAt(span.start).start < end;
  }

  /** The day that the sentence has just named, unless the sentence has since come back from it to the present. */
  private dayInSentence(): Point | undefined {
    const { layout, span } = this;
    const last = this.mentions.at(-1);
    if (last === undefined || this.lastIsBare || isFiner("day", last.point.grain)) return undefined;
    if (!layout.inOneSentence(last.end, span.start)) return undefined;
    const gap = layout.text.slice(last.end, span.start);
    const words = wordsIn(gap);
    if (words.every((word) => this.cues.has("at", word) || this.cues.has("joint", word))) return last.point;
    if (this.lastIsAside && (/[,;]/.test(gap) || this.isBirth(last))) return undefined;
    const isBack = this.tense() === "future" || words.some((word) => this.cues.has("today", word));
    return isBack && this.dct !== undefined && last.point.days < this.dct.days ? undefined : last.point;
  }

  /** The day of a time that names none. */
  private dayOf({ part, clock }: Fields): Point {
    const { span, scene, dct } = this;
    const { tense, near } = this.verb();
    this.tookDay = true;
    const named = this.dayInSentence();
    if (named !== undefined) return this.use("text", named);
    const inScene = scene !== undefined && span.start < scene.until;
    if (inScene && (scene.heads || tense === "past" || (dct === undefined && tense !== "future")))
      return this.use("text", scene.point);
    // "In the morning", far from a past verb, may be any morning that is told of, or the next.
    if (clock === undefined && tense === "past" && !near && this.follows("ahead")) return this.use("text", undefined);
    const today = this.dateline === undefined ? this.use("dct", dct) : this.use("text", this.dateline);
    this.isBare = isFiner(today.grain, "part");
    if (today.unknown !== 0) return today;
    // "Recheck in the morning" is tomorrow's, and a dose that was given at 23:00 before a note of 06:00 is yesterday's.
    const isMorrow =
      clock === undefined &&
      part === "MO" &&
      (tense === "future" || (tense === "none" && (this.follows("ahead") || this.follows("deadline"))));
    const lead =
      clock?.settled && isFiner(today.grain, "part") ? 3600 * clock.hour + 60 * clock.minute - today.seconds : 0;
    if (isMorrow || (tense === "future" && lead < -3600)) return pointAt(today.days + 1, "day");
    return tense === "past" && lead > 3600 && !this.follows("open") ? pointAt(today.days - 1, "day") : today;
  }

  override inContext(tree: TimeTree, hasDay: boolean): TimeTree {
    const { layout, span, cues, recurredAt } = this;
    if (tree.op === "every") this.recurredAt = span.end;
    if (tree.op !== "find" || tree.within || tree.direction || cycleOf(tree.fields) !== "day" || hasDay) return tree;
    const last = this.mentions.at(-1);
    if (last !== undefined && !isFiner("day", last.point.grain) && this.isListedAfter(last.end)) return tree;
    // In "at night and at noon" the second recurs as the first does.
    const goesOn = recurredAt !== undefined && this.isListedAfter(recurredAt);
    if (!goesOn && !recurs(layout, span, tree.fields, this.verb(), cues)) return tree;
    this.recurredAt = span.end;
    return { op: "every", of: tree };
  }

  /** Whether only words such as "and" and "at" lie between an offset and the current expression. */
  private isListedAfter(offset: number): boolean {
    const { layout, span, cues } = this;
    if (span.start - offset > 24 || !layout.inOneSentence(offset, span.start)) return false;
    const isLink = (word: string): boolean => cues.has("list", word) || cues.has("at", word) || cues.has("joint", word);
    return wordsIn(layout.text.slice(offset, span.start)).every(isLink);
  }

  override epoch(): Point {
    const { dct, latest } = this;
    return dct === undefined && latest !== undefined ? this.use("text", enclosingPoint(latest, "year")) : super.epoch();
  }

  protected override yearsAhead(): number {
    const { tense } = this.verb();
    return tense === "future" || this.follows("open") ? super.yearsAhead() : tense === "past" ? 1 : 5;
  }

  override holds(condition: Condition): boolean {
    if (condition === "ahead" && this.tense() !== "future") {
      const words = wordsIn(this.layout.before(this.span).replace(/^.*[,;]/s, "")).slice(-5);
      if (words.some((word) => this.cues.has("so-far", word))) return false;
    }
    if (condition === "recounted") return isAccount(this.layout, this.span, this.cues) ?? super.holds(condition);
    if (condition !== "continuing") return super.holds(condition);
    const last = this.mentions.at(-1);
    return last !== undefined && this.layout.inNearSentences(last.end, this.span.start);
  }
}
