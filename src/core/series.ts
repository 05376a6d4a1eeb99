// A recurrence is often several expressions: "every Mon, Wed and Fri at 6 pm until June". Those that narrow the set
// become sets too, and all of them share one series.
import { perObject } from "../base/memo.js";
import type { Document, Span } from "../text/document.js";
import type { Cues } from "./context/cues.js";
import type { Link } from "./context/ranges.js";
import { wordBefore } from "./context/words.js";
import { narrowed } from "./operations/sets.js";
import type { Parse } from "./parse/reader.js";
import { cycleOf } from "./resolve/place.js";
import { intervalOf, scheduleOf } from "./resolve/schedule.js";
import { folded } from "./scan/characters.js";
import { find, type Operation, type TimeTree } from "./tree.js";
import { uniform } from "./uniform.js";

export interface Series {
  readonly parts: TimeTree[];
  /** As after "except". */
  readonly exceptions: TimeTree[];
  /** The expression that says when it ends, or the week or month that it keeps `within`. "Until June" is not `inclusive`. */
  end?: { readonly at: number; readonly within: boolean; readonly inclusive: boolean };
  /** Whether the words around it leave its days open, as "or" and "as needed" do. */
  open: boolean;
}

interface Member {
  readonly span: Span;
  readonly link: Link | undefined;
  readonly alone: Parse | undefined;
  parse: Parse | undefined;
  series: Series | undefined;
}

/** What an expression picks: times of the day, days of the week, month or year, or only how often. */
type Kind = "day" | "week" | "month" | "year" | "interval";

/** What stands between two expressions. */
type Tie = "joint" | "comma" | "list" | "choice" | "range" | "except" | "spanning" | "starting";

const WIDEST_GAP = 25;
/** A longer list is cut, so that time stays linear. */
const MOST_MEMBERS = 16;

function tieBetween(text: string, first: Member, second: Member, cues: Cues): Tie | undefined {
  const { start } = second.span;
  if (start < first.span.end || start - first.span.end > WIDEST_GAP) return undefined;
  const gap = folded(text.slice(first.span.end, start));
  if (gap.includes("\n")) return undefined;
  if (second.link === "range") return "range";
  const words = gap.replace(/[,()]/g, " ").trim().split(/\s+/);
  while (words.length > 0 && cues.has("article", words[words.length - 1])) words.pop();
  if (words.length > 1 && (cues.has("joint", words[words.length - 1]) || cues.has("at", words[words.length - 1])))
    words.pop();
  const word = words.join(" ");
  if (word === "") return gap.includes(",") ? "comma" : "joint";
  if (word === "&" || word === "/" || word === "+") return "list";
  if (word === "@" || cues.has("at", word)) return "joint";
  if (/^[-‐-―]$/.test(word)) return "range";
  return (["choice", "list", "range", "joint", "except", "spanning", "starting"] as const).find((kind) =>
    cues.has(kind, word),
  );
}

function kindOf(tree: TimeTree | undefined): Kind | undefined {
  if (tree?.op === "find") return tree.within || tree.direction ? undefined : cycleOf(tree.fields);
  if (tree?.op === "nth") return tree.unit === "day" && kindOf(tree.of) === "year" ? "year" : undefined;
  if (tree?.op !== "every" || tree.of === undefined || tree.rate) return undefined;
  const { dates, places, weekdays, clocks, parts } = scheduleOf([tree]);
  if (dates.length + places.length > 0) return dates.some(({ month }) => month) ? "year" : "month";
  return weekdays.size > 0 ? "week" : clocks.length + parts.size > 0 ? "day" : "interval";
}

/** A weekday and no more, as in "every Mon Wed Fri". */
const isBare = (tree: TimeTree): boolean => scheduleOf([tree]).weekdays.size === 1 && !hasClock(tree);

const hasClock = (tree: TimeTree): boolean => scheduleOf([tree]).clocks.length > 0;

/** Whether it says what the parts so far leave open: a weekday for "every other week", a date for "annually". */
function narrows(tree: TimeTree, parts: readonly TimeTree[], tie: Tie): boolean {
  const kind = kindOf(tree);
  const isSet = tree.op === "every";
  if (kind === undefined || !(tie === "joint" || tie === "comma" || tie === "starting")) return false;
  if (kind === "day") {
    const isShort = intervalOf(scheduleOf(parts))?.scale === "second";
    return (
      (isSet || hasClock(tree) || (tie === "joint" && !isShort)) &&
      !parts.some(hasClock) &&
      (!isShort || tie === "joint")
    );
  }
  if (tie === "starting" || (tie === "comma" && !isSet) || parts.some((part) => kindOf(part) === kind)) return false;
  if (isSet) return true;
  const { scale, count = 0 } = intervalOf(scheduleOf(parts)) ?? {};
  if (kind === "week") return scale === "day" && (count % 7 === 0 || count === 1);
  return scale === "month" && (count % 12 === 0) === (kind === "year");
}

