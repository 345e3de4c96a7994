"""What differs on Windows, under Wine, whose prefix `run` sets up. Usage: windows.py OXBOW.EXE [TEST...]"""

import contextlib
import json
import os
import pty
import re
import select
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
from pathlib import Path

EXE = str(Path(sys.argv[1]).resolve())
WINE = "/usr/lib/wine/wine64"
DEVICES = Path(os.environ["WINEPREFIX"], "dosdevices")
TOOLS = tempfile.TemporaryDirectory()
OTHER = f"{TOOLS.name}/other.exe"
UNTIDY, TIDY = b"a {\nb=1\n}\n", b"a {\n\tb = 1\n}\n"
SINK = b'loki.write "out" {\n\tendpoint {\n\t\turl = "http://x"\n\t}\n}\n'
FEED = b'loki.process "p" {\n\tforward_to = [loki.write.out.receiver]\n}\n'
SHARE = r"\\host\share"


def setUpModule():
    source = Path(__file__).with_name("other_program.c")
    subprocess.run(["x86_64-w64-mingw32-gcc-posix", "-municode", "-Wall", "-Werror", source, "-o", OTHER], check=True)


class OnWindows(unittest.TestCase):
    """Runs in `P:\\work`. There are also a drive `Q:` and a share."""

    def setUp(self):
        self.root = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (DEVICES / "unc/host").mkdir(parents=True, exist_ok=True)
        for device, folder in {"p:": "p", "q:": "q", "unc/host/share": "share"}.items():
            (self.root / folder).mkdir()
            (DEVICES / device).unlink(missing_ok=True)
            (DEVICES / device).symlink_to(self.root / folder)
        self.work = self.root / "p/work"
        self.work.mkdir()

    def write(self, name, text=UNTIDY):
        path = Path(os.path.normpath(self.work / name))
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text)
        return path

    def start(self, *words, **options):
        options = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        return self.enterContext(subprocess.Popen([WINE, *words], cwd=self.work, **options))

    def run_program(self, *words, stdin=b"", status=0, env=None):
        process = self.start(*words, env={**os.environ, **(env or {})})
        out, err = process.communicate(stdin, timeout=120)
        self.assertEqual(process.returncode, status, out + err)
        return out + err

    def oxbow(self, *words, **options):
        return self.run_program(EXE, *words, **options)

    def assert_holds(self, path, text):
        self.assertEqual(path.read_bytes(), text)
        self.assertEqual([left for left in self.root.rglob(".oxbow*") if left.name != ".oxbow.toml"], [])

    @contextlib.contextmanager
    def held(self, name, sharing):
        holder = self.start(OTHER, "hold", name, str(sharing))
        self.assertEqual(holder.stdout.readline(), b"held\n")
        yield
        holder.communicate()


class Program(OnWindows):
    def run_mapping(self, mapping):
        return self.oxbow("eval", "--lang", "bloblang", "-e", mapping, "--input", "-", stdin=b"{}")

    def test_needs_only_libraries_of_the_system(self):
        headers = subprocess.check_output(["x86_64-w64-mingw32-objdump", "-p", EXE], text=True)
        self.assertEqual(sorted(re.findall(r"DLL Name: (\S+)", headers.replace(".dll", ""))),
                         ["ADVAPI32", "KERNEL32", "msvcrt"])

    def test_arguments_and_environment_are_unicode(self):
        self.assertEqual(self.oxbow("eval", "--raw", "-e", r'"日本😀 \\ \"" + sys.env("É")', env={"É": "Жé"}),
                         '日本😀 \\ "Жé'.encode())

    def test_knows_its_system(self):
        self.assertEqual(self.oxbow("eval", "--raw", "-e", "constants.os + constants.arch"), b"windowsamd64")

    def test_has_time_zones(self):
        mapping = 'root = 1720000000.ts_format("15:04 MST", "Europe/Paris")'
        self.assertEqual(self.run_mapping(mapping), b'"11:46 CEST"\n')

    def test_finds_a_long_text(self):
        wanted = "ab" * 20 + "c"
        mapping = f'root = ["{"ab" * 30}cab".index_of("{wanted}"), "{"ab" * 30}".index_of("{wanted}")]'
        self.assertEqual(self.run_mapping(mapping), b"[20,-1]\n")

    def test_each_thread_has_stack_for_the_deepest_file(self):
        for number in range(8):
            self.write(f"{number}/a.alloy", b"logging {\nlevel = " + b"[" * 498 + b"]" * 498 + b"\n}\n")
        self.assertEqual(self.oxbow("check", "--threads", "4", ".", status=1).count(b": error["), 8)


