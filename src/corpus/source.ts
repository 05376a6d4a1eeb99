import { isAbsolute, join } from "node:path";
import { InputError } from "../base/errors.js";
import { noteInput } from "../base/inputs.js";
import { getOrAdd } from "../base/memo.js";
import type { Document } from "../text/document.js";
import { languageCode, withLanguage } from "../text/language.js";
import { withContext, withUniqueIds } from "./context.js";
import type { Columns, Corpus, CorpusSource, ReadOptions, Split } from "./corpus.js";
import { defined, type ReadContext } from "./formats/format.js";
import { Unread } from "./formats/unread.js";
import { groupIn } from "./group-by.js";
import type { Manifest } from "./manifest.js";
import { readPath } from "./read-files.js";
import { listOf, select, splitRules } from "./splits.js";
import { inspect } from "./walk.js";

/** A manifest, and where its files may be. A bare path is described in the same way. */
export interface Entry {
  readonly name: string;
  readonly manifest: Manifest;
  /** The folders that the manifest's paths are relative to, in order. */
  readonly roots: readonly string[];
  /** How to get the data if it is missing. */
  readonly advice: string;
  /** Set for the catalogue, whose manifests have chosen what to read of each corpus. */
  readonly listed?: boolean;
}

export function findIn({ roots }: Entry, path: string): string | undefined {
  return (isAbsolute(path) ? [path] : roots.map((root) => (root === "" ? path : join(root, path)))).find(inspect);
}

function locate(entry: Entry, path: string): string {
  const found = findIn(entry, path);
  if (found !== undefined) return found;
  const looked = isAbsolute(path) ? "" : ` Looked in: ${entry.roots.join(", ")}.`;
  throw new InputError(`cannot find "${path}", which the corpus ${entry.name} needs.${looked} ${entry.advice}`);
}

/** Applies the manifest's domain, creation time, silver mark and labels. */
function asDescribed(document: Document, { domain, dct, silver, labels }: Manifest): Document {
  const dated = dct === undefined || document.dct !== undefined ? document : { ...document, dct };
  const placed = domain === undefined || document.domain !== undefined ? dated : { ...dated, domain };
  const described = silver ? { ...placed, silver } : placed;
  if (labels === undefined) return described;
  const names = new Map(Array.isArray(labels) ? labels.map((label) => [label, label]) : Object.entries(labels));
  const spans = document.spans.flatMap((span) => {
    const type = names.get(span.type ?? "");
    return type === undefined ? [] : [{ ...span, type }];
  });
  return { ...described, spans };
}

function columnsOf({ columns, groupColumn }: Pick<ReadOptions, "columns" | "groupColumn">): Columns {
  return defined({ ...columns, group: columns?.group ?? groupColumn });
}

/** Takes the group of each document that has none from its id: the pattern's first capture, or else its whole match. */
function withGroups(documents: readonly Document[], pattern: string, name: string): Document[] {
  const expression = new RegExp(pattern);
  return documents.map((document) => {
    if (document.group !== undefined) return document;
    const group = groupIn(document.id, expression);
    if (group) return { ...document, group };
    throw new InputError(`the id "${document.id}" in ${name} does not match the manifest's group, ${pattern}.`);
  });
}

/** A label that matches no span is most likely misspelt, and would drop its spans in silence. */
function unusedLabels({ labels = [] }: Manifest, documents: readonly Document[]): string[] {
  const wanted = Array.isArray(labels) ? labels : Object.keys(labels);
  return wanted.filter((label) => !documents.some(({ spans }) => spans.some(({ type }) => type === label)));
}

function droppedLabels({ labels }: Manifest, documents: readonly Document[]): string[] {
  if (labels === undefined) return [];
  const wanted = new Set(Array.isArray(labels) ? labels : Object.keys(labels));
  const types = new Set(documents.flatMap(({ spans }) => spans.map(({ type = "nothing" }) => type)));
  const dropped = [...types].filter((type) => !wanted.has(type)).slice(0, 20);
  return dropped.length === 0 ? [] : [`spans labelled ${dropped.join(", ")}, which the manifest's labels leave out`];
}

/** The language of documents that state none. A caller's comes before the manifest's. */
function languageOf(manifest: Manifest, { language }: ReadOptions): string | undefined {
  if (language === undefined) return manifest.language;
  const code = languageCode(String(language));
  if (code === undefined) throw new InputError(`unknown language "${language}". Give a code such as es or pt-BR.`);
  return code;
}

