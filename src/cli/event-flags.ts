import { type Command, Option } from "commander";
import type { Columns } from "../corpus/corpus.js";
import { CLINICAL_EVENTS, type ClinicalEvent } from "../text/document.js";

export type EventColumnFlags = { readonly [Event in ClinicalEvent as `${Event}Column`]?: string };

const COUNTS: Readonly<Record<ClinicalEvent, string>> = {
  admission: "hospital day 3",
  discharge: "the day of discharge",
  surgery: "POD 2",
  birth: "day of life 4",
};

export function addEventFlags(command: Command): Command {
  const options = CLINICAL_EVENTS.flatMap((event) => [
    new Option(`--${event} <date>`, `the date of ${event}, for "${COUNTS[event]}"`),
    new Option(`--${event}-column <name>`, "the CSV column or JSON key of that date"),
  ]);
  for (const option of options) command.addOption(option.helpGroup("Dates that notes count from:"));
  return command;
}

export function eventColumns(flags: EventColumnFlags): Columns {
  return Object.fromEntries(CLINICAL_EVENTS.map((event) => [event, flags[`${event}Column`]]));
}
