"""The rules of docs/architecture.md that the compiler cannot check."""

import collections
import re

import pytest

from command import ROOT

SOURCE = ROOT / "src"
LAYERS = {
    layer: set(uses.split())
    for layer, uses in re.findall(
        r"gridwright_layer\((\w+)(?: USES ([a-z ]+))?", (SOURCE / "CMakeLists.txt").read_text()
    )
}


def without_strings(path):
    """Code and comments. Strings are messages and the meanings of keys, which speak to the user."""
    return re.sub(r'"(?:\\.|[^"\\\n])*"', '""', path.read_text())


def includes(path):
    return re.findall(r'#include "([\w/.]+)"', path.read_text())


def test_layers_include_only_those_below_them():
    allowed = {}
    for layer, uses in LAYERS.items():
        allowed[layer] = {layer, "gridwright"}.union(*(allowed[below] for below in uses))
        for source in (SOURCE / layer).rglob("*.?pp"):
            assert {name.split("/")[0] for name in includes(source)} <= allowed[layer], source


def test_the_architecture_page_has_each_folder_with_what_it_uses():
    rows = re.findall(r"^\| `src/(\w+)`.*\|([^|]*)\|$", (ROOT / "docs/architecture.md").read_text(), re.MULTILINE)
    shown = {layer: set(re.findall(r"\w+", uses)) for layer, uses in rows}
    assert shown.keys() == {folder.name for folder in SOURCE.iterdir() if folder.is_dir()}
    assert {layer: shown[layer] for layer in LAYERS} == LAYERS


def test_the_architecture_page_names_only_files_that_exist():
    paths = re.findall(r"`((?:src|tests|web|python|scripts)/[\w/.]+)`", (ROOT / "docs/architecture.md").read_text())
    assert [path for path in paths if not (ROOT / path).exists() and "NAME" not in path] == []


@pytest.mark.parametrize("folder", ["demand", "plant", "storage", "grid", "line", "."])
def test_no_component_knows_which_study_is_running(folder):
    sources = list((SOURCE / "components" / folder).glob("*.?pp"))
    assert sources
    for source in sources:
        assert re.findall(r"(?i)auction|window|sampl|representative", without_strings(source)) == [], source
        assert not {"model/model.hpp", "model/block_model.hpp"} & set(includes(source)), source


def test_no_two_layers_define_a_type_of_the_same_name():
    """The linker would merge their inline functions without a word."""
    definitions = collections.defaultdict(list)
    for header in SOURCE.rglob("*.hpp"):
        namespace = []
        for line in header.read_text().splitlines():
            if opened := re.match(r"namespace ([\w:]+) \{$", line):
                namespace.append(opened[1])
            elif line.startswith("}  // namespace"):
                namespace = namespace[:-1]
            elif defined := re.match(r"(?:struct|class|enum class) (\w+)(?: final)?(?: :[^;]*)? \{", line):
                definitions["::".join([*namespace, defined[1]])].append(header.name)
    assert "gridwright::Block" in definitions
    assert {name: headers for name, headers in definitions.items() if len(headers) > 1} == {}
