"""Cases that give a command line and what comes of it."""

import json
import tempfile
from pathlib import Path

from harness import Oxbow, expect, expect_text, expect_value, parse_json, same_value, write_files


def command_case(oxbow: Oxbow, row: dict) -> None:
    if "mentions" in row:
        err = oxbow.refusal(*row["args"], stdin=row["input"])
        expect(any(word in err for word in row["mentions"]), f"{err[:120]!r} names none of {row['mentions']}")
    elif "value" in row:
        expect_value(oxbow.output(*row["args"], stdin=row["input"]), row["value"])
    else:
        expect_text(oxbow.output(*row["args"], stdin=row["input"]), row["output"])


def expect_words(text: str, rule: dict, where: str) -> None:
    for word in rule.get("has", []):
        expect(word in text, f"{where} lacks {word!r}: {text[:160]!r}")
    for word in rule.get("lacks", []):
        expect(word not in text, f"{where} holds {word!r}")


def expect_rows(got: list, want: list) -> None:
    """Each wanted object is part of its own row, in any order, and no row is left over."""
    left = list(got)
    for part in want:
        match = next((row for row in left if all(k in row and same_value(row[k], v) for k, v in part.items())), None)
        expect(match is not None, f"no row {json.dumps(part)} among {json.dumps(left)}")
        left.remove(match)
    expect(not left, f"an extra row {json.dumps(left[:1])}")


def scenario_case(oxbow: Oxbow, row: dict) -> None:
    """Commands in a folder of `files`.

    A file must stay as it is, unless `after` says what it then has and lacks, or with null that it is gone.
    """
    with tempfile.TemporaryDirectory() as folder:
        write_files(folder, row["files"])
        before = {name: Path(folder, name).read_bytes() for name in row["files"] if Path(folder, name).exists()}
        for step in row["steps"]:
            _, out, err = oxbow.run(*step["args"], stdin=step.get("input", ""), folder=folder, allowed=step["exit"])
            expect_words(out + err, step, f"what {step['args'][0]} printed")
            if "output" in step:
                expect_text(out, step["output"])
            if "rows" in step:
                expect_rows(parse_json(out), step["rows"])
            for key, rows in step.get("rows_by_key", {}).items():
                expect_rows(parse_json(out)[key], rows)
        for name, old in before.items():
            if row.get("after", {}).get(name, {}) is None:
                expect(not Path(folder, name).exists(), f"{name} is still there")
                continue
            new = Path(folder, name).read_bytes()
            if name in row.get("after", {}):
                expect_words(new.decode(), row["after"][name], name)
            else:
                expect(new == old, f"{name} changed")
