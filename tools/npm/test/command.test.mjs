// The `oxbow` command as a process, on real files. The conformance suites cover what it prints.
import assert from "node:assert/strict";
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { beforeEach, test } from "node:test";
import { setTimeout } from "node:timers/promises";

const OXBOW = `${import.meta.dirname}/node_modules/.bin/oxbow`;
const oxbow = (args, options) => spawnSync(OXBOW, args, { encoding: "utf8", ...options });
const shell = (script) => spawnSync("bash", ["-c", script, OXBOW], { encoding: "utf8" });
const read = (path) => fs.readFileSync(path, "utf8");

beforeEach(() => process.chdir(fs.mkdtempSync(`${import.meta.dirname}/case-`)));

test("streams carry any bytes, and the status says what happened", () => {
  const bytes = oxbow(["eval", "--lang=bloblang", "--input=-", "--raw", "-e", 'root = "ff00".decode("hex")'], { input: Buffer.from("{}"), encoding: "buffer" });
  assert.deepEqual([...bytes.stdout], [0xff, 0, 10]);
  assert.equal(oxbow(["fmt"], { input: "a {" }).status, 1);
  const missing = oxbow(["fmt", "none.alloy"]);
  assert.equal(missing.status, 2);
  assert.match(missing.stderr, /none\.alloy.*cannot read: No such file or directory/);
});

test("a closed pipe is quiet, and a full disk is not", () => {
  fs.writeFileSync("a.alloy", "a = 1\n".repeat(100_000));
  const piped = shell('"$0" fmt a.alloy | head -1');
  assert.deepEqual([piped.stdout, piped.stderr], ["a = 1\n", ""]);
  assert.match(shell('"$0" fmt a.alloy >/dev/full').stderr, /No space left/);
});

test("only a terminal gets colours", () => {
  fs.writeFileSync("a.alloy", "a {");
  assert.ok(shell('NO_COLOR= TERM=xterm script -qec "$0 check a.alloy" /dev/null').stdout.includes("\x1b["));
  assert.ok(!oxbow(["check", "a.alloy"]).stderr.includes("\x1b["));
});

test("a variable is only what the environment has", () => {
  const { stdout } = oxbow(["eval", "-e", 'sys.env("A") + sys.env("constructor")'], { env: { ...process.env, A: "é" } });
  assert.equal(stdout, '"é"\n');
});

test("a write keeps the mode, follows links and leaves nothing behind", () => {
  for (const name of ["é.alloy", "target", "hard.alloy"]) fs.writeFileSync(name, "a=1");
  fs.chmodSync("é.alloy", 0o751);
  fs.symlinkSync("target", "link.alloy");
  fs.linkSync("hard.alloy", "twin");
  assert.equal(oxbow(["fmt", "-w", "é.alloy", "link.alloy", "hard.alloy"]).status, 0);
  assert.deepEqual(["é.alloy", "target", "twin"].map(read), Array(3).fill("a = 1\n"));
  assert.equal(fs.statSync("é.alloy").mode & 0o7777, 0o751);
  assert.equal(fs.readlinkSync("link.alloy"), "target");
  assert.equal(fs.readdirSync(".").length, 5);
});

test("a write that fails changes nothing", () => {
  const text = "a=1\n".repeat(1000);
  fs.writeFileSync("a.alloy", text);
  assert.match(shell('ulimit -f 5; "$0" fmt -w a.alloy').stderr, /cannot write: File too large/);
  assert.deepEqual([read("a.alloy"), fs.readdirSync(".")], [text, ["a.alloy"]]);
});

// Starts an edit of many files, and sends the signal once its journal is there.
async function interruptedEdit(signal) {
  const names = Array.from({ length: 400 }, (_, index) => `${index}.alloy`);
  for (const name of names) fs.writeFileSync(name, "a = 1\n");
  const child = spawn(OXBOW, ["set", "-w", "a", "2", "."], { stdio: "ignore" });
  const ended = once(child, "exit");
  while (child.exitCode === null && !fs.readdirSync(".").some((name) => name.endsWith(".tmp"))) await setTimeout(1);
  child.kill(signal);
  assert.equal((await ended)[1], signal);
  return () => [new Set(names.map(read)).size, fs.readdirSync(".").length - names.length];
}

test("Ctrl-C leaves all files old or all new", async () => {
  const kindsAndStrays = await interruptedEdit("SIGINT");
  assert.deepEqual(kindsAndStrays(), [1, 0]);
});

test("a killed write is undone by the next, but not while its journal is locked", async () => {
  const kindsAndStrays = await interruptedEdit("SIGKILL");
  const [journal] = fs.readdirSync(".").filter((name) => name.includes("journal"));
  assert.doesNotMatch(shell(`flock ${journal} "$0" fmt --check .`).stderr, /journal/);
  assert.match(oxbow(["fmt", "-w", "."]).stderr, /found the journal/);
  assert.deepEqual(kindsAndStrays(), [1, 0]);
});

test("diff runs git", () => {
  fs.writeFileSync("a.alloy", 'logging { level = "info" }\n');
  execFileSync("sh", ["-c", "git init -q && git add . && git -c user.name=a -c user.email=a@example.com commit -qm a"]);
  fs.writeFileSync("a.alloy", 'logging { level = "warn" }\n');
  assert.match(oxbow(["diff", "--git", "HEAD", "a.alloy"]).stdout, /"info".*"warn"/s);
});

test("recursion meets the same limits as in the native program", () => {
  const recurse = (body) => oxbow(["eval", "--lang=bloblang", "--input=-", "--raw", "-e", `map m { root = ${body} }\nroot = this.apply("m")`], { input: "{}" });
  assert.match(recurse('this.apply("m")').stderr, /5000/);
  assert.match(recurse(`${"[".repeat(100)}this.apply("m")${"]".repeat(100)}`).stderr, /more than 100000 deep/);
});

test("the server answers while its input is open, and a signal ends it", async () => {
  const child = spawn(OXBOW, ["lsp"]);
  const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
  child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
  assert.match(String(await once(child.stdout, "data")), /hoverProvider/);
  child.kill("SIGTERM");
  assert.equal((await once(child, "exit"))[1], "SIGTERM");
});
