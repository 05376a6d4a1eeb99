// Checks that each meaning is made of the kinds of value that its operations take.
import { InputError, type Place } from "../../base/errors.js";
import { closestName } from "../../base/suggest.js";
import { CONSTANTS } from "../operations/constants.js";
import { evaluate, NO_MEANING, OPERATIONS, referenceOf } from "../operations/evaluate.js";
import type { Kind, Surroundings } from "../operations/operation.js";
import { SHAPES } from "../scan/shapes.js";
import { checkingLine } from "./check.js";
import {
  type Constant,
  EVENT_WORD,
  type Expression,
  type Form,
  isPhrase,
  isShape,
  type Pack,
  type Pattern,
  partsOf,
} from "./pack.js";

/** Words such as "the" have no value. A phrase that is only for guards may have values of several kinds. */
type Gives = Exclude<Kind, "count"> | "none" | "mixed";

const plain = (kind: Kind): Gives => (kind === "count" ? "number" : kind);
const article = (kind: Gives): string =>
  kind === "none"
    ? "no value"
    : kind === "mixed"
      ? "values of several kinds"
      : `${kind === "event" ? "an" : "a"} ${kind}`;

function constantKind(constant: Constant): Gives {
  if (typeof constant === "number") return "number";
  return constant[0] === '"' ? "text" : plain(CONSTANTS.get(constant)?.kind as Kind);
}

/** The most times that `counts` holds among the items of any one match. */
export function mostInMatch(pattern: Pattern, counts: (part: Pattern) => boolean): number {
  if (typeof pattern === "string") return Number(counts(pattern));
  if (pattern[0] === "value") return Number(counts(pattern));
  const each = partsOf(pattern).map((part) => mostInMatch(part, counts));
  return each.reduce((all, one) => (pattern[0] === "either" ? Math.max(all, one) : all + one), 0);
}

export function checkReference(item: string, pattern: Pattern): string {
  const { name, index } = referenceOf(item);
  if (mostInMatch(pattern, (part) => part === name) > index) return name;
  throw new InputError(
    `the pattern has no ${index === 0 ? name : `${name} number ${index + 1}`}, so ${item} stands for nothing.`,
  );
}

/** Whether it is the same for every match. */
function isFixed(expression: Expression): boolean {
  if (typeof expression === "object") return expression.length > 1 && expression.slice(1).every(isFixed);
  return typeof expression === "number" || expression[0] === '"' || CONSTANTS.has(expression);
}

function oneOf(kinds: readonly Gives[]): Gives {
  const distinct = [...new Set(kinds)].filter((kind) => kind !== "none");
  return distinct.length > 1 ? "mixed" : (distinct[0] ?? "none");
}

export class KindChecker {
  private readonly known = new Map<string, Gives>();
  private readonly phrases: Pack["phrases"];
  private readonly surroundings: Surroundings;

  constructor(
    { phrases, settings }: Pack,
    private readonly placeOf: (form: Form) => Place | undefined,
  ) {
    this.phrases = phrases;
    this.surroundings = { settings, words: () => "", namesEvent: () => false };
  }

  checkRule(rule: Form): void {
    const gives = this.ofForm(rule);
    if (gives === "time") return;
    const fix = 'Add "=>" and an operation, as in "=> length(<number>, day)", or write "phrase = other words".';
    throw new InputError(`this rule has no meaning: it gives ${article(gives)}, where it must give a time. ${fix}`);
  }

  ofPhrase(name: string): Gives {
    const known = this.known.get(name);
    if (known !== undefined) return known;
    const gives = oneOf(this.phrases[name].map((form) => this.ofLine(form)));
    this.known.set(name, gives);
    return gives;
  }

  /** A line that adds words to a phrase must give what the phrase's other lines give. */
  checkAddition(name: string, form: Form): void {
    const [wanted, gives] = [this.ofLine(this.phrases[name][0]), this.ofForm(form)];
    if (wanted === gives || wanted === "none" || wanted === "mixed") return;
    const fix = 'Add "=>" and an operation, or write "word = other words".';
    throw new InputError(`${name} gives ${article(wanted)}, but this line gives ${article(gives)}. ${fix}`);
  }

  private ofLine(form: Form): Gives {
    return checkingLine(this.placeOf(form), () => this.ofForm(form));
  }

  private ofForm({ pattern, meaning }: Form): Gives {
    return this.ofExpression(meaning ?? "it", pattern);
  }

  private ofPart(part: Pattern): Gives {
    if (typeof part !== "string") return part[0] === "value" ? constantKind(part[1]) : "none";
    if (isPhrase(part)) return this.ofPhrase(part);
    return part === EVENT_WORD ? "event" : Object.hasOwn(SHAPES, part) ? SHAPES[part][0] : "none";
  }

  /** Times are intersected and modifiers applied. Of any other kind there can be only one. */
  private ofAllParts(pattern: Pattern): Gives {
    const kinds: Gives[] = [];
    const most = mostInMatch(pattern, (part) => {
      const kind = this.ofPart(part);
      kinds.push(kind);
      return kind !== "none" && kind !== "modifier";
    });
    const gives = oneOf(kinds.filter((kind) => most === 0 || kind !== "modifier"));
    return most > 1 && gives !== "time" ? "mixed" : gives;
  }

  private ofExpression(expression: Expression, pattern: Pattern): Gives {
    if (expression === "nothing") return "none";
    if (expression === "it") return this.ofAllParts(pattern);
    if (typeof expression === "number") return "number";
    if (typeof expression === "string") {
      return isPhrase(expression) || isShape(expression)
        ? this.ofPart(checkReference(expression, pattern))
        : constantKind(expression);
    }
    const [name, ...given] = expression;
    const definition = OPERATIONS.get(name);
    if (definition === undefined) {
      const guess = closestName(name, OPERATIONS.keys());
      throw new InputError(
        `unknown operation "${name}".${guess ? ` Did you mean "${guess}"?` : ""} docs/rules.md lists them.`,
      );
    }
    const { parameters } = definition;
    const usage = `${name}(${parameters.join(", ")})`;
    const needed = parameters.findLastIndex((parameter) => !parameter.endsWith("?")) + 1;
    if (given.length < needed || given.length > parameters.length)
      throw new InputError(`${usage} cannot take ${given.length} values.`);
    for (const [at, value] of given.entries()) {
      const [wanted, kind] = [plain(parameters[at].replace("?", "") as Kind), this.ofExpression(value, pattern)];
      if (kind !== wanted)
        throw new InputError(`value ${at + 1} of ${usage} must be ${article(wanted)}, but it is ${article(kind)}.`);
    }
    if (isFixed(expression) && evaluate(expression, undefined, this.surroundings) === NO_MEANING) {
      throw new InputError(`this rule matches nothing, as ${name} has no result for these values.`);
    }
    return plain(definition.gives);
  }
}