class Streams(OnWindows):
    def test_pass_every_byte(self):
        text = b"a = `\x1a \xc3\xa9`\r\nb = 2\r\n"
        self.assertEqual(self.oxbow("fmt", "--line-ending", "keep", stdin=text), text)
        self.assertEqual(self.oxbow("eval", "--raw", "-e", r'"\n\r\n\x1a\x00\xff"'), b"\n\r\n\x1a\x00\xff")

    def test_take_more_than_a_pipe_holds(self):
        self.assertEqual(self.oxbow("fmt", stdin=UNTIDY * 20000), b"\n".join([TIDY] * 20000))

    def test_a_reader_may_stop_early(self):
        self.write("a.alloy", UNTIDY * 50000)
        process = self.start(EXE, "fmt", "a.alloy")
        process.stdout.close()
        self.assertEqual(process.stderr.read(), b"")

    def on_console(self, *words, typed=b""):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        process = self.start(EXE, *words, stdin=theirs, stdout=theirs, stderr=theirs, start_new_session=True,
                             env={**os.environ, "NO_COLOR": "", "TERM": "xterm"})
        os.close(theirs)
        shown = b""
        with contextlib.suppress(OSError):
            while select.select([ours], [], [], 20)[0] and (piece := os.read(ours, 4096)):
                shown += piece
                if typed and b"file" in shown:
                    time.sleep(2)  # Wine's console garbles keys that come before the program waits for them.
                    typed = typed[os.write(ours, typed):]
        process.kill()
        return shown.decode()

    def test_a_console_gets_colours_and_unicode(self):
        self.write("é.alloy", "a = 'Жук'\n".encode())
        shown = self.on_console("check", "é.alloy")
        self.assertIn("Жук", shown)
        self.assertRegex(shown, r"\[[\d;]*31m")

    def test_a_console_gives_unicode_until_ctrl_d(self):
        self.assertIn("жук = 1", self.on_console("fmt", typed="жук=1\x04".encode()))


