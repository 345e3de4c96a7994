"""Checks what macOS would before it starts a program, which cannot be run here. Usage: macos.py arm64|amd64 FILE"""

import hashlib
import re
import struct
import subprocess
import sys
import unittest
from pathlib import Path

ARCHITECTURE, BINARY = sys.argv[1:]


def dump(flag):
    return subprocess.check_output(["llvm-objdump-19", "--macho", flag, BINARY], text=True)


class MachO(unittest.TestCase):
    headers = dump("--private-headers")

    def test_is_a_program_for_the_processor(self):
        processor = {"arm64": "ARM64", "amd64": "X86_64"}[ARCHITECTURE]
        self.assertRegex(self.headers, rf"MH_MAGIC_64 +{processor} +ALL .* EXECUTE .* PIE")

    def test_asks_for_macos_11(self):
        self.assertRegex(self.headers, r"platform macos\n +sdk [\d.]+\n +minos 11\.0\n")

    def test_needs_only_the_system_library(self):
        self.assertEqual(re.findall(r"^\t(\S+)", dump("--dylibs-used"), re.M), ["/usr/lib/libSystem.B.dylib"])

    def test_can_unwind(self):
        self.assertIn("sectname __unwind_info", self.headers)
        self.assertIn("sectname __gcc_except_tab", self.headers)

    @unittest.skipIf(ARCHITECTURE != "arm64", "only Arm refuses a program without a signature")
    def test_signature_covers_every_page(self):
        data = Path(BINARY).read_bytes()
        start = int(re.search(r"LC_CODE_SIGNATURE\n.*\n +dataoff (\d+)", self.headers)[1])
        magic, _, _, _, offset = struct.unpack_from(">5I", data, start)
        self.assertEqual(magic, 0xFADE0CC0)
        directory = data[start + offset:]
        hashes, _, _, count, limit, size, _, _, page_bits = struct.unpack_from(">5I4B", directory, 16)
        self.assertEqual(limit, start)
        pages = [data[at:min(at + (1 << page_bits), limit)] for at in range(0, limit, 1 << page_bits)]
        wanted = b"".join(hashlib.sha256(page).digest() for page in pages)
        self.assertEqual(directory[hashes:hashes + count * size], wanted)


unittest.main(argv=sys.argv[:1])
