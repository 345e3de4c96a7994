"""Cases of what relabel rules and log stages do to a sample."""

import json
import re
import tempfile
from collections import Counter
from datetime import datetime

from harness import LENIENT, Oxbow, expect, parse_json, write_files


def arrivals(oxbow: Oxbow, component: str, body: str, samples: list[dict]) -> list[dict]:
    """What `trace` gives for a component that is alone in its config, less what it dropped."""
    required = "targets" if component == "discovery.relabel" else "forward_to"
    with tempfile.TemporaryDirectory() as folder:
        write_files(folder, {"c.alloy": f'{component} "t" {{\n{required} = []\n{body}}}\n'})
        command = ("trace", "--json", *LENIENT, "--at", f"{component}.t", "--input", "-", "c.alloy")
        lines = "".join(json.dumps(sample) + "\n" for sample in samples)
        out = oxbow.run(*command, stdin=lines, folder=folder, allowed=(0,))[1]
    return [end for end in parse_json(out) if not end.get("dropped")]


def relabel_case(oxbow: Oxbow, row: dict) -> None:
    for component, want in row["output"].items():
        sample = {"labels": row["labels"], **({"line": "text"} if component == "loki.relabel" else {})}
        got = [end["labels"] for end in arrivals(oxbow, component, row["rules"], [sample])]
        expect(got == ([] if want is None else [want]), f"{component}: got {got}, want {want}")


def stages_case(oxbow: Oxbow, row: dict) -> None:
    def comparable(entry: dict) -> str:
        seconds, fraction, zone = re.fullmatch(r"(.{19})(\.\d+)?(.+)", entry["timestamp"]).groups("")
        time = [datetime.fromisoformat(seconds + zone).timestamp(), fraction.rstrip("0.")]
        return json.dumps([entry["line"], entry["labels"], entry.get("structured_metadata", {}), time], sort_keys=True)

    ends = arrivals(oxbow, "loki.process", row["stages"], row["entries"])
    got, want = (Counter(map(comparable, entries)) for entries in (ends, row["output"]))
    expect(got == want, f"got {list(got - want)[:1]}, want {list(want - got)[:1]}")
