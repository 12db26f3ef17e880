"""Inputs for the fuzzer to start from: the project's own, and the acceptance cases where they are present."""

import gzip
import io
import json
import re
import struct
import zipfile
from collections.abc import Callable, Iterator
from pathlib import Path

import samples

ROOT = Path(__file__).resolve().parents[1]
CASES = ROOT.parent / "shared/cases"


def head(path: Path, lines: int) -> bytes:
    return b"".join(path.read_bytes().splitlines(keepends=True)[:lines])[:30_000]


def bundle(first: bytes, others: dict[str, bytes]) -> bytes:
    return first + b"".join(f"\n%%% {name}\n".encode() + content for name, content in others.items())


def literals(pattern: str) -> Iterator[bytes]:
    """The strings in some C++ tests, which hold many spellings."""
    for path in ROOT.glob(pattern):
        for run in re.findall(r'(?:"(?:[^"\\\n]|\\.)*"\s*)+', path.read_text()):
            text = "".join(re.findall(r'"((?:[^"\\\n]|\\.)*)"', run))
            yield text.encode().decode("unicode_escape").encode("latin-1", "ignore")


def data_files() -> Iterator[bytes]:
    yield from (text for text in literals("tests/readers/*.cpp") if b"\n" in text)
    for path in CASES.glob("files/*"):
        yield from (head(path, lines) for lines in (16, 70))
    yield from (head(path, 16) for path in CASES.glob("readers/*") if path.suffix in (".csv", ".epw", ".json"))


def with_cases(pattern: str, *own: str | bytes) -> Iterator[bytes]:
    yield from (text.encode() if isinstance(text, str) else text for text in own)
    yield from (path.read_bytes() for path in CASES.glob(f"readers/{pattern}"))


def nem12_files() -> Iterator[bytes]:
    days = [([1, 2, 3, 4], "A"), ([0, 0, 1.5, 2], "V", "400,1,2,N,,", "400,3,4,A,,")]
    channels = [samples.nem12_channel("E1", days), samples.nem12_channel("B1", days[:1], unit="WH")]
    return with_cases("nem12*", samples.nem12(channels[0]), samples.nem12(*channels))


def green_button_files() -> Iterator[bytes]:
    delivered = ({"flowDirection": 1, "uom": 72, "powerOfTenMultiplier": -1, "intervalLength": 3600}, [1, 2, 3])
    received = ({"flowDirection": 19, "uom": 169}, [4, 5])
    return with_cases("green*", samples.green_button(delivered), samples.green_button(delivered, received))


def entsoe_files() -> Iterator[bytes]:
    solar = samples.POWERS + "<MktPSRType><psrType>B16</psrType></MktPSRType>"
    series = [
        samples.entsoe_series({1: 10, 3: -5.5}),
        samples.entsoe_series({1: 1, 2: 2, 4: 3}, resolution="PT15M", curve="A01", about=solar),
        samples.entsoe_series({1: 7, 2: 8}, minutes=(25_800, 115_080), resolution="P1M"),
    ]
    return with_cases("entsoe*", samples.entsoe(*series), *map(samples.entsoe, series))


def mscons_files() -> Iterator[bytes]:
    items = [samples.mscons_item("1-1:1.29.0", ["220:1,5", "20:0"]), samples.mscons_item("1-1:2.29.0", ["67:2:KWH"])]
    stepped = ["DTM+163:202406130000?+02:303", "DTM+672:15:806", "LIN+1", "QTY+220:1", "QTY+220:2"]
    return with_cases("mscons*", samples.mscons(*items, between="\n"), samples.mscons(stepped))


def xls_files() -> Iterator[bytes]:
    rows = [["Zeit", "Last € [kW]"], *([(45456 + hour / 24, "dd.mm.yy hh:mm"), hour, (0.5, "0%")] for hour in range(3))]
    book = samples.xls({"data": rows, "other": [[True, samples.xlwt.Formula("1+1")]]})
    # The stream of a small workbook follows the container's header.
    lone_sheet = struct.pack("<6H", 0x809, 8, 0, 0x10, 0, 0) + struct.pack("<5Hd2H", 0x203, 14, 0, 0, 0, 1.5, 10, 0)
    return with_cases("*.xls", book, book[512 : book.index(bytes(400), 512)], lone_sheet)


def gzip_files() -> Iterator[bytes]:
    text = samples.table().encode()
    packed = gzip.compress(text)
    return with_cases(
        "*.gz", packed, packed + packed, gzip.compress(packed), gzip.compress(samples.zipped({"a": text}))
    )


