import { at } from "../../base/errors.js";
import type { ReadContext } from "./format.js";
import type { Claim } from "./quotes.js";

/** Annotation tools let a click make a span of no width. It marks no text, so it is left out, with a warning. */
export function withoutEmpty<T extends Claim>(claims: readonly T[], { warn }: Pick<ReadContext, "warn">): T[] {
  const isEmpty = ({ parts }: Claim): boolean => parts.every(([start, end]) => start === end);
  const empty = claims.filter(isEmpty);
  if (empty.length > 0) warn(at(empty[0].place(), `empty spans, which hold no text, were left out (${empty.length}).`));
  return claims.filter((claim) => !isEmpty(claim));
}
