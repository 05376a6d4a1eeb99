// Serves the models in a folder on loopback, as the Hugging Face Hub does. It prints its port, and leaves a file
// called "asked …" in the folder for each download.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";

const folder = process.argv[2];

const server = createServer(({ url }, response) => {
  const [, listed] = /^\/api\/models\/(\w+\/\w+)\/tree\//.exec(url) ?? [];
  const path = listed ?? url.slice(1).replace("/resolve/main", "");
  if (!existsSync(join(folder, path))) return response.writeHead(404).end();
  if (listed === undefined) {
    writeFileSync(join(folder, `asked ${encodeURIComponent(path)}`), "");
    return response.end(readFileSync(join(folder, path)));
  }
  const entries = readdirSync(join(folder, path)).map((name) => ({
    type: "file",
    path: name,
    size: statSync(join(folder, path, name)).size,
  }));
  return response.writeHead(200, { "content-type": "application/json" }).end(JSON.stringify(entries));
});
server.listen(0, "127.0.0.1", () => console.log(server.address().port));
