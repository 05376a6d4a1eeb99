import type { Input } from "./format.js";
import type { InputFormat } from "./registry.js";

export function detectFormat({ text, file }: Input): InputFormat {
  const head = text.slice(0, 4096);
  if (head.includes("<TimeML")) return "timeml";
  if (head.includes("<xmi:XMI")) return "xmi";
  return /\.jsonl$/i.test(file) || /^\s*\{\s*"/.test(head) ? "jsonl" : "text";
}