const isListing = (tie: Tie | undefined): boolean => tie === "list" || tie === "comma" || tie === "choice";

class SeriesReader {
  private readonly text: string;

  constructor(
    private readonly members: readonly Member[],
    private readonly document: Document,
    private readonly cues: Cues,
  ) {
    this.text = document.text;
  }

  private tieAt(at: number): Tie | undefined {
    const { members } = this;
    const tie = at < members.length ? tieBetween(this.text, members[at - 1], members[at], this.cues) : undefined;
    if (tie !== "starting" || members[at + 1]?.link !== "range") return tie;
    // "Every day from Monday to Friday" names its days, and not its start.
    return kindOf(this.treeAt(at)) === "week" && kindOf(this.treeAt(at + 1)) === "week" ? "joint" : tie;
  }

  private treeAt(at: number): TimeTree | undefined {
    const { parse, alone, span } = this.members[at] ?? {};
    let tree = parse?.tree;
    while (tree?.op === "either") {
      // "2000" is a time after "0800 and", and a year after "in" or "until".
      const before = tree.when === "timed" ? wordBefore(this.text, span) : undefined;
      const timed = before !== undefined && !this.cues.has("joint", before) && !this.cues.has("range", before);
      tree = timed || tree.when === this.document.domain ? tree.use : tree.otherwise;
    }
    // A time that has taken the day beside it gives that back, as the day is a part of its own.
    const isTime = tree?.op === "find" && kindOf(alone?.tree) === "day" && kindOf(tree) === "week";
    return isTime && tree?.op === "find" ? find({ ...tree.fields, weekday: undefined }) : tree;
  }

  /** The first expression before a set that belongs to it, as in "Mon and Thu at 9 am every week". */
  private firstMember(head: number, floor: number): number {
    const parts = [this.treeAt(head) as TimeTree];
    let first = head;
    for (; first > floor && head - first < MOST_MEMBERS; first--) {
      const [tree, tie] = [this.treeAt(first - 1), this.tieAt(first)];
      if (tree?.op !== "find" || tie === undefined) break;
      const kind = kindOf(tree);
      // "The 1st and the last day of every month" is one list, where "on Monday and every Friday" is not.
      const listed =
        (isListing(tie) || tie === "range") && kind === kindOf(parts.at(-1)) && (first < head || kind === "month");
      if (!listed && !(tie === "joint" && narrows(tree, parts, tie))) break;
      parts.push(tree);
    }
    return first;
  }

  /** Reads the series around a set, and gives the index after it. None of it lies before `floor`. */
  read(head: number, floor: number): number {
    const { members } = this;
    const set = this.treeAt(head);
    if (set?.op !== "every") return head + 1;
    const first = this.firstMember(head, floor);
    const series: Series = { parts: [], exceptions: [], open: false };
    let [at, last] = [first, undefined as TimeTree | undefined];
    for (; at < members.length && at - head < MOST_MEMBERS; at++) {
      const [tree, tie] = [this.treeAt(at), at === first ? "joint" : this.tieAt(at)];
      if (tree === undefined || tie === undefined) break;
      if (tree.op === "period" && tie === "spanning" && series.end === undefined) {
        series.end = { at, within: false, inclusive: true };
      } else if (this.isStart(at, series)) {
        break;
      } else if (this.take(series, tree, last, tie, at <= head)) {
        if (tree.op !== "every") this.makeSet(members[at], tree, series, set);
        if (series.exceptions.length === 0) members[at].series = series;
      } else {
        // In "every Monday at 9 and Friday at 10" the weekday opens a series of its own.
        const opens = isListing(tie) && tree.op === "find" && kindOf(tree) === "week" && kindOf(last) !== "interval";
        if (opens && series.parts.some((part) => kindOf(part) === "week")) this.reopen(members[at], tree, series, set);
        else if (series.end === undefined) this.findEnd(series, at);
        break;
      }
      last = tree;
    }
    const lasts = [at - 1, series.end?.at ?? at - 1].map((index) => members[index].span);
    series.open ||= isHedged(this.text, members[first].span, lasts, this.cues);
    return at;
  }

  /** One time after "every 2 hours" is when it starts. Only a list of them is the schedule. */
  private isStart(at: number, { parts }: Series): boolean {
    const isShort = parts.length === 1 && intervalOf(scheduleOf(parts))?.scale === "second";
    return isShort && this.tieAt(at) === "joint" && kindOf(this.treeAt(at)) === "day" && !isListing(this.tieAt(at + 1));
  }

