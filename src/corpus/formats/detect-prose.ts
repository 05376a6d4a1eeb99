// Tells web pages and e-mail from plain text. A .txt file needs the strongest signs, as offsets into it may matter.
import { extensionOf } from "../walk.js";

const PAGE = /^<(!doctype\s+html|html[\s>])/i;
const FRAGMENT = /^<(head|meta|title|body|div|p|h[1-6]|table|[uo]l|article|section|main|span|font|pre|style)[\s>]/i;
const HEADER_BLOCK = /^(From \S+ .*\r?\n)?([\w-]+:.*(\r?\n|\r)([ \t].*(\r?\n|\r))*){2,}/;
/** Headers that a mail program writes, and a typed memo does not. */
const MACHINE_HEADER =
  /^(mime-version: *1|message-id: *<|return-path: *<|received: *(from|by) |content-type: *\w+\/)/im;

function afterPrologue(head: string): string {
  return head.replace(/^(?:\s|<\?[^>]*>|<!--.*?-->)*/s, "");
}

function isMail(head: string, extension: string): boolean {
  const headers = HEADER_BLOCK.exec(head.trimStart())?.[0] ?? "";
  if (!/^(from|date|subject|received|return-path):/im.test(headers)) return false;
  const hasSender = /^from:.*@/im.test(headers) && /^date:.*\d:\d\d.* [+-]\d{4}/im.test(headers);
  return MACHINE_HEADER.test(headers) || (hasSender && extension !== ".txt");
}

/** `fragments` lets a start such as `<p>` count as HTML. */
export function proseFormat(file: string, head: string, fragments = true): "html" | "eml" | undefined {
  const extension = extensionOf(file);
  if (/^\.(eml|mbox|mht|mhtml)$/.test(extension) || isMail(head, extension)) return "eml";
  if (/^\.(html?|xhtml)$/.test(extension)) return "html";
  if (extension === ".xml") return undefined;
  const start = afterPrologue(head);
  const isFragment = fragments && !/^\.(txt|csv|tsv|conll)$/.test(extension) && FRAGMENT.test(start);
  return PAGE.test(start) || (isFragment && /<\/[a-z]/i.test(start)) ? "html" : undefined;
}