class Paths(OnWindows):
    def test_each_spelling_is_written(self):
        for spelling, name in {
            r"sub\a.alloy": "sub/a.alloy",
            ".\\sub\\": "sub/a.alloy",
            r"SUB\A.ALLOY": "sub/a.alloy",
            r"P:\work\a.alloy": "a.alloy",
            "p:/work/a.alloy": "a.alloy",
            "P:a.alloy": "a.alloy",
            r"\work\..\work\a.alloy": "a.alloy",
            r"\\?\P:\work\a.alloy": "a.alloy",
            "Q:\\": "../../q/a.alloy",
            SHARE: "../../share/a.alloy",
            SHARE + r"\sub\a.alloy": "../../share/sub/a.alloy",
            'my configs"': "my configs/a.alloy",
            "Жук 日本😀\\é.alloy": "Жук 日本😀/é.alloy",
            "long": "long/" + ("x" * 100 + "/") * 4 + "a.alloy",
        }.items():
            with self.subTest(spelling):
                path = self.write(name)
                self.oxbow("fmt", "-w", spelling)
                self.assert_holds(path, TIDY)

    def test_a_file_is_taken_once_however_it_is_spelled(self):
        self.write("a.alloy")
        listed = self.oxbow("fmt", "--check", "a.alloy", r"p:\work\a.alloy", ".", status=1)
        self.assertEqual(listed.count(b"a.alloy"), 1)

    def test_messages_and_reports_have_slashes(self):
        self.write("é/a.alloy", b"a =\n")
        self.assertIn("é/a.alloy:1:".encode(), self.oxbow("check", r"é\a.alloy", status=1))
        self.assertIn(b'"file:///P:/work/%C3%A9/a.alloy"', self.oxbow("check", "--format", "sarif", r"P:\work\é", status=1))
        self.assertIn(b"x/y.alloy: error: cannot read: No such file", self.oxbow("fmt", r"x\y.alloy", status=2))

    def test_wildcards_are_expanded_in_paths_alone(self):
        for name in "a[1]/x.alloy", "a[1]/Y.ALLOY", "a[1]/.z.alloy", "b/x.alloy", "b/xx.river":
            self.write(name)
        self.assertEqual(self.oxbow("fmt", "--check", r"a[1]\*.alloy", r"?\?.*", status=1).split()[:3],
                         [b"a[1]/Y.ALLOY", b"a[1]/x.alloy", b"b/x.alloy"])
        self.assertIn(b"*.none: error: cannot read: No such file", self.oxbow("fmt", "*.none", status=2))
        self.write("a.b")
        self.assertEqual(self.oxbow("get", "*.b", r"b\x.alloy"), b"1\n")

    def test_settings_and_ignore_files_are_found_up_to_the_root(self):
        for root, spelling in ("..", "."), ("../../share", SHARE + r"\work"):
            self.write(root + "/.oxbow.toml", b'exclude = ["work/gen[0-9]/"]\r\nindent = 2\r\n')
            self.write(root + "/.gitignore", b"*.[!a-f]?.alloy\r\n")
            kept = [self.write(f"{root}/work/{name}") for name in ("gen1/a.alloy", "a.gz.alloy")]
            taken = [self.write(f"{root}/work/{name}") for name in ("genx/a.alloy", "a.bz.alloy")]
            self.oxbow("fmt", "-w", spelling)
            self.assertEqual([path.read_bytes() for path in kept + taken], [UNTIDY] * 2 + [b"a {\n  b = 1\n}\n"] * 2)

    def test_imports_take_backslashes_drives_and_shares(self):
        for folder in "sub/lib", "../../q/lib", "../../share/lib":
            self.write(folder + "/m.alloy", b'declare "d" {\n\targument "needed" { }\n}\n')
            self.write(folder + "/m.blobl", b"map m {\n  root = 7\n}\n")
        for folder in "lib", r"Q:\lib", SHARE + r"\lib":
            with self.subTest(folder):
                self.write("sub/a.alloy", b'import.file "m" {\n\tfilename = `%s\\m.alloy`\n}\nm.d "x" { }\n' % folder.encode())
                self.assertIn(b"`needed`", self.oxbow("check", r"sub\a.alloy", status=1))
                self.write("sub/a.blobl", b'import %s\nroot = 1.apply("m")\n' % json.dumps(folder + r"\m.blobl").encode())
                self.assertEqual(self.oxbow("eval", r"sub\a.blobl", "--input", "-", stdin=b"{}"), b"7\n")

    def test_a_baseline_and_a_patch_are_those_of_other_systems(self):
        self.write("sub/a.alloy", b"logging {\nlevl=1\n}\n")
        self.oxbow("check", "--write-baseline", r".\base.json", r"P:\work\sub")
        self.assertEqual(json.loads((self.work / "base.json").read_bytes())["findings"][0]["file"], "sub/a.alloy")
        self.oxbow("check", "--baseline", r"p:\work\base.json", "sub")
        self.assertIn(b"--- a/sub/a.alloy\n", self.oxbow("fmt", "--diff", r"p:\work\sub", status=1))


