"""The library reads and writes the same files in a host program that has set a locale with a decimal comma."""

import os
import re
import subprocess
import zipfile

import openpyxl
import pytest

from command import demand, grid, one_bus, run, saved, storage

# Loaded into the command, this does what a host program does: it sets the locale of both C and C++.
HOST = """
#include <clocale>
#include <cstdlib>
#include <locale>
__attribute__((constructor)) static void set_locale() {
  std::locale::global(std::locale("de_DE.ISO-8859-1"));
  if (*std::localeconv()->decimal_point != ',') std::abort();
}
"""


@pytest.fixture(scope="module")
def german(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locale")
    subprocess.run(["localedef", "-i", "de_DE", "-f", "ISO-8859-1", folder / "de_DE.ISO-8859-1"], check=True)
    subprocess.run(["c++", "-shared", "-fPIC", "-xc++", "-", "-o", folder / "host.so"], input=HOST.encode(), check=True)
    # glibc never frees its copy of LOCPATH.
    (folder / "leaks.txt").write_text("leak:argz_add_sep\n")
    return os.environ | {
        "LOCPATH": str(folder),
        "LD_PRELOAD": str(folder / "host.so"),
        "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
        "LSAN_OPTIONS": f"suppressions={folder / 'leaks.txt'}:print_suppressions=0",
    }


def without_times(path):
    if path.suffix == ".xlsx":
        with zipfile.ZipFile(path) as book:
            return {name: book.read(name) for name in book.namelist()}
    return re.sub(r'seconds": [\d.e-]+', "", path.read_text())


@pytest.mark.parametrize(
    "words", [["optimize"], ["plan"], ["sweep", "--vary=assets.store.size=0.5,1234.5"]], ids=lambda words: words[0]
)
def test_all_files_are_the_same(tmp_path, german, words):
    book = openpyxl.Workbook()
    for row in (["price"], [0.25], [0.125]):
        book.active.append(row)
    book.save(tmp_path / "price.xlsx")
    (tmp_path / "load.csv").write_text("time,load\n2025-01-01 00:00,1234.5\n2025-01-01 01:00,0.75\n")
    (tmp_path / "more.json").write_text('[{"load": 1.5}, {"load": 2.5}]')
    assets = {
        "load": demand({"file": "load.csv"}),
        "more": demand({"file": "more.json"}),
        "utility": grid({"file": "price.xlsx"}),
        "store": storage(size=0.5, initial=0),
    }
    path = saved(tmp_path, one_bus(assets) | {"time": {"zone": "Europe/Berlin"}})
    written = []
    for name, environment in (("plain", None), ("german", german)):
        run(words[0], path, *words[1:], "--out", tmp_path / name, env=environment)
        run("export", path, tmp_path / name / "site.mps", env=environment)
        written.append({file.name: without_times(file) for file in (tmp_path / name).iterdir()})
    assert written[0] == written[1]
    cells = [
        value
        for sheet in openpyxl.load_workbook(tmp_path / "german/results.xlsx")
        for row in sheet.values
        for value in row
    ]
    assert 1234.5 in cells
