"""Cases of what `check` must find, and must not."""

import re
import tempfile

from harness import LENIENT, Oxbow, expect, expect_text, write_files


def check_case(oxbow: Oxbow, row: dict) -> None:
    seen = [(d["line"], d["code"]) for d in oxbow.errors(row["input"])]
    want = row.get("error")
    if not want:
        if row.get("structure_only"):  # Its values were drawn by type, so they may break a component's own rule.
            seen = [(line, code) for line, code in seen if not code.startswith(("rule", "range", "type/choice"))]
        expect(not seen, f"false error {seen[:3]}")
        return
    hit = any(code.split("/")[0] == want["kind"] and want.get("line", line) == line for line, code in seen)
    expect(hit, f"got {seen[:3]}, want {want}")


def mistake_case(oxbow: Oxbow, row: dict) -> None:
    found = [d for d in oxbow.diagnostics(row["input"]) if not d["code"].startswith("unused")]
    found = [d for d in found if d["severity"] == "error"] or found
    expect(found, "no diagnostic")
    said = f"{found[0]['message']} {found[0].get('help') or ''}".lower()
    expect(found[0]["line"] == row["line"], f"points at line {found[0]['line']}, want {row['line']}")
    expect(any(word in said for word in row["mentions"]), f"{said!r} names none of {row['mentions']}")
    if "fixed" in row:
        _, out, _ = oxbow.run("check", "--fix", *LENIENT, "-", stdin=row["input"])
        expect_text(*(oxbow.output("fmt", "--strict", "-", stdin=t) for t in (out, row["fixed"])))


def verdict_case(oxbow: Oxbow, row: dict) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_files(folder, row.get("files", {}))
        errors = oxbow.errors(row["input"], row.get("flags", LENIENT), folder)
    if row["valid"]:
        expect(not errors, f"false error {[(d['line'], d['message']) for d in errors[:1]]}")
    else:
        expect(errors, "no error")


def finding_case(oxbow: Oxbow, row: dict) -> None:
    """The mistake is named somewhere in `lines`, and the `corrected` config is clean of it."""
    flags, (first, last) = row.get("flags", LENIENT), row["lines"]
    found = [d for d in oxbow.diagnostics(row["input"], flags) if first <= d["line"] <= last and d["code"] != "unused"]
    expect(found, f"nothing on lines {first} to {last}")
    named = [d for d in found if any(word in f"{d['message']} {d['help']}".lower() for word in row["mentions"])]
    expect(named, f"{found[0]['message']!r} names none of {row['mentions']}")
    expect(not row["fatal"] or any(d["severity"] == "error" for d in named), "only a warning")
    left = [d for d in oxbow.diagnostics(row["corrected"], flags) if d["severity"] == "error" or d["code"] == named[0]["code"]]
    expect(not left, f"the corrected config gives {[d['message'] for d in left[:1]]}")


def release_case(oxbow: Oxbow, row: dict) -> None:
    works, fails = (oxbow.errors(row["input"], ("--alloy-version", row[side])) for side in ("works", "fails"))
    works = [d for d in works if not d["code"].startswith("rule")]  # As for `structure_only`.
    expect(not works, f"false error on {row['works']}: {[d['message'] for d in works[:1]]}")
    said = " ".join(f"{d['message']} {d['help']}" for d in fails)
    expect(row["name"] in said, f"no error names {row['name']} on {row['fails']}")
    names_release = any(re.search(rf"{re.escape(row[side])}\b", said) for side in ("works", "fails"))
    expect(names_release, "the error names neither release")


def template_case(oxbow: Oxbow, row: dict) -> None:
    """A real template gives no error, is read to its end, and is formatted with only its layout changed."""
    name = ("--stdin-filename", row["name"])
    flags = (*LENIENT, "--fragment", *name)
    errors = oxbow.errors(row["input"], flags)
    expect(not errors, f"false error {[(d['line'], d['message']) for d in errors[:1]]}")
    spoilt = oxbow.errors(row["input"] + '\nloki.ecko "last" { }\n', flags)
    expect(any("loki.ecko" in d["message"] for d in spoilt), "a mistake at its end is missed")
    out = oxbow.output("fmt", *name, stdin=row["input"])
    expect(re.sub(r"[\s,]", "", out) == re.sub(r"[\s,]", "", row["input"]), "more than the layout changed")
    expect(oxbow.output("fmt", *name, stdin=out) == out, "a second run changes the output")
