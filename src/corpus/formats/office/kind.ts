import { unreadFormat } from "../../../text/unread-formats.js";
import type { Input } from "../format.js";
import { mainPart, openArchive } from "./archive.js";

/** What a zip archive is, by its parts. */
export async function officeFormat(input: Input): Promise<"xlsx" | "docx"> {
  const archive = await openArchive(input);
  const main = (await mainPart(archive)) ?? "";
  if (/^xl\/.*\.xml$/i.test(main)) return "xlsx";
  if (/^word\//i.test(main)) return "docx";
  const isOffice = main !== "" || archive.has("content.xml");
  throw unreadFormat(isOffice ? "otherOffice" : "zip", input.file);
}