def zip_files() -> Iterator[bytes]:
    files = {"README": b"About", "data/load.csv": samples.table().encode()}
    yield from (samples.zipped(files), samples.zipped(files, zipfile.ZIP_STORED), bundle(b"", files))
    for workbook in with_cases("*.xlsx"):
        with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
            parts = {name: archive.read(name) for name in archive.namelist() if "xl/" in name and "theme" not in name}
        yield from (workbook, bundle(b"", parts))


def scenarios() -> Iterator[bytes]:
    for path in [*ROOT.glob("examples/**/*.yaml"), *ROOT.glob("tests/**/*.yaml"), *CASES.glob("*/*.yaml")]:
        text = re.sub(r"steps: \d{3,}", "steps: 24", path.read_text(errors="replace"))
        named = [path.parent / name for name in re.findall(r"[\w-]+\.(?:csv|json|yaml)", text)]
        yield bundle(text.encode(), {other.name: head(other, 60) for other in named if other.is_file()})
    for page in ROOT.glob("docs/*.md"):
        yield from (text.encode() for text in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL))


def mvs_projects() -> Iterator[bytes]:
    for config in [*ROOT.glob("tests/**/mvs_config.json"), *CASES.glob("mvs/*/*.json")]:
        series = {f"time_series/{path.name}": head(path, 26) for path in config.parent.glob("time_series/*")}
        tree = json.loads(config.read_text())
        tree["simulation_settings"]["evaluated_period"] = 1
        text = re.sub(r"(\[(?:[-\d.e]+, ){23}[-\d.e]+)[-\d.e, ]*", r"\1", json.dumps(tree))
        yield bundle(text.encode(), series)
    for first in CASES.glob("mvs/*/csv_elements/project_data.csv"):
        folder = first.parents[1]
        files = {str(path.relative_to(folder)): head(path, 26) for path in folder.glob("*/*.csv") if path != first}
        name = "csv_elements/simulation_settings.csv"
        files[name] = re.sub(rb"(evaluated_period\W\w*\W)\d+", rb"\g<1>1", files[name])
        yield bundle(first.read_bytes(), files)


def pypsa_networks() -> Iterator[bytes]:
    plant = "p_nom,p_nom_extendable,p_min_pu,capital_cost,committable,ramp_limit_up,ramp_limit_down,carrier"
    tables = {
        "snapshots": ",snapshot,objective,stores\n0,2025-01-01 00:00,1,1\n1,2025-01-01 01:00,2,2\n",
        "carriers": "name,co2_emissions\ngas,0.2\n",
        "generators": f"name,bus,{plant}\ng,a,5,True,0.2,9,True,0.5,0.5,gas\nm,b,5,False,-1,0,False,,,\n",
        "generators-p_set": ",g\n0,\n1,2\n",
        "loads": "name,bus\nl,a\n",
        "loads-p_set": ",l\n0,-1\n1,2\n",
        "links": f"name,bus0,bus1,bus2,efficiency2,{plant}\nk,a,b,c,0.3,5,True,-1,9,False,,,\n",
        "processes": "name,bus0,bus1,rate0\np,a,b,-2\n",
        "storage_units": "name,bus,p_nom,max_hours,inflow,state_of_charge_initial\nu,a,2,3,1,9\n",
        "stores": "name,bus,e_nom,e_min_pu,e_initial,carrier\ns,b,4,-1,2,gas\n",
        "lines": "name,bus0,bus1,type,length,s_nom\nn,a,b,NAYY 4x50 SE,2,1\n",
        "transformers": "name,bus0,bus1,x,s_nom\nt,b,c,0.1,4\n",
        "global_constraints": "name,type,sense,constant\nco2,primary_energy,<=,3\n",
    }
    yield bundle(b"name,v_nom\na,20\nb,20\nc,1\n", {f"{name}.csv": text.encode() for name, text in tables.items()})


def words() -> set[str]:
    """The parsers' own keywords, as a dictionary."""
    sources = [
        path
        for layer in ("core", "readers", "components", "couplings", "input", "importers")
        for path in ROOT.glob(f"src/{layer}/**/*pp")
    ]
    return {word for path in sources for word in re.findall(r'"([\w /%:.-]{2,24})"', path.read_text(), re.ASCII)}


SEEDS: dict[str, Callable[[], Iterator[bytes]]] = {
    "quantities": lambda: literals("tests/core/quantity_test.cpp"),
    "dates": lambda: (text for text in literals("tests/[cr]*/*.cpp") if len(text) < 50),
    "tables": data_files,
    "large-tables": data_files,
    "weather": data_files,
    "scenarios": scenarios,
    "large-scenarios": scenarios,
    "mvs": mvs_projects,
    "pypsa": pypsa_networks,
    "nem12": nem12_files,
    "green-button": green_button_files,
    "entsoe": entsoe_files,
    "mscons": mscons_files,
    "xls": xls_files,
    "gzip": gzip_files,
    "zip": zip_files,
}
