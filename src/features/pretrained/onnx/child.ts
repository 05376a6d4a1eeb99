// The process in which encoders run. It answers one request at a time, and ends when its parent does.
import { InputError, messageOf } from "../../../base/errors.js";
import { type Download, download } from "./download.js";
import { type Pooling, Session, type Shape } from "./session.js";

interface Place {
  readonly name: string;
  readonly folder: string;
}

export interface Requests {
  download(request: Download): Promise<null>;
  shape(request: Place): Promise<Shape>;
  /** The vectors of all the sentences' words, end to end. */
  encode(
    request: Place &
      Pooling & { readonly sha256: string; readonly size: number; readonly sentences: readonly (readonly string[])[] },
  ): Promise<Float32Array>;
}

export type Reply = { readonly value: unknown } | { readonly refusal: string };

/** How many encoders stay in memory. */
const KEPT = 2;
const sessions = new Map<string, Session>();

async function sessionOf({ name, folder }: Place, sha256: string): Promise<Session> {
  const session = sessions.get(sha256) ?? (await Session.open(name, folder));
  sessions.delete(sha256);
  sessions.set(sha256, session);
  for (const [key, old] of [...sessions].slice(0, -KEPT)) {
    sessions.delete(key);
    await old.release();
  }
  return session;
}

const requests: Requests = {
  download: (request) => download(request).then(() => null),
  shape: async ({ name, folder }) => (await Session.open(name, folder)).shape(),
  async encode(request) {
    const { sha256, sentences, size } = request;
    const session = await sessionOf(request, sha256);
    const all = new Float32Array(size * sentences.reduce((sum, words) => sum + words.length, 0));
    let filled = 0;
    for (const words of sentences) {
      all.set(await session.encode(words, request, size), filled);
      filled += size * words.length;
    }
    return all;
  },
};

process.on("disconnect", () => process.exit());
process.on("message", async ([kind, request]: [keyof Requests, never]) => {
  let reply: Reply;
  try {
    reply = { value: await requests[kind](request) };
  } catch (error) {
    const cause = `the encoder "${(request as Place).name}" cannot be run: ${messageOf(error)}`;
    reply = { refusal: error instanceof InputError ? error.message : cause };
  }
  process.send?.(reply);
});
