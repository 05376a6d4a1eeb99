// Checks the time zone that a user names.
import { InputError } from "../base/errors.js";
import { closestName } from "../base/suggest.js";
import { regionOf } from "./resolve/zones.js";
import { zoneOf } from "./scan/digits.js";

/** Some versions of `Intl` take these names, but list only the older ones. */
const RENAMED = ["Asia/Kolkata", "Asia/Kathmandu", "Asia/Ho_Chi_Minh", "Asia/Yangon", "Europe/Kyiv", "America/Nuuk"];

/** `Intl` takes BST for Bangladesh, and EST for a zone with no daylight time. These few mean what people expect. */
const isMisleading = (name: string): boolean => /^[a-z]{3}$/i.test(name) && !/^(?:[CEMW]ET|PRC|RO[CK])$/i.test(name);

function isRegion(name: string): boolean {
  try {
    return /^[a-z]/i.test(name) && Boolean(regionOf(name));
  } catch {
    return false;
  }
}

const COMMON = new Map([
  ...["ET", "EST", "EDT", "EASTERN"].map((name) => [name, "America/New_York"] as const),
  ...["CT", "CST", "CDT", "CENTRAL"].map((name) => [name, "America/Chicago"] as const),
  ...["MT", "MST", "MDT", "MOUNTAIN"].map((name) => [name, "America/Denver"] as const),
  ...["PT", "PST", "PDT", "PACIFIC"].map((name) => [name, "America/Los_Angeles"] as const),
  ...Object.entries({ BST: "Europe/London", CEST: "Europe/Paris", IST: "Asia/Kolkata", JST: "Asia/Tokyo" }),
]);

function likelyZone(name: string): string | undefined {
  if (name.length <= 3 || COMMON.has(name.toUpperCase())) return COMMON.get(name.toUpperCase());
  const cityOf = (zone: string): string => zone.slice(zone.lastIndexOf("/") + 1).replaceAll(" ", "_");
  const zones = [...RENAMED, ...Intl.supportedValuesOf("timeZone")];
  const city = closestName(cityOf(name), zones.map(cityOf));
  return zones.find((zone) => cityOf(zone) === city);
}

/** The rule of a zone that is given by its IANA name, as UTC, or as an offset. */
export function zoneRule(name: unknown): string {
  const forms = "Give an IANA name such as Europe/Berlin, or UTC, or an offset such as +05:30.";
  if (typeof name !== "string") throw new InputError(`the time zone must be a string. ${forms}`);
  if (/^(?:UTC|GMT|Z)$/i.test(name)) return "+00:00";
  const offset = /^(?:UTC|GMT)?[+-]/i.test(name) ? zoneOf(name)?.rule : undefined;
  if (offset !== undefined) return offset;
  if (!isMisleading(name) && isRegion(name)) return name;
  const guess = likelyZone(name.slice(0, 60));
  throw new InputError(`unknown time zone "${name}".${guess ? ` Did you mean "${guess}"?` : ""} ${forms}`);
}
