import { Redis } from "ioredis";
import { expect, onTestFinished, test } from "vitest";
import { expectRefusal } from "../support/documents.js";
import { launchTimex, listening, startRedis, startWorker } from "../support/processes.js";

const DOCUMENTED = ["~timex:*", "+@all", "-@dangerous", "+info"];
const PERMISSIONS = /needs the permissions "~timex:\* \+@all -@dangerous \+info"/;
const tagging = (url) => launchTimex(["tag", "--text", "Seen in 2020", "--queue", url]).ended;
const working = (url) => launchTimex(["worker", "--queue", url, "--jobs", "1"]).ended;

async function redisWithUser(context, rules) {
  const { port } = await startRedis(context);
  const admin = new Redis({ host: "127.0.0.1", port }).on("error", () => {});
  onTestFinished(() => admin.disconnect());
  await admin.acl("SETUSER", "u", "on", ">secret", ...rules);
  return { admin, url: `redis://u:secret@127.0.0.1:${port}` };
}

test.for(["-info", "-@scripting", "-bzpopmin", "resetkeys"])(
  "a worker whose user has %s ends, and names what it needs",
  async (rule, context) => {
    const { url } = await redisWithUser(context, [...DOCUMENTED, rule]);
    expectRefusal(await working(url), PERMISSIONS);
  },
);

test("the documented permissions are enough, and losing one ends both a worker and a run", async (context) => {
  const { admin, url } = await redisWithUser(context, DOCUMENTED);
  const worker = await startWorker(url);
  expect(await tagging(url)).toMatchObject({ status: 0, stdout: expect.stringMatching(/DATE +2020/) });
  await admin.acl("SETUSER", "u", "-@write");
  expectRefusal(await worker.ended, PERMISSIONS);
  expectRefusal(await tagging(url), PERMISSIONS);
});

test("a worker rests while Redis is out of memory, and works again afterwards", async (context) => {
  const { admin, url } = await redisWithUser(context, DOCUMENTED);
  const worker = await startWorker(url);
  await admin.config("SET", "maxmemory", "1");
  await worker.says(/OOM.*noeviction/);
  await admin.config("SET", "maxmemory", "0");
  expect((await tagging(url)).status).toBe(0);
  expect((await worker.kill("SIGTERM")).status).toBe(143);
});

test("a Redis Cluster is refused by name", async (context) => {
  // The cluster's own port would be 10,000 higher, which may not exist.
  const spare = await listening();
  await spare.close();
  const { url } = await startRedis(context, (port) => [
    "--port",
    port,
    "--cluster-enabled",
    "yes",
    "--cluster-port",
    String(spare.port),
  ]);
  for (const run of [working(url), tagging(`${url}/1`)]) expectRefusal(await run, /cannot use a Redis Cluster/);
});