export function sourceOf(entry: Entry, options: ReadOptions, asked?: Split): CorpusSource {
  const { name, manifest } = entry;
  const rules = splitRules(manifest);
  const language = languageOf(manifest, options);
  const loaded = new Map<string, Promise<Document[]>>();
  const unreadIn = new Map<string, Unread>();
  let treebank: Promise<Document[]> | undefined;
  // The file of a split that this run leaves unread is part of its corpus all the same.
  for (const path of [...rules.values()].flatMap(({ files }) => files)) {
    const found = findIn(entry, path);
    if (found !== undefined) noteInput(found);
  }

  function load(path: string): Promise<Document[]> {
    const { task, format, encoding, dayFirst, offsets, skipSentences, layers } = manifest;
    const settings: ReadOptions = {
      ...defined({ task, format, encoding, dayFirst, offsets, skipSentences, layers }),
      ...(manifest.texts !== undefined && options.texts === undefined && { texts: locate(entry, manifest.texts) }),
      ...defined(options),
      columns: { ...columnsOf(manifest), ...columnsOf(options) },
    };
    return getOrAdd(loaded, path, async () => {
      const unread = options.textOnly ? undefined : getOrAdd(unreadIn, path, () => new Unread());
      const read = (context: ReadContext) => readPath(locate(entry, path), context, listOf(manifest.exclude));
      const documents = await withContext(settings, read, unread);
      if (!entry.listed) unread?.report(options.warn);
      return documents;
    });
  }

  async function loadAll(paths: readonly string[]): Promise<Document[]> {
    const parts: Document[][] = [];
    for (const path of new Set(paths)) parts.push(await load(path));
    return parts.flat();
  }

  async function documentsOf(split: Split): Promise<Document[]> {
    const rule = rules.get(split);
    if (rule === undefined) throw noSuchSplit(name, split, [...rules.keys()]);
    const chosen = select(await loadAll(rule.files), rule, (path) => locate(entry, path));
    if (!rule.rest) return chosen;
    const taken = new Set<Document>();
    for (const [other, { rest, files }] of rules) {
      if (rest || !files.some((path) => rule.files.includes(path))) continue;
      for (const document of await documentsOf(other)) taken.add(document);
    }
    return chosen.filter((document) => !taken.has(document));
  }

  /** The splits in order; or, with none, all the files. */
  async function wholeCorpus(): Promise<Document[]> {
    const everything = await loadAll([...listOf(manifest.files), ...[...rules.values()].flatMap(({ files }) => files)]);
    if (rules.size === 0) return everything;
    const inSplits = new Set<Document>();
    for (const split of rules.keys()) for (const document of await documentsOf(split)) inSplits.add(document);
    const left = everything.filter((document) => !inSplits.has(document));
    if (left.length > 0) {
      options.warn?.(`${name}: documents in no split are left out, such as "${left[0].id}" (${left.length}).`);
    }
    return [...inSplits];
  }

  async function read(split?: Split): Promise<Corpus> {
    const found = split === undefined ? await wholeCorpus() : await documentsOf(split);
    const fullName = split === undefined ? name : `${name}:${split}`;
    const unused = unusedLabels(manifest, found);
    if (unused.length > 0)
      options.warn?.(`${fullName}: no span has these labels of the manifest: ${unused.join(", ")}.`);
    const grouped = manifest.group === undefined ? found : withGroups(found, manifest.group, fullName);
    let documents = withUniqueIds(grouped, fullName, options.warn).map((document) =>
      asDescribed(withLanguage(document, language), manifest),
    );
    const trees = options.trees ?? (manifest.trees && locate(entry, manifest.trees));
    if (trees !== undefined) {
      const { readTreebank, withTrees } = await import("./attach-trees.js");
      treebank ??= readTreebank(trees, options);
      documents = withTrees(documents, await treebank, (message) => options.warn?.(`${fullName}: ${message}`));
    }
    if (manifest.skipSections !== undefined) {
      const { withoutSections } = await import("./skip-sections.js");
      documents = withoutSections(documents, manifest.skipSections.map(String));
    }
    if (manifest.sampleTokens !== undefined) {
      documents = (await import("./by-sentence.js")).sampleOf(documents, manifest.sampleTokens);
    }
    const has = (key: "type" | "value") => documents.some(({ spans }) => spans.some((span) => span[key] !== undefined));
    const scorable = { type: manifest.scorable?.type ?? has("type"), value: manifest.scorable?.value ?? has("value") };
    const paths = split === undefined ? [...unreadIn.keys()] : (rules.get(split)?.files ?? []);
    const held = [...droppedLabels(manifest, found), ...paths.flatMap((path) => unreadIn.get(path)?.holdings ?? [])];
    const holdings = [...new Set(held)].join("; ") || undefined;
    return defined({ name: fullName, documents, scorable, notice: manifest.notice, holdings });
  }

  if (asked !== undefined && !rules.has(asked)) throw noSuchSplit(name, asked, [...rules.keys()]);
  return defined({ name, split: asked, splits: [...rules.keys()], task: manifest.task, language, read });
}

function noSuchSplit(name: string, split: Split, splits: readonly Split[]): InputError {
  const fix = splits.length === 0 ? "It is not split: leave the split out." : `It has: ${splits.join(", ")}.`;
  return new InputError(`the corpus ${name} has no ${split} split. ${fix}`);
}
