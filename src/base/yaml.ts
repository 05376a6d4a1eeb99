import { type Document, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument } from "yaml";
import { InputError, messageOf, type Place } from "./errors.js";

export type KeyPath = readonly PropertyKey[];

/** Parsed YAML that remembers where each key stood. */
export interface YamlFile {
  readonly data: unknown;
  /** The line of the key at `path`, or of the nearest key above it. */
  placeOf(path: KeyPath): Place;
}

function offsetOf(document: Document, path: KeyPath): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const step of path) {
    const pair = isMap(node) ? node.items.find(({ key }) => isScalar(key) && String(key.value) === step) : undefined;
    node = isSeq(node) ? node.items[Number(step)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

/** Text pasted from a web page has no-break spaces, which YAML does not accept as indentation or after a key. */
function withPlainSpaces(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/^[ \u00a0-]+|[:,]\u00a0+/gm, (run) => run.replaceAll("\u00a0", " "));
}

export function parseYaml(text: string, file: string): YamlFile {
  const lineCounter = new LineCounter();
  const document = parseDocument(withPlainSpaces(text), {
    lineCounter,
    prettyErrors: false,
    merge: true,
    logLevel: "error",
  });
  const placeAt = (offset: number): Place => ({ file, line: lineCounter.linePos(offset).line });
  const [fault] = document.errors;
  if (fault !== undefined) throw new InputError(`this is not valid YAML: ${fault.message}.`, placeAt(fault.pos[0]));
  try {
    return { data: document.toJS(), placeOf: (path) => placeAt(offsetOf(document, path)) };
  } catch (error) {
    throw new InputError(`this is not valid YAML: ${messageOf(error)}.`, { file });
  }
}
