"""Cases of formatting, evaluation and the data form, for both languages."""

import ast
import json
import re
from collections import Counter

from harness import Oxbow, expect, expect_text, expect_value, parse_json, same_value

LOCATED = re.compile(r":(\d+):(\d+)")
ALLOY_TOKEN = re.compile(r'//[^\n]*|/\*.*?\*/|`[^`]*`|"(?:\\.|[^"\\\n])*"|\w+|[^\s\ufeff]', re.S)
BLOBLANG_TOKEN = re.compile(r'#[^\n]*|""".*?"""|"(?:\\.|[^"\\\n])*"|\w+|[^\s\ufeff]', re.S)
# An evaluation error may carry the narrower code that `check` gives the same fault.
CHECK_CODES = {"decode": ["duration"], "name": ["reference"], "type": ["secret", "duration"], "argument": ["secret"]}


def expect_code(err: str, codes: list[str]) -> None:
    expect(any(f"error[{code}" in err for code in codes), f"want error[{codes[0]}]: {err[:120]!r}")


def content(text: str, pattern: re.Pattern, comment: tuple[str, ...]) -> tuple[list[str], list[str]]:
    """The tokens and the comments of a text, less what a formatter may change."""
    tokens = pattern.findall(text.replace("\r", ""))
    code = [t for t in tokens if not t.startswith(comment)]
    kept = [t for t, after in zip(code, code[1:] + [""]) if not (t == "," and after in ("]", "}", ")"))]
    kept = [f'"{t[1:-1]}"' if t[0] == "`" and after == "=" else t for t, after in zip(kept, kept[1:] + [""])]
    comments = [" ".join(t.split()) for t in tokens if t.startswith(comment)]
    return kept, comments


def expect_lossless(oxbow: Oxbow, language: str, text: str) -> None:
    _, out, _ = oxbow.run("tree", "--json", "--lang", language, "-", stdin=text)
    leaves, stack = [], [parse_json(out)]
    while stack:
        node = stack.pop()
        leaves.append(node.get("text", ""))
        stack.extend(reversed(node.get("children", [])))
    expect("".join(leaves) == text, "the tree's leaves do not spell the input")


def format_case(oxbow: Oxbow, row: dict) -> None:
    command = ("fmt", "--strict", "--lang", "alloy", "-")
    expect_lossless(oxbow, "alloy", row["input"])
    if "error" in row:
        expect(LOCATED.search(oxbow.refusal(*command, stdin=row["input"])), "the error has no line and column")
        return
    out = oxbow.output(*command, stdin=row["input"])
    want = row.get("output", row.get("want", row.get("settled")))
    if want is not None:
        expect_text(out, want)
    else:
        before, after = (content(t, ALLOY_TOKEN, ("//", "/*")) for t in (row["input"], out))
        expect(before == after, "a token or a comment changed")
    expect(oxbow.output(*command, stdin=out) == out, "a second run changes the output")


def pairs(row: dict, field: str, flag: str) -> list[str]:
    return [f"{flag}={name}={value}" for name, value in row.get(field, {}).items()]


def eval_case(oxbow: Oxbow, row: dict) -> None:
    flags = pairs(row, "vars", "--var") + pairs(row, "secrets", "--secret") + pairs(row, "env", "--env")
    flags += ["--as", row["as"]] if "as" in row else []
    command = ["eval", "--json", *flags, "-e", row["expr"]]
    if "error" in row:
        err = oxbow.refusal(*command)
        expect_code(err, [row["error"], *CHECK_CODES.get(row["error"], [])])
        hidden = [s for s in row.get("secrets", {}).values() if len(s) > 3 and s not in row["expr"]]
        expect("nonsensitive" in row["expr"] or not any(s in err for s in hidden), "a secret is in the error")
    elif "bytes" in row:
        out = oxbow.output("eval", "--raw", *command[2:])
        expect(out.encode("utf-8", "surrogateescape").hex() == row["bytes"].lower(), f"got {out!r}")
    elif "special" in row:
        expect_text(oxbow.output("eval", *command[2:]).strip(), row["special"])
    else:
        expect_value(oxbow.output(*command), row["value"])
        expect(not row.get("warns") or "warning[" in oxbow.run(*command)[2], "no warning")


def alloy_tokens(text: str) -> list[str]:
    """The tokens of a text without its commas, with each string decoded and `1.0` read as `1`."""
    tokens, _ = content(re.sub(r"(?<=\d)\.0+\b", "", text), ALLOY_TOKEN, ("//", "/*"))
    return [ast.literal_eval(t) if t[0] == '"' else t.strip("`") for t in tokens if t != ","]


def data_form(text: str):
    """Parse the data form, leaving out the layout of each `$expr`."""
    return parse_json(text, object_hook=lambda o: {"$expr": alloy_tokens(o["$expr"])} if "$expr" in o else o)


def convert_case(oxbow: Oxbow, row: dict) -> None:
    data = oxbow.output("convert", "--to", "json", stdin=row["input"])
    back = oxbow.output("convert", "--to", "alloy", stdin=data)
    expect(oxbow.output("fmt", "--strict", stdin=back) == back, "the generated config is not formatted")
    again = oxbow.output("convert", "--to", "json", stdin=back)
    expect(same_value(data_form(again), data_form(data)), "the generated config has another data form")
    before, after = (Counter(alloy_tokens(text)) for text in (row["input"], back))
    expect(before == after, f"lost {list(before - after)[:3]}, gained {list(after - before)[:3]}")


def bloblang_format_case(oxbow: Oxbow, row: dict) -> None:
    command = ("fmt", "--strict", "--lang", "bloblang", "-")
    expect_lossless(oxbow, "bloblang", row["input"])
    if not row["valid"]:
        expect(LOCATED.search(oxbow.refusal(*command, stdin=row["input"])), "the error has no line and column")
        return
    out = oxbow.output(*command, stdin=row["input"])
    before, after = (content(t, BLOBLANG_TOKEN, ("#",)) for t in (row["input"], out))
    expect(before[0] == after[0], "a token changed")
    expect(before[1] == after[1], "a comment changed")
    expect(oxbow.output(*command, stdin=out) == out, "a second run changes the output")


def bloblang_eval_case(oxbow: Oxbow, row: dict) -> None:
    flags = pairs(row, "meta", "--meta") + pairs(row, "env", "--env")
    command = ["eval", "--lang", "bloblang", "--json", "--input", "-", *flags, "-e", row["mapping"]]
    message = row["input"] + "\n"
    if "error" in row:
        err = oxbow.refusal(*command, stdin=message)
        expect(("error[runtime" in err) == (row["error"] == "runtime"), f"want a {row['error']} error: {err[:120]!r}")
    elif row.get("deleted"):
        expect(not oxbow.output(*command, stdin=message), "printed a deleted message")
    else:
        out = oxbow.output(*command, stdin=message)
        expect_value(out, row["value"])
        form = {"object_pairs_hook": list, "parse_float": lambda _: "a float"}
        got, want = (parse_json(text, **form) for text in (out, json.dumps(row["value"])))
        expect(got == want, f"the order of keys or the form of a number differs: {out.strip()!r}")
