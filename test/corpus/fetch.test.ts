// Every download here is from a server that the test starts on loopback, named as the mirror.
import { execFile } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { join } from "node:path";
import { promisify } from "node:util";
import { strToU8, zipSync } from "fflate";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { sha256 } from "../../src/base/hash.js";
import { fetchFiles } from "../../src/corpus/fetch/fetch.js";
import { BIN, isolatedEnv, needFolder, scratch, timex } from "../support/environment.js";

const CONTENT = { "a.txt": "first file ".repeat(100), "b c.txt": "second file" };
const FILES = Object.entries(CONTENT).map(([name, text]) => ({
  path: `demo/${name}`,
  sha256: sha256(text),
  size: text.length,
  source: `owner/repo/commit/${name}`,
}));

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/proxy$/i.test(name)) vi.stubEnv(name, undefined);
  return () => vi.unstubAllEnvs();
});

async function serve(handle) {
  const requests = [];
  const server = createServer((request, reply) => {
    const name = decodeURIComponent(request.url.split("/").at(-1));
    requests.push({ name, url: request.url, range: request.headers.range });
    handle({ request, reply, name, attempt: requests.filter((other) => other.name === name).length });
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => server.close().closeAllConnections());
  return { server, mirror: `http://127.0.0.1:${server.address().port}`, requests };
}

function honest({ request, reply, name }) {
  const from = Number(/\d+/.exec(request.headers.range ?? "")?.[0] ?? 0);
  reply.writeHead(from > 0 ? 206 : 200).end(CONTENT[name].slice(from));
}

function cutShort({ reply, name }) {
  reply.writeHead(200, { "content-length": CONTENT[name].length });
  reply.write(CONTENT[name].slice(0, 5), () => setTimeout(() => reply.destroy(), 50));
}

const fetchDemo = (into, mirror, { files = FILES, ...options } = {}) =>
  fetchFiles({ name: "demo", paths: ["demo"], files }, { into, mirror, pause: 1, warn: () => {}, ...options });
const contentOf = (into) =>
  Object.fromEntries(
    readdirSync(join(into, "demo")).map((name) => [name, readFileSync(join(into, "demo", name), "utf8")]),
  );

test("downloads once, and replaces an altered file without losing it", async () => {
  const [{ mirror, requests }, into] = [await serve(honest), scratch()];
  expect([await fetchDemo(into, mirror), await fetchDemo(into, mirror), requests.length]).toEqual([2, 0, 2]);
  expect([contentOf(into), readdirSync(into)]).toEqual([CONTENT, ["demo"]]);
  writeFileSync(join(into, "demo/a.txt"), "edited");
  expect(await fetchDemo(into, mirror)).toBe(1);
  expect(contentOf(into)).toEqual({ ...CONTENT, [`.a.txt.${sha256("edited").slice(0, 8)}.replaced`]: "edited" });
});

test("resumes a truncated reply where it stopped", async () => {
  const [{ mirror, requests }, into] = [
    await serve((call) => (call.attempt === 1 ? cutShort : honest)(call)),
    scratch(),
  ];
  await fetchDemo(into, mirror);
  expect(contentOf(into)).toEqual(CONTENT);
  expect(requests.filter(({ name }) => name === "a.txt").map(({ range }) => range)).toEqual([undefined, "bytes=5-"]);
});

test.each([
  ["an error", ({ reply }) => reply.writeHead(503).end()],
  ["a redirect", ({ reply, request }) => reply.writeHead(302, { location: `/moved${request.url}` }).end()],
  ["silence", () => {}],
  ["a truncated reply, from a server that ignores ranges", cutShort],
])("recovers from %s", async (_name, fail) => {
  const { mirror } = await serve((call) => (call.attempt === 1 ? fail(call) : call.reply.end(CONTENT[call.name])));
  const into = scratch();
  await fetchDemo(into, mirror, { timeout: 1500 });
  expect(contentOf(into)).toEqual(CONTENT);
});

test.each([
  ["tampered", ({ reply }) => reply.end("SECOND FILE"), /does not match its checksum/, 4],
  ["truncated", cutShort, /cut short/, 4],
  ["overlong", ({ reply }) => reply.end("x".repeat(100_000)), /longer than the file should be/, 4],
  ["missing", ({ reply }) => reply.writeHead(404).end(), /answered 404/, 1],
])("a %s file puts nothing in place, and the next run fetches only that", async (_name, fail, message, attempts) => {
  const [bad, good, into] = [
    await serve((call) => (call.name === "a.txt" ? honest : fail)(call)),
    await serve(honest),
    scratch(),
  ];
  await expect(fetchDemo(into, bad.mirror)).rejects.toThrow(message);
  expect([existsSync(join(into, "demo")), bad.requests.length]).toEqual([false, 1 + attempts]);
  await fetchDemo(into, good.mirror);
  expect([contentOf(into), good.requests.map(({ name }) => name)]).toEqual([CONTENT, ["b c.txt"]]);
});

test("takes only the listed members from an archive", async () => {
  const members = { "top/a.txt": CONTENT["a.txt"], "top/b c.txt": CONTENT["b c.txt"], "../../../outside.txt": "x" };
  const zip = zipSync(Object.fromEntries(Object.entries(members).map(([name, text]) => [name, strToU8(text)])));
  const { mirror, requests } = await serve(({ reply, attempt }) =>
    reply.end(attempt === 1 ? zip.subarray(0, 60) : zip),
  );
  const files = FILES.map((file) => ({ ...file, source: "o/r/c/all.zip", member: file.path.replace("demo", "top") }));
  const folder = scratch();
  await fetchDemo(join(folder, "data"), mirror, { files });
  expect([contentOf(join(folder, "data")), requests.length]).toEqual([CONTENT, 2]);
  expect(readdirSync(folder, { recursive: true })).toHaveLength(4);
});

test("honours HTTP_PROXY, HTTPS_PROXY and NO_PROXY", async () => {
  const { mirror } = await serve(honest);
  const proxy = await serve(({ request, reply }) =>
    get(mirror + new URL(request.url).pathname, (answer) => answer.pipe(reply)),
  );
  vi.stubEnv("HTTP_PROXY", proxy.mirror);
  await fetchDemo(scratch(), mirror);
  expect(proxy.requests.map(({ url }) => url).sort()[0]).toBe(`${mirror}/owner/repo/commit/a.txt`);

  const tunnels = new Set();
  proxy.server.on("connect", (request, socket) => {
    tunnels.add(request.url);
    socket.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n");
  });
  vi.stubEnv("HTTPS_PROXY", proxy.mirror);
  await expect(fetchDemo(scratch(), mirror.replace("http", "https"))).rejects.toThrow(/407/);
  expect([...tunnels]).toEqual([new URL(mirror).host]);

  vi.stubEnv("NO_PROXY", "127.0.0.1");
  await fetchDemo(scratch(), mirror);
  expect(proxy.requests).toHaveLength(2);
});

test("the command shows the terms, and fetches only what the corpus needs", async (context) => {
  const data = needFolder(context, "TIMEX_DATA", "e3c");
  const pinned = "/hltfbk/E3C-Corpus/8196181eacd5d65828d324dcc63970c503aff5e9";
  const { mirror, requests } = await serve(({ request, reply }) =>
    reply.end(readFileSync(join(data, request.url.replace(pinned, "/e3c")))),
  );
  const cwd = scratch();
  const { stdout } = await promisify(execFile)(
    process.execPath,
    [BIN, "corpus", "fetch", "e3c-en", "--mirror", mirror],
    { env: isolatedEnv(cwd) },
  );
  expect(stdout).toMatch(/Terms: CC BY-NC.*Downloaded 85 files/s);
  expect(requests).toHaveLength(85);
  expect(timex(["corpus", "check", "e3c-en:train"], { cwd }).stdout).toContain("36 documents, 177 spans");
});

test.each([
  ["thyme", /data-use agreement.*The data folder is/],
  ["wikiwar", /Did you mean "wikiwars"/],
])("the command refuses %s before any download", async (name, message) => {
  const { mirror, requests } = await serve(honest);
  const { status, stderr } = timex(["corpus", "fetch", name, "--mirror", mirror]);
  expect([status, stderr, requests]).toEqual([2, expect.stringMatching(message), []]);
});

test.each([
  [429, () => ({ "retry-after": "1" })],
  [503, () => ({ date: "Fri, 10 May 2024 09:00:00 GMT", "retry-after": "Fri, 10 May 2024 09:00:01 GMT" })],
  [403, () => ({ date: new Date(5000).toUTCString(), "x-ratelimit-remaining": "0", "x-ratelimit-reset": "6" })],
])("after a %i, no request comes before the time that the server names", async (status, headers) => {
  let [opens, early] = [undefined, 0];
  const { mirror } = await serve((exchange) => {
    opens ??= performance.now() + 990;
    if (exchange.attempt === 1) return exchange.reply.writeHead(status, headers()).end();
    if (performance.now() < opens) early++;
    honest(exchange);
  });
  const [into, waits] = [scratch(), []];
  await fetchDemo(into, mirror, { onWait: (message) => waits.push(message) });
  expect([contentOf(into), early, waits[0]]).toEqual([CONTENT, 0, expect.stringMatching(`${status}.*waits 1 s`)]);
});

test("waits do not use up a download's tries, but they end, and the next run keeps what was fetched", async () => {
  const limited = (times, headers) => (exchange) =>
    exchange.name === "a.txt" || exchange.attempt > times
      ? honest(exchange)
      : exchange.reply.writeHead(429, headers).end();
  const into = scratch();
  await expect(fetchDemo(into, (await serve(limited(99))).mirror)).rejects.toThrow(/429.*even after 8 waits/);
  const long = await serve(limited(99, { "retry-after": "7200" }));
  await expect(fetchDemo(into, long.mirror)).rejects.toThrow(/a wait of 120 minutes.*resumes/);
  const { mirror, requests } = await serve(limited(6));
  await fetchDemo(into, mirror);
  expect([contentOf(into), requests.map(({ name }) => name)]).toEqual([CONTENT, Array(7).fill("b c.txt")]);
});
