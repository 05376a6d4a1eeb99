import { appendFileSync, mkdirSync, rmSync } from "node:fs";
import http, { type IncomingMessage } from "node:http";
import https from "node:https";
import { dirname } from "node:path";
import { HttpProxyAgent } from "http-proxy-agent";
import { HttpsProxyAgent } from "https-proxy-agent";
import { getProxyForUrl } from "proxy-from-env";
import { fileError } from "../../base/files.js";
import { inspect } from "../walk.js";

const MAX_REDIRECTS = 5;
const RETRYABLE = new Set([408, 416, 425]);

/** A reply that asking again will not change. */
export class Refusal extends Error {}

/** A reply that asks for fewer requests. It may say how long to wait. */
export class SlowDown extends Error {
  constructor(
    message: string,
    readonly milliseconds: number | undefined,
  ) {
    super(message);
  }
}

/** Retry-After holds seconds or a date. A date counts from the server's own clock, as this machine's may differ. */
function askedWait({ headers }: IncomingMessage): number | undefined {
  const { "retry-after": after = "", "x-ratelimit-remaining": remaining, "x-ratelimit-reset": reset } = headers;
  if (/^\d+(\.\d+)?$/.test(after)) return 1000 * Number(after);
  const until = after === "" && remaining === "0" ? 1000 * Number(reset) : Date.parse(after);
  return Number.isNaN(until) ? undefined : Math.max(0, until - (Date.parse(headers.date ?? "") || Date.now()));
}

function agentFor(url: URL): http.Agent | undefined {
  const proxy = getProxyForUrl(url.href);
  if (proxy === "") return undefined;
  if (!/^https?:\/\//i.test(proxy)) throw new Refusal("the proxy must be an http:// or https:// address");
  return url.protocol === "https:" ? new HttpsProxyAgent(proxy) : new HttpProxyAgent(proxy);
}

async function request(url: URL, from: number, signal: AbortSignal, redirects = 0): Promise<IncomingMessage> {
  const headers = { "user-agent": "timex-lab", ...(from > 0 && { range: `bytes=${from}-` }) };
  const reply = await new Promise<IncomingMessage>((resolve, reject) => {
    (url.protocol === "https:" ? https : http)
      .get(url, { headers, signal, agent: agentFor(url) }, resolve)
      .on("error", reject);
    // A request that is waiting for its proxy does not notice the signal.
    signal.addEventListener("abort", () => reject(signal.reason), { once: true });
  });
  const {
    statusCode = 0,
    headers: { location },
  } = reply;
  if (statusCode < 300 || statusCode > 308 || location === undefined) return reply;
  reply.destroy();
  if (redirects === MAX_REDIRECTS) throw new Refusal("the server redirects without end");
  return request(new URL(location, url), from, signal, redirects + 1);
}

/** Makes a file's folder, and then does something that writes the file. */
export function writing(file: string, action: () => void): void {
  try {
    mkdirSync(dirname(file), { recursive: true });
    action();
  } catch (error) {
    throw fileError("write", file, error);
  }
}

export interface Limits {
  readonly maxBytes: number;
  /** How long the server may stay silent, in milliseconds. */
  readonly timeout: number;
}

/** One attempt to complete `partial` from a URL, starting where an earlier attempt stopped. */
export async function download(url: URL, partial: string, { maxBytes, timeout }: Limits): Promise<void> {
  let size = inspect(partial)?.size ?? 0;
  if (size > 0 && size >= maxBytes) return;
  const control = new AbortController();
  const silence = setTimeout(() => control.abort(), timeout);
  let reply: IncomingMessage | undefined;
  try {
    reply = await request(url, size, control.signal);
    const { statusCode: status = 0, statusMessage } = reply;
    if (status === 200 || status === 416) {
      rmSync(partial, { force: true });
      size = 0;
    }
    if (status !== 200 && status !== 206) {
      const message = `the server answered ${status} ${statusMessage}`;
      const wait = askedWait(reply);
      // GitHub may give its limit as a 403.
      if (status === 429 || (wait !== undefined && (status === 403 || status >= 500)))
        throw new SlowDown(message, wait);
      throw status >= 500 || RETRYABLE.has(status) ? new Error(message) : new Refusal(message);
    }
    writing(partial, () => appendFileSync(partial, ""));
    for await (const chunk of reply) {
      silence.refresh();
      size += chunk.length;
      if (size > maxBytes) {
        rmSync(partial, { force: true });
        throw new Error("the reply is longer than the file should be, so it cannot match the checksum");
      }
      writing(partial, () => appendFileSync(partial, chunk));
    }
  } catch (error) {
    if (control.signal.aborted) throw new Error(`the server sent nothing for ${timeout / 1000} seconds`);
    throw reply?.errored === error ? new Error("the reply was cut short") : error;
  } finally {
    clearTimeout(silence);
    reply?.destroy();
  }
}
