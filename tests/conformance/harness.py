"""Runs oxbow as a user would, and compares what it prints."""

import json
import math
import os
import subprocess
import tempfile
from pathlib import Path

ENVIRONMENT = {"NO_COLOR": "1", "TZ": "UTC", "PATH": os.environ.get("PATH", "")}
TIMEOUT = 10
LENIENT = ("--stability.level=experimental", "--feature.community-components.enabled")


class Failure(Exception):
    """A case does not hold; the text says how."""


def expect(condition: object, why: str) -> None:
    if not condition:
        raise Failure(why)


class Oxbow:
    def __init__(self, binary: str) -> None:
        self.binary = str(Path(binary).resolve())
        self.folder = tempfile.TemporaryDirectory()

    def execute(self, args: tuple, stdin: bytes, folder: str) -> subprocess.CompletedProcess:
        return subprocess.run(
            [self.binary, *args], input=stdin, capture_output=True, timeout=TIMEOUT, cwd=folder, env=ENVIRONMENT
        )

    def run(self, *args: str, stdin: str = "", folder: str = "", allowed: tuple = (0, 1)) -> tuple[int, str, str]:
        try:
            done = self.execute(args, stdin.encode("utf-8", "surrogateescape"), folder or self.folder.name)
        except subprocess.TimeoutExpired:
            raise Failure(f"no answer in {TIMEOUT} s") from None
        out, err = (b.decode("utf-8", "surrogateescape") for b in (done.stdout, done.stderr))
        expect(done.returncode in allowed, f"exit {done.returncode} from {args[0]}: {err[:160]!r}")
        return done.returncode, out, err

    def output(self, *args: str, stdin: str = "") -> str:
        code, out, err = self.run(*args, stdin=stdin)
        expect(code == 0, f"refused: {err[:160]!r}")
        return out

    def refusal(self, *args: str, stdin: str = "") -> str:
        code, out, err = self.run(*args, stdin=stdin)
        expect(code == 1 and err, f"accepted, printing {out[:80]!r}")
        expect(not out, "printed a result beside its error")
        return err

    def diagnostics(self, text: str, flags: tuple = LENIENT, folder: str = "") -> list[dict]:
        code, out, _ = self.run("check", "--format", "json", *flags, "-", stdin=text, folder=folder)
        found = parse_json(out)
        expect(code == any(d["severity"] == "error" for d in found), "exit status disagrees with the errors")
        return found

    def errors(self, text: str, flags: tuple = LENIENT, folder: str = "") -> list[dict]:
        return [d for d in self.diagnostics(text, flags, folder) if d["severity"] == "error"]


def parse_json(text: str, **hooks):
    try:
        return json.loads(text, **hooks)
    except ValueError:
        raise Failure(f"not JSON: {text[:120]!r}") from None


def expect_text(got: str, want: str) -> None:
    for number, (a, b) in enumerate(zip(got.split("\n") + [None], want.split("\n") + [None]), 1):
        expect(a == b, f"line {number}: got {a!r}, want {b!r}")


def same_value(a: object, b: object) -> bool:
    if isinstance(a, dict) and isinstance(b, dict):
        return a.keys() == b.keys() and all(same_value(a[k], b[k]) for k in a)
    if isinstance(a, list) and isinstance(b, list):
        return len(a) == len(b) and all(map(same_value, a, b))
    if isinstance(a, bool) or isinstance(b, bool):
        return a is b
    if isinstance(a, (int, float)) and isinstance(b, float):  # a wanted integer is compared exactly
        return math.isclose(a, b, rel_tol=1e-13)
    return a == b


def expect_value(out: str, want: object) -> None:
    expect(same_value(parse_json(out), want), f"got {out.strip()!r}, want {json.dumps(want)}")


def write_files(folder: str, files: dict) -> None:
    """A file is its text, `{"text", "encoding"}` or `{"link"}`."""
    for name, file in files.items():
        path = Path(folder, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        file = {"text": file} if isinstance(file, str) else file
        if "link" in file:
            path.symlink_to(file["link"])
        else:
            path.write_bytes(file["text"].encode(file.get("encoding", "utf-8")))
