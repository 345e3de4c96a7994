import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { homedir, tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { candidatesOf, choose, type Search } from "../src/program.js";

const unix: Search = { setting: "", folders: "/a:.::node_modules/.bin:/b", platform: "linux", trustedFolder: undefined };
const windows: Search = { ...unix, folders: 'C:\\a;.;"D:\\My Tools";', platform: "win32" };

void test("a name is looked for only in the absolute folders of the PATH", () => {
  assert.deepEqual(candidatesOf(unix), ["/a/oxbow", "/b/oxbow"]);
  assert.deepEqual(candidatesOf({ ...unix, setting: "ox", trustedFolder: "/open" }), ["/a/ox", "/b/ox"]);
  assert.deepEqual(candidatesOf(windows), ["C:\\a\\oxbow.exe", "D:\\My Tools\\oxbow.exe"]);
});

void test("a path is taken as it is, with the home folder and Windows's extension filled in", () => {
  assert.deepEqual(candidatesOf({ ...unix, setting: "/opt/ox" }), ["/opt/ox"]);
  assert.deepEqual(candidatesOf({ ...unix, setting: "~/ox" }), [`${homedir()}/ox`]);
  assert.deepEqual(candidatesOf({ ...windows, setting: "C:\\ox-0.1" }), ["C:\\ox-0.1.exe"]);
  assert.deepEqual(candidatesOf({ ...windows, setting: "C:/OX.EXE" }), ["C:/OX.EXE"]);
});

void test("a relative path counts only in a trusted folder", () => {
  assert.deepEqual(candidatesOf({ ...unix, setting: "./ox" }), []);
  assert.deepEqual(candidatesOf({ ...windows, setting: "bin\\ox" }), []);
  assert.deepEqual(candidatesOf({ ...unix, setting: "bin/ox", trustedFolder: "/open" }), ["/open/bin/ox"]);
});

void test("the bundled build stands in, with the reason unless there is simply no other", async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "oxbow-"));
  context.after(() => { rmSync(folder, { recursive: true }); });
  mkdirSync(join(folder, "oxbow"));
  writeFileSync(join(folder, "good"), "#!/bin/sh\necho oxbow 1.0\n", { mode: 0o755 });
  writeFileSync(join(folder, "other"), "#!/bin/sh\necho other 1.0\n", { mode: 0o755 });
  writeFileSync(join(folder, "broken"), "#!/missing/shell\n", { mode: 0o755 });
  const chosen = async (setting: string) => {
    const { program, problem } = await choose({ ...unix, folders: folder, setting }, "bundled");
    return [program.file, problem];
  };
  assert.deepEqual(await chosen("good"), [`${folder}/good`, undefined]);
  assert.deepEqual(await chosen(""), ["bundled", undefined]);
  assert.deepEqual(await chosen("other"), ["bundled", `${folder}/other does not run as oxbow`]);
  assert.deepEqual(await chosen("broken"), ["bundled", `${folder}/broken does not run as oxbow`]);
  assert.deepEqual(await chosen("gone"), ["bundled", "The setting oxbow.path (gone) names no program"]);
  assert.match((await chosen("./good"))[1] ?? "", /no trusted folder/);
});
