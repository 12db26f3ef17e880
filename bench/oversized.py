"""Input past each stated limit, made as costly to refuse as the other limits allow."""

import gzip
import json
import zipfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

PLAIN = "buses: {power: {}}\nassets:\n  well: {type: source, bus: power, cost: 1}\n"
DAY = PLAIN + "time: {steps: 24}\n"


@dataclass(frozen=True)
class Excess:
    named: str
    """What the refusal has to say."""
    write: Callable[[Path], list[str]]
    """Writes the files into a folder, and gives the command's arguments."""


def write(path: Path, head: str, part: str = "", count: int = 0, tail: str = "") -> str:
    with path.open("w", encoding="latin-1") as file:
        file.write(head)
        for done in range(0, count, 1000):
            file.write(part * min(1000, count - done))
        file.write(tail)
    return str(path)


def table(named: str, head: str, part: str, count: int, tail: str = "") -> Excess:
    return Excess(named, lambda folder: ["series", write(folder / "table.csv", head, part, count, tail)])


def scenario(named: str, head: str, part: str = "", count: int = 0, tail: str = "") -> Excess:
    return Excess(named, lambda folder: ["optimize", write(folder / "scenario.yaml", head, part, count, tail)])


def sweep(*flags: str) -> Excess:
    return Excess("100000 points", lambda folder: ["sweep", write(folder / "scenario.yaml", DAY), *flags])


def listed_points(folder: Path) -> list[str]:
    return sweep("--table", write(folder / "points.csv", "assets.well.cost\n", "1\n", 2_000_000)).write(folder)


def listed_members(folder: Path) -> list[str]:
    write(folder / "members.csv", "name,like\n" + "".join(f"m{number},home\n" for number in range(1_000_000)))
    community = {"table": "members.csv", "templates": {"home": {"load": {"type": "demand", "power": 1}}}}
    return scenario("", json.dumps({"time": {"steps": 24}, "community": community})).write(folder)


def extended(folder: Path) -> list[str]:
    for number in range(40):
        write(folder / f"{number}.yaml", f"extend: [{number + 1}.yaml, {number + 1}.yaml]\n")
    return ["check", str(folder / "0.yaml")]


def workbook(*sheets: int) -> Callable[[Path], list[str]]:
    """With sheets of so many megabytes."""

    def write_workbook(folder: Path) -> list[str]:
        tabs = "".join(f'<sheet name="s{number}" r:id="{number}"/>' for number in range(len(sheets)))
        links = "".join(f'<Relationship Id="{number}" Target="{number}.xml"/>' for number in range(len(sheets)))
        with zipfile.ZipFile(folder / "book.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
            archive.writestr("xl/workbook.xml", f"<workbook><sheets>{tabs}</sheets></workbook>")
            archive.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
            for number, megabytes in enumerate(sheets):
                with archive.open(f"xl/{number}.xml", "w") as part:
                    part.write(b"<worksheet><sheetData>")
                    for _ in range(megabytes):
                        part.write((b"<row>" + b"<c><v>12345</v></c>" * 10 + b"</row>") * 4976)
                    part.write(b"</sheetData></worksheet>")
        return ["series", str(folder / "book.xlsx")]

    return write_workbook


def packed(megabytes: int) -> Callable[[Path], list[str]]:
    def write_archive(folder: Path) -> list[str]:
        (folder / "table.gz").write_bytes(gzip.compress(b"1234.5678\n" * 100_000) * megabytes)
        return ["series", str(folder / "table.gz")]

    return write_archive


def sources(count: int, keys: str = "") -> str:
    return PLAIN + "".join(f"  s{number}: {{type: source, bus: power, size: 1{keys}}}\n" for number in range(count))


def constraints(count: int, flows: int) -> str:
    weights = ", ".join(f"s{number}.output: 1" for number in range(flows))
    return "constraints:\n" + "".join(f"  c{number}: {{flows: {{{weights}}}, max: 9}}\n" for number in range(count))


ALIASES = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}x]\n" for n in range(1, 12))

EXCESSES = {
    "scenario file": scenario("16 MB", DAY, "# a comment of some length\n", 700_000),
    "data file": table("200 MB", "value\n", "1234.5678\n", 20_100_000),
    "endless data file": Excess("200 MB", lambda _: ["series", "/dev/zero"]),
    "rows": table("2200000 rows", "Zählpunkt;value\r\n", "x" * 78 + ";1234,5\r\n", 2_250_000),
    "short rows": table("2200000 rows", "value\n", "1\n", 99_000_000),
    "columns": table("16384 columns", "", "1,", 99_000_000),
    "cells": table("20000000 cells", "", "1234.567;" * 19 + "1\n", 1_100_000),
    "values of a JSON table": table("5000000 values", "[", "1234567890.1234567890123456789012345, ", 5_100_000, "1]"),
    "nesting of a JSON table": table("32 levels", "", "[", 99_000_000),
    "nesting": scenario("32 levels", "", "[", 999_000),
    "nesting by indentation": scenario("32 levels", "", "- ", 999_000),
    "aliases": scenario("values", ALIASES),
    "values on one line": scenario("values", "series: {load: [", "1,", 7_900_000, "1]}"),
    "values as JSON": scenario("values", '{"series": {"load": [', "1,", 7_900_000, "1]}}"),
    "values on many lines": scenario("values", "series:\n  load:\n", "  - 1\n", 2_600_000),
    "keys and values": scenario("values", "", "- a: 1\n", 490_000),
    "extended files": Excess("16 extended files", extended),
    "unpacked workbook": Excess("300 MB", workbook(301)),
    "unpacked sheets": Excess("300 MB", workbook(290, 20)),
    "unpacked gzip file": Excess("300 MB", packed(301)),
    "rows of a gzip file": Excess("2200000 rows", packed(299)),
    "tags": table("8000000 tags", "<feed>", "<a/>", 49_000_000),
    "nesting of XML": table("32 levels", "<a>" * 3_900_000, "</a>", 3_900_000),
    "steps": scenario("2000000", PLAIN + "time: {steps: 2000001}"),
    "steps of periods": scenario("2000000 steps", PLAIN + "time:\n  periods:\n", "    - steps: 2000000\n", 1000),
    "members": scenario("2000 members", "time: {steps: 24}\ncommunity: {members: {home: {count: 1e9}}}"),
    "members in a table": Excess("2000 members", listed_members),
    "points of a range": sweep("--vary=assets.well.cost=0..1e14 by 1"),
    "points of a grid": sweep(*(f"--vary={path}=1..99999 by 1" for path in ("assets.well.cost", "assets.well.size"))),
    "samples": sweep("--vary=assets.well.cost=uniform(0, 1)", "--samples=2000000000"),
    "points in a table": Excess("100000 points", listed_points),
    "assets times steps": scenario("20000000", sources(2000, ", cost: {daily: [1, 2]}") + "time: {steps: 2000000}"),
    "weights of constraints": scenario("40000000", sources(100) + constraints(100, 100) + "time: {steps: 100000}"),
    "run times": scenario("20000000", sources(500, ", commitment: {min_up: 2000}") + "time: {steps: 8760}"),
}
