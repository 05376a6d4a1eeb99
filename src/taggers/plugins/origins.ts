// Where each feature and tagger that is not built in came from.
import type { Bundle } from "../../base/bundle.js";

/** A plugin's module, whose base name is `file`, with the files that it names. */
export type Plugin = Bundle;

export interface Registration {
  readonly kind: "feature" | "tagger";
  readonly name: string;
  /** Absent where the program itself registered it, so that no other thread can load it. */
  readonly plugin?: Plugin;
  readonly undo: () => void;
}

let registrations: Registration[] = [];
let loading: Plugin | undefined;

export function noteRegistration(kind: Registration["kind"], name: string, undo: () => void): void {
  registrations.push({ kind, name, plugin: loading, undo });
}

/** Undefined for what is built in, or unknown. */
export function registrationOf(kind: Registration["kind"], name: string): Registration | undefined {
  return registrations.find((one) => one.kind === kind && one.name === name);
}

/** Credits a plugin with all that is registered while it starts, and tells whether that is anything. */
export async function registering(plugin: Plugin, start: () => Promise<void>): Promise<boolean> {
  loading = plugin;
  try {
    await start();
    return registrations.some((one) => one.plugin === plugin);
  } catch (error) {
    unregister(plugin);
    throw error;
  } finally {
    loading = undefined;
  }
}

export function unregister(plugin: Plugin): void {
  for (const one of registrations) if (one.plugin === plugin) one.undo();
  registrations = registrations.filter((one) => one.plugin !== plugin);
}
