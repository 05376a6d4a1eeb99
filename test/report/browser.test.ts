import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { writeReport } from "../../src/report/write.js";
import { need, scratch, timex } from "../support/environment.js";
import { csvRecords } from "./fixtures.js";
import { marked, runFiles } from "./run-folder.js";

const CHROMIUM = process.env.TIMEX_CHROMIUM ?? "/usr/bin/chromium";
let browser = null;
afterAll(() => browser?.close());

/** Opens a folder's report offline. The test fails if the page has a fault or asks for anything but itself. */
async function open(context, dir, width = 1280) {
  need(context, existsSync(CHROMIUM), `Chromium at ${CHROMIUM}, or where TIMEX_CHROMIUM says`);
  browser ??= await chromium.launch({ executablePath: CHROMIUM });
  const page = await browser.newPage({ viewport: { width, height: 900 }, offline: true });
  const [url, faults] = [pathToFileURL(join(dir, "report.html")).href, []];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() === url || faults.push(request.url()));
  onTestFinished(() => expect(faults).toEqual([]));
  await page.goto(url);
  return page;
}

async function reported(runs, text = true) {
  const dir = scratch(runFiles(runs));
  await writeReport(dir, { text, warn: expect.fail });
  return dir;
}

const texts = (page, selector) => page.locator(`#groups ${selector}`).allTextContents();
const chooseKind = (page, kind) => page.locator(`[name=kind][value="${kind}"]`).check();

const gold = [marked("Seen [today|DATE], [Today|DATE] and [last May|DATE]; dosed [daily|SET].")];
const RUNS = [
  {
    system: "BIO",
    test: "notes",
    gold,
    predicted: [marked("Seen today, Today and last [May|DATE]; dosed [daily|SET].")],
  },
  {
    system: "CRF",
    test: "notes",
    gold,
    predicted: [marked("Seen [today|DATE], [Today|DATE] and [last May|DATE]; dosed [daily|TIME].")],
  },
  { system: "CRF", test: "news", gold: [marked("It may rain.")], predicted: [marked("It [may|DATE] rain.")] },
];

test("the error browser filters by system, corpus, kind and words", async (context) => {
  const page = await open(context, await reported(RUNS));
  expect(await texts(page, ".times")).toEqual(["2×", "1×", "1×", "1×"]);
  await page.getByRole("button", { name: "Show 1 more" }).click();
  expect(await texts(page, "li:first-child .context .gold")).toEqual(["today", "Today"]);

  await chooseKind(page, "left edge");
  expect(await texts(page, ".context .gold")).toEqual(["last ", "May"]);
  expect(await texts(page, ".context .predicted")).toEqual(["May"]);
  await page.selectOption("#system", "CRF");
  expect(await page.textContent("#count")).toBe("No errors.");
  await chooseKind(page, "");
  expect(await texts(page, ".kind")).toEqual(["spurious", "wrong type"]);
  await page.selectOption("#corpus", "notes");
  expect(await texts(page, ".mistake small")).toEqual(["SET", "TIME"]);
  await page.selectOption("#system", "");
  await page.fill("#search", "MAY");
  expect(await texts(page, ".source")).toEqual(["BIO · notes · note-1"]);

  await page.selectOption("#confusion", "CRF on news");
  expect(await page.locator("#confusion").locator("../..").locator("figure:visible").textContent()).toContain(
    "CRF on news",
  );
});

test("without text it still counts errors by kind and type", async (context) => {
  const page = await open(context, await reported(RUNS, false));
  await chooseKind(page, "missed");
  expect(await texts(page, "li")).toEqual(["2×missedgold DATEBIO on notes: 2"]);
});

test("markup in names and corpus text stays text", async (context) => {
  const markup = '</script><!--<script><i id="planted">&amp;\'';
  const [gold, predicted] = [`[${markup}|${markup}]`, markup].map((source) => [marked(source, markup)]);
  const page = await open(context, await reported([{ system: markup, test: markup, gold, predicted }]));
  await page.selectOption("#system", { label: markup });
  expect(await texts(page, ".context")).toEqual([markup]);
  expect(await page.locator("tbody th").first().textContent()).toBe(markup);
  expect(await page.locator("#planted").count()).toBe(0);
});

test("the report of a real run lists what errors.csv does, and fits a phone", async (context) => {
  const cwd = scratch();
  const corpora = ["--corpus", "sample-news", "sample-clinical"];
  const run = timex(["eval", ...corpora, "--tagger", "bio", "backward", "--folds", "3", "--out", "run"], { cwd });
  expect(run.status, run.stderr).toBe(0);
  const page = await open(context, join(cwd, "run"), 375);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  expect(await page.locator("figure svg").count()).toBeGreaterThanOrEqual(4);

  const errors = await csvRecords(readFileSync(join(cwd, "run/errors.csv"), "utf8"));
  const [{ system, test }] = errors;
  const missed = errors.filter((error) => error.system === system && error.test === test && error.kind === "missed");
  await page.selectOption("#system", system);
  await page.selectOption("#corpus", test);
  await chooseKind(page, "missed");
  expect(await page.textContent("#count")).toBe(`${missed.length} errors, the most frequent first.`);
  while (await page.isVisible("#more")) await page.click("#more");
  const words = (all) => new Set(all.map((text) => text.toLowerCase().replace(/\s+/g, " ")));
  expect(words(await texts(page, ".mistake .gold"))).toEqual(words(missed.map((error) => error.gold_text)));
});
