// A document's creation time on its writer's clocks, and the zone of those clocks.
import { DAY_SECONDS, movedTo, type Point, pointOfIso } from "../resolve/point.js";
import { localOf, offsetAt } from "../resolve/zones.js";
import { zoneOf } from "../scan/digits.js";

export interface Creation {
  readonly point: Point | undefined;
  /** The rule of the zone that times are in, unless they state their own. */
  readonly zone: string | undefined;
}

/**
 * A creation time in UTC is moved into the `given` zone. One with another offset shows where its writer was, so that
 * offset is kept, and the given zone serves only if it had that offset then.
 */
export function creationOf(dct: string | undefined, given: string | undefined): Creation {
  const point = dct === undefined ? undefined : pointOfIso(dct);
  const written = point?.grain === "day" ? undefined : dct && /(?:Z|[+-]\d\d(?::?\d\d)?)$/.exec(dct)?.[0];
  const own = written ? zoneOf(written)?.rule : undefined;
  if (point === undefined || own === undefined || given === undefined) return { point, zone: own ?? given };
  const offset = offsetAt(own, 0);
  const utc = point.days * DAY_SECONDS + point.seconds - offset;
  if (offset !== 0 && offset !== offsetAt(given, utc)) return { point, zone: own };
  const { local, zone } = localOf(given, utc);
  return { point: movedTo(point, local, zone), zone: given };
}