class Writes(OnWindows):
    def test_replace_the_file_and_keep_its_line_ends(self):
        path = self.write("a.alloy", UNTIDY.replace(b"\n", b"\r\n"))
        with path.open("rb") as old:
            self.oxbow("set", "-w", "a.b", "2", "a.alloy")
            self.assert_holds(path, b"a {\r\nb=2\r\n}\r\n")
            self.oxbow("fmt", "-w", "--line-ending", "keep", "a.alloy")
            self.assert_holds(path, b"a {\r\n\tb = 2\r\n}\r\n")
            self.assertEqual(old.read(), UNTIDY.replace(b"\n", b"\r\n"))

    def test_keep_attributes_and_access_list(self):
        path = self.write("a.alloy")
        usual = self.run_program(OTHER, "acl", "a.alloy")
        self.run_program(OTHER, "acl", "a.alloy", "D:P(A;;FA;;;%s)" % re.match(rb"O:(.*?)D:", usual)[1].decode())
        self.run_program("attrib", "+H", "a.alloy")
        before, number = self.run_program(OTHER, "acl", "a.alloy"), path.stat().st_ino
        self.assertNotEqual(before, usual)
        self.oxbow("fmt", "-w", "a.alloy")
        self.assert_holds(path, TIDY)
        self.assertNotEqual(path.stat().st_ino, number)
        self.assertEqual(self.run_program(OTHER, "acl", "a.alloy"), before)
        self.assertRegex(self.run_program("attrib", "a.alloy"), rb"^[ A]*H ")

    def test_keep_hard_links(self):
        path = self.write("a.alloy")
        os.link(path, self.work / "twin.txt")
        self.oxbow("fmt", "-w", "a.alloy")
        self.assert_holds(self.work / "twin.txt", TIDY)

    def test_leave_a_read_only_file(self):
        path = self.write("a.alloy")
        path.chmod(0o444)
        self.assertIn(b"cannot write: Permission denied", self.oxbow("fmt", "-w", "a.alloy", status=2))
        self.assert_holds(path, UNTIDY)

    def test_reach_a_file_that_another_program_reads(self):
        path = self.write("a.alloy")
        with self.held("a.alloy", sharing=3):
            self.oxbow("fmt", "-w", "a.alloy")
        self.assert_holds(path, TIDY)

    def test_change_no_file_if_one_is_locked(self):
        paths = [self.write("a.alloy"), self.write("b.alloy")]
        with self.held("b.alloy", sharing=1):
            said = self.oxbow("set", "-w", "a.b", "2", "a.alloy", "b.alloy", status=2)
        self.assertIn(b"b.alloy: error: cannot write: another program has it open", said)
        for path in paths:
            self.assert_holds(path, UNTIDY)

    def test_span_drives(self):
        paths = [self.write("a.alloy"), self.write("../../q/a.alloy"), self.write("../../share/a.alloy")]
        self.oxbow("set", "-w", "a.b", "2", ".", "Q:\\", SHARE)
        for path in paths:
            self.assert_holds(path, UNTIDY.replace(b"1", b"2"))

    def test_of_a_killed_run_are_undone(self):
        paths = [self.write("a.alloy", b"a = 2\n"), self.write("../../q/a.alloy", b"a = 2\n")]
        entries = b"".join(b"%d 6 6\n%sa = 1\na = 2\n" % (len(name), name) for name in (b"a.alloy", b"Q:/a.alloy"))
        self.write(".oxbow-journal", b"oxbow journal 1\n7\n" + entries + b"end\n")
        self.assertIn(b"undid its changes to 2 of 2", self.oxbow("fmt", "-w", ".", "Q:\\"))
        for path in paths:
            self.assert_holds(path, b"a = 1\n")

    def test_of_runs_side_by_side_are_whole(self):
        paths = [self.write(f"{number}/a.alloy") for number in range(20)]
        runs = [self.start(EXE, "set", "-w", "a.b", str(value), ".") for value in (2, 3, 4)]
        said = [run.communicate()[1] for run in runs]
        self.assertIn(0, [run.returncode for run in runs], said)
        self.assertNotEqual(paths[0].read_bytes(), UNTIDY)
        for path in paths:
            self.assert_holds(path, paths[0].read_bytes())


