"""Runs the npm package in long-lived Node.js processes, as starting one costs many times what a case does."""

import json
import select
import subprocess
import tempfile
from pathlib import Path

from harness import ENVIRONMENT, TIMEOUT, Oxbow, expect

SERVER = Path(__file__).resolve().parents[2] / "tools/npm/test/serve_cases.mjs"
# As much stack as the package's command gives itself.
START = 'ulimit -s 140000 && exec node --stack-size=131072 "$@"'


class Server:
    """Its folder holds the three standard streams of the current run. It ends when its input does."""

    def __init__(self, package: str) -> None:
        self.streams = tempfile.TemporaryDirectory()
        self.process = subprocess.Popen(
            ["sh", "-c", START, "sh", SERVER, package, self.streams.name],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True, env=ENVIRONMENT,
        )

    def run(self, args: tuple, stdin: bytes, folder: str) -> subprocess.CompletedProcess:
        streams = Path(self.streams.name)
        (streams / "in").write_bytes(stdin)
        print(json.dumps({"args": args, "folder": folder}), file=self.process.stdin, flush=True)
        if not select.select([self.process.stdout], [], [], TIMEOUT)[0]:
            self.process.kill()
            raise subprocess.TimeoutExpired(args, TIMEOUT)
        status = self.process.stdout.readline()
        expect(status, "Node.js ended")
        out, error = ((streams / name).read_bytes() for name in ("out", "error"))
        return subprocess.CompletedProcess(args, int(status), out, error)


class NodeOxbow(Oxbow):
    def __init__(self, package: str) -> None:
        super().__init__(package)
        self.idle: list[Server] = []

    def execute(self, args: tuple, stdin: bytes, folder: str) -> subprocess.CompletedProcess:
        try:
            server = self.idle.pop()
        except IndexError:
            server = Server(self.binary)
        done = server.run(args, stdin, folder)
        self.idle.append(server)
        return done
