// For tests/conformance/node_harness.py: runs each command line that it reads, on real files and in an instance
// of its own, and prints the exit status. Usage: node serve_cases.mjs PACKAGE_FOLDER STREAMS_FOLDER
import fs from "node:fs";
import { createInterface } from "node:readline";

const [folder, streams] = process.argv.slice(2);
const { Program } = await import(`${folder}/dist/program.js`);
const { nodeSystem } = await import(`${folder}/dist/node/node_system.js`);
const module = new WebAssembly.Module(fs.readFileSync(`${folder}/oxbow.wasm`));
const signals = { hold: () => undefined, release: () => undefined, isPending: () => false };

for await (const line of createInterface({ input: process.stdin })) {
  const command = JSON.parse(line);
  process.chdir(command.folder);
  const open = (name, flags) => fs.openSync(`${streams}/${name}`, flags);
  const descriptors = { in: open("in", "r"), out: open("out", "w"), error: open("error", "w") };
  const status = new Program(module, nodeSystem({ args: command.args, env: process.env, descriptors, signals })).main();
  Object.values(descriptors).forEach((descriptor) => fs.closeSync(descriptor));
  console.log(status);
}
