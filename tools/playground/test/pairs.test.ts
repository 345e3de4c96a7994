import assert from "node:assert/strict";
import { test } from "node:test";
import { readAssignments, readLabelSets } from "../src/worker/pairs.js";

function read(text: string): Record<string, string>[] {
  return readLabelSets(text).map((labels) => Object.fromEntries(labels));
}

test("labels are read in the forms that people paste", () => {
  for (const text of [
    "job=api\nhost=a b:80\n",
    "job=api, host=a b:80",
    'job="api" host="a b:80"',
    "{job=api, host=a b:80}",
    '{job="api",host="a b:80"}',
    '{"job":"api","host":"a b:80"}',
    '[{\n\t"job" = "api",\n\thost  = "a b:80",\n}]',
    "# From YAML.\n  job: api\n  host: a b:80",
  ]) {
    assert.deepEqual(read(text), [{ job: "api", host: "a b:80" }], text);
  }
  assert.deepEqual(read('a=\nb="\\"x\\""\nc="C:\\dir"\nd=/p?q=1'), [{ a: "", b: '"x"', c: "C:\\dir", d: "/p?q=1" }]);
});

test("an empty line or a brace ends a sample, and a metric has a name", () => {
  assert.deepEqual(read("a=1\n \na=2\n\n"), [{ a: "1" }, { a: "2" }]);
  assert.deepEqual(read('# TYPE up gauge\nup{a="1"} 1 1700000000\nup{a="2"} NaN\ngo_threads 12\n{a="3"}'), [
    { __name__: "up", a: "1" },
    { __name__: "up", a: "2" },
    { __name__: "go_threads" },
    { a: "3" },
  ]);
});

test("what is not understood is named by its line", () => {
  assert.throws(() => read('a=1\nb="open'), /Line 2 of the labels is not/);
  assert.throws(() => read("a=1\na=2"), /Line 2 of the labels repeats `a`/);
  assert.throws(() => readAssignments("A=1\n\n--flag=1", "environment"), /Line 3 of the environment/);
});

test("variables are read as from a shell or an env file", () => {
  assert.deepEqual(Object.fromEntries(readAssignments('# Note\nexport A="x y"\nB=c=d, e=f', "environment")), {
    A: "x y",
    B: "c=d, e=f",
  });
});
