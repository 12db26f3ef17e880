"""The shared library exports the interface of include/gridwright, and nothing else."""

import re
import subprocess

import pytest

from command import PROGRAM, ROOT

HEADERS = "".join(path.read_text() for path in sorted((ROOT / "include/gridwright").glob("*.hpp")))
TYPES = set(re.findall(r"^(?:class|struct) (?:GRIDWRIGHT_API )?(\w+)[^;\n]*\{", HEADERS, re.MULTILINE))
FUNCTIONS = re.findall(r"^\w[^(\n]* (\w+)\(", HEADERS, re.MULTILINE)


@pytest.fixture(scope="module")
def symbols():
    listing = [
        "nm",
        "--dynamic",
        "--defined-only",
        "--demangle",
        "--just-symbols",
        PROGRAM.parent / "src/libgridwright.so",
    ]
    return set(subprocess.run(listing, capture_output=True, text=True, check=True).stdout.splitlines())


def owner(symbol):
    """The type or free function of the project's namespace that a symbol belongs to."""
    found = re.match(r"(?:(?:typeinfo|typeinfo name|vtable) for )?gridwright::(\w+)(?:::|[(\[]|$)", symbol)
    return found and found[1]


def test_nothing_internal_is_exported(symbols):
    assert {symbol for symbol in symbols if owner(symbol) not in {*TYPES, *FUNCTIONS}} == set()


def test_each_public_function_is_exported_without_its_internal_overloads(symbols):
    assert "optimize" in FUNCTIONS
    assert sorted(owner(symbol) for symbol in symbols if owner(symbol) in FUNCTIONS) == sorted(FUNCTIONS)


def test_input_errors_can_be_caught_outside_the_library(symbols):
    assert "typeinfo for gridwright::InputError" in symbols
