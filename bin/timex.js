#!/usr/bin/env node
// The bundle starts sooner. It has its own copy of every module, so code that imports timex-lab must not run beside it.
const isQuick = process.argv[2] === "tag" && !process.argv.some((word) => /^--(?:plugin|allow-code)/.test(word));
const { main } = await import(isQuick ? "../dist/bundle/main.js" : "../dist/cli/main.js");

await main(process.argv);
