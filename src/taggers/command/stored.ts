// A model file holds no command. It keeps a hash of each one, and a spec supplies the words when the model is used.
import { InputError, type Warn } from "../../base/errors.js";
import { hashData } from "../../base/hash.js";
import type { Options } from "../tagger.js";
import { type CommandOptions, commandsIn, mapCommands } from "./options.js";

/** The part of a command that says what to run, and where and for how long. */
function programOf({ train, tag, files, folder, timeout, parallel }: CommandOptions): Options {
  const program = Object.entries({ train, tag, files, folder, timeout, parallel });
  return Object.fromEntries(program.filter(([, value]) => value !== undefined));
}

const hashOf = ({ tag, folder }: CommandOptions): string => hashData([tag, folder?.sha256]);

/** The options as a model may hold them. */
export function withoutPrograms(tagger: string, options: Options): Options {
  return mapCommands(tagger, options, (command) => {
    const program = programOf(command);
    const rest = Object.entries(command).filter(([key]) => !(key in program));
    return { ...Object.fromEntries(rest), program: hashOf(command) };
  });
}

/** Whether these are the very commands, with the very files, that a model with these options was trained with. */
export function areProgramsOf(tagger: string, stored: Options, commands: readonly CommandOptions[]): boolean {
  return String(commandsIn(tagger, stored).map((own: Options) => own.program)) === String(commands.map(hashOf));
}

/** A model's options with the programs of `commands`, in order. Its parameters stay those that it was trained with. */
export function withPrograms(
  tagger: string,
  stored: Options,
  commands: readonly CommandOptions[],
  warn?: Warn,
): Options {
  const needed = commandsIn(tagger, stored).length;
  if (needed !== commands.length) {
    throw new InputError(
      `the model was trained with ${needed} of the "command" tagger, but the spec's system has ${commands.length}.`,
    );
  }
  if (warn !== undefined && !areProgramsOf(tagger, stored, commands)) {
    warn("the command or its files have changed since this model was trained, so it may tag differently.");
  }
  let next = 0;
  return mapCommands(tagger, stored, (own) => ({ ...own, ...programOf(commands[next++]) }));
}
