import { byPosition, type Document, type Span } from "../../text/document.js";
import type { Attributes, Input, ReadContext } from "./format.js";

/** Gathers text, and the time expressions whose tags open and close within it. */
export class InlineText {
  private readonly pieces: string[] = [];
  private length = 0;
  private empty = 0;
  private readonly spans: Span[] = [];
  readonly opened: { start: number; offset: number; attributes: Attributes }[] = [];

  constructor(private readonly element: "TIMEX2" | "TIMEX3") {}

  add(text: string): void {
    this.pieces.push(text);
    this.length += text.length;
  }

  /** `offset` is where the tag stands in the file. */
  open(attributes: Attributes, offset: number): void {
    this.opened.push({ start: this.length, offset, attributes });
  }

  close(): void {
    const element = this.opened.pop();
    if (element === undefined) return;
    if (element.start === this.length) this.empty++;
    else this.spans.push({ start: element.start, end: this.length, ...element.attributes });
  }

  document({ file, id }: Input, context: ReadContext, dct?: string): Document {
    context.unread?.note(file, `${this.element} with no text`, this.empty);
    return { id, text: this.pieces.join(""), ...(dct && { dct }), spans: this.spans.sort(byPosition) };
  }
}
