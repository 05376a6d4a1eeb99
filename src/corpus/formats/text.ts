import type { Document } from "../../text/document.js";
import type { Input } from "./format.js";

export function read({ id, text }: Input): Document[] {
  return [{ id, text, spans: [] }];
}