  /** Adds an expression to a series, if it belongs there. */
  private take(series: Series, tree: TimeTree, last: TimeTree | undefined, tie: Tie, known: boolean): boolean {
    if (last === undefined) {
      series.parts.push(tree);
      return true;
    }
    const kind = kindOf(tree);
    const into = tie === "except" || series.exceptions.length > 0 ? series.exceptions : series.parts;
    const isAlike = kind === kindOf(last) && kind !== undefined;
    if (tie === "range" && isAlike) {
      // Of a stretch of hours, a rule gives the start.
      if (kind !== "day")
        into.push({
          op: "between",
          from: last.op === "every" ? (last.of as TimeTree) : last,
          to: tree.op === "every" ? (tree.of as TimeTree) : tree,
        });
      return true;
    }
    const listed =
      isAlike &&
      kind !== "interval" &&
      (isListing(tie) || (tie === "joint" && kind === "week" && isBare(tree) && isBare(last)));
    if (listed && kind !== "day" && hasClock(last)) return false;
    if (listed || (tie === "except" && kind === "week")) into.push(tree);
    else if (known || narrows(tree, series.parts, tie)) series.parts.push(tree);
    else return false;
    series.open ||= tie === "choice";
    return true;
  }

  private makeSet(member: Member, tree: TimeTree, { parts }: Series, set: Operation<"every">): void {
    let made: TimeTree = { op: "every", of: set.of, freq: "1X" };
    if (tree.op === "find") {
      const days = parts.filter((part) => kindOf(part) !== "day" || part === set);
      const whole = days.length === 1 && kindOf(tree) === "day" ? narrowed(set, tree)?.of : undefined;
      // The 7 of "every Monday and Friday evening at 7".
      const [part] = tree.fields.clock === undefined || tree.fields.part ? [] : scheduleOf(parts).parts;
      made = { op: "every", of: whole ?? (part ? { ...tree, fields: { ...tree.fields, part } } : tree) };
    }
    member.parse = { ...(member.parse as Parse), tree: uniform({ ...made, quant: set.quant }) };
  }

  private reopen(member: Member, of: TimeTree, { parts }: Series, { quant }: Operation<"every">): void {
    const on = scheduleOf(parts).intervals.map((amounts): TimeTree => ({ op: "period", amounts }));
    member.parse = { ...(member.parse as Parse), tree: uniform({ op: "every", of, quant, on }) };
  }

  /** "Until June 30", "from May 3 to May 10", "starting Monday for six weeks", "next week". */
  private findEnd(series: Series, after: number): void {
    const at = this.tieAt(after) === "starting" ? after + 1 : after;
    const [tie, tree] = [this.tieAt(at), this.treeAt(at)];
    if (tie === undefined || tree === undefined || tree.op === "every") return;
    const inclusive = at > after || this.cues.has("inclusive", wordBefore(this.text, this.members[at].span));
    // "Every hour from 9 to 5" does not run through the night.
    if (tie === "range" && kindOf(tree) === "day") series.open = true;
    else if (tree.op === "period" ? tie === "spanning" : tie === "range") series.end = { at, within: false, inclusive };
    else if (tree.op !== "period" && at === after && (tie === "joint" || tie === "spanning"))
      series.end = { at, within: true, inclusive: true };
  }
}

/** Matches at an "except", or at an "as needed" within the next few words of the clause. */
const hedgeAfter = perObject((cues: Cues): RegExp => {
  // "p.r.n." is "prn".
  const anyOf = (phrases: readonly string[]): string =>
    phrases
      .map((phrase) => [...phrase].map((letter) => letter.replace(/[$()*+.?[\\\]^{|}]/, "\\$&")).join("\\.?"))
      .join("|") || "(?!)";
  const except = anyOf(cues.all("except").filter((phrase) => !cues.has("clause", phrase)));
  const asNeeded = `(?: +[^\\s.,;]+){0,3}[ ,(]+(?:${anyOf(cues.all("as-needed"))})`;
  return new RegExp(`^(?:[ ,(]+(?:${except})|${asNeeded})(?![^\\s.,;:)])`, "i");
});

/** Whether "almost" stands before a recurrence, or after one of its `lasts` "as needed" or an "except" that was not read. */
export function isHedged(text: string, first: Span, lasts: readonly Span[], cues: Cues): boolean {
  const before = cues.kindsOf(wordBefore(text, first));
  const hedge = hedgeAfter(cues);
  const isFollowed = ({ end }: Span): boolean => {
    // The full stop of "q.d." ends no sentence.
    const from = text[end] === "." && text[end - 2] === "." ? end + 1 : end;
    return hedge.test(text.slice(from, from + 60));
  };
  return before.has("hedge") || before.has("as-needed") || lasts.some(isFollowed);
}

/** Gives each set its series, and reads the expressions that narrow it as sets. */
export function readSeries(members: readonly Member[], document: Document, cues: Cues): void {
  let reader: SeriesReader | undefined;
  for (let [at, floor] = [0, 0]; at < members.length; at++) {
    const tree = members[at].parse?.tree;
    if (tree?.op !== "every" && !(tree?.op === "either" && tree.use.op === "every" && tree.when === document.domain))
      continue;
    reader ??= new SeriesReader(members, document, cues);
    floor = Math.max(at + 1, reader.read(at, floor));
    at = floor - 1;
  }
}
