/** Gathers the text that a reader of a formatted document sees. A blank line parts paragraphs and table cells. */
export class Prose {
  private readonly paragraphs: string[] = [];
  private pieces: string[] = [];
  private isRaised = false;

  add(text: string): void {
    if (text === "") return;
    // A footnote's number must not become part of the year before it, while "12th" stays whole.
    this.pieces.push(this.isRaised && /^\d/.test(text) ? ` ${text}` : text);
    this.isRaised = false;
  }

  /** Says that a superscript begins. */
  raise(): void {
    this.isRaised = true;
  }

  endParagraph(): void {
    if (this.pieces.length === 0) return;
    const lines = this.pieces
      .join("")
      .replace(/[\u00ad\u200b\u2060\ufeff]/g, "")
      .replace(/[ \u00a0\u2007\u2009\u202f]+/g, " ")
      .replaceAll("\u2011", "-")
      .split("\n");
    const paragraph = lines
      .map((line) => line.trim())
      .join("\n")
      .trim();
    if (paragraph !== "") this.paragraphs.push(paragraph);
    this.pieces = [];
  }

  toString(): string {
    this.endParagraph();
    return this.paragraphs.join("\n\n");
  }
}