class Git(OnWindows):
    def diff(self, revision, name=b"a.alloy", **options):
        self.write("../../q/rev-parse", b"P:/work\n")
        self.write("../../q/ls-tree", b"100644 blob 1 %d\t%s\0" % (len(SINK), name))
        self.write("../../q/cat-file", b"%d\n%s\n" % (len(SINK), SINK))
        self.write("a.alloy", SINK.replace(b"//x", b"//y"))
        return self.oxbow("diff", "--git", revision, env={"ANSWERS": "Q:\\", "WINEPATH": r"Q:\Program Files"}, **options)

    def install(self, folder):
        shutil.copy(OTHER, self.write(folder + "/git.exe"))

    def test_gets_its_arguments_unchanged(self):
        self.install("../../q/Program Files")
        revision = 'é "a\\" & %PATH% \\'
        self.assertRegex(self.diff(revision, status=1), rb'- "http://x"\s+\+ "http://y"')
        self.assertIn(revision, (self.root / "q/log").read_text("utf-16-le").split("\0"))
        self.assertEqual(list(DEVICES.glob("c:/users/*/Temp/oxbow-*")), [])

    def test_is_not_taken_from_the_current_folder(self):
        self.install(".")
        self.assertIn(b"cannot run git", self.diff("HEAD", status=2))

    def test_a_name_in_a_commit_stays_in_the_copy(self):
        self.install("../../q/Program Files")
        self.assertIn(b"does not allow", self.diff("HEAD", name=rb"..\..\a.alloy", status=2))


class Server(OnWindows):
    def session(self, root, opened, text):
        at = {"textDocument": {"uri": opened}, "position": {"line": 1, "character": 22}}
        messages = [
            {"id": 1, "method": "initialize", "params": {"capabilities": {}, **root}},
            {"method": "textDocument/didOpen",
             "params": {"textDocument": {"uri": opened, "languageId": "alloy", "version": 1, "text": text.decode()}}},
            {"id": 2, "method": "textDocument/definition", "params": at},
            {"id": 3, "method": "textDocument/formatting", "params": {**at, "options": {}}},
            {"id": 4, "method": "shutdown"},
            {"method": "exit"},
        ]
        bodies = [json.dumps({"jsonrpc": "2.0", **message}).encode() for message in messages]
        rest = self.oxbow("lsp", stdin=b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies))
        answers = {}
        while rest:
            header, rest = rest.split(b"\r\n\r\n", 1)
            size = int(header.removeprefix(b"Content-Length: "))
            answer, rest = json.loads(rest[:size]), rest[size:]
            answers[answer.get("id")] = answer.get("result")
        return answers

    def test_finds_siblings_and_settings_by_each_kind_of_uri(self):
        for folder in ".", "../../share":
            self.write(folder + "/é x/b.alloy", SINK)
            self.write(folder + "/.oxbow.toml", b'indent = 3\nline-ending = "keep"\n')
        for root, answered in {"file:///p%3A/work": "file:///p:/work", "file:///P:/work": "file:///p:/work",
                               "file://host/share": "file://host/share"}.items():
            with self.subTest(root):
                answers = self.session({"rootUri": root}, root + "/%C3%A9%20x/a.alloy", FEED.replace(b"\n", b"\r\n"))
                self.assertIn(f'"{answered}/%C3%A9%20x/b.alloy"', json.dumps(answers[2]))
                self.assertEqual([edit["newText"] for edit in answers[3]], ["   "])


unittest.main(argv=[sys.argv[0], *sys.argv[2:]])
