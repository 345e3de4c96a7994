"""Writes a folder of compiled time zones as C, for platform/zones/. Usage: pack_zones.py FOLDER"""
import sys
from pathlib import Path


def literal(data: bytes) -> str:
    return '"' + "".join(f"\\{byte:o}" for byte in data) + '"'


def main() -> None:
    folder = Path(sys.argv[1])
    zones = {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}
    # Many names share their rules. Those that end alike are kept together, which compresses better.
    distinct = sorted(set(zones.values()), key=lambda rules: rules[::-1])
    print('#include "platform/zones/packed_zones.h"')
    for number, rules in enumerate(distinct):
        print(f"static const char rules_{number}[] = {literal(rules)};")
    print("const struct OxbowPackedZone kOxbowPackedZones[] = {")
    for name, rules in sorted(zones.items()):
        print(f'  {{"{name}", rules_{distinct.index(rules)}, {len(rules)}}},')
    print("};")
    print(f"const size_t kOxbowPackedZoneCount = {len(zones)};")


if __name__ == "__main__":
    main()
