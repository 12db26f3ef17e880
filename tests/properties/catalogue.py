"""Builds scenarios from the schema and the examples in catalogue.yaml and in the tests of the asset types."""

import ast
import datetime
import json
import re
from pathlib import Path

import openpyxl
import yaml

from command import ROOT


def catalogue_in(test):
    """The YAML text that a test file assigns to CATALOGUE, parsed. The file is not imported."""
    for statement in ast.parse(test.read_text()).body:
        if isinstance(statement, ast.Assign) and ast.unparse(statement.targets[0]) == "CATALOGUE":
            return yaml.safe_load(ast.literal_eval(statement.value))
    return {}


def read_catalogue():
    catalogue = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text())
    for test in sorted((ROOT / "tests/components").glob("test_*.py")):
        for part, entries in catalogue_in(test).items():
            assert not catalogue[part].keys() & entries.keys(), f"{test.name} repeats an entry of {part}"
            catalogue[part] |= entries
    return json.loads(json.dumps(catalogue))


MAPS = json.loads((ROOT / "docs/scenario.schema.json").read_text())["definitions"]
CATALOGUE = read_catalogue()
SURROUNDINGS, EXAMPLES = CATALOGUE["surroundings"], CATALOGUE["examples"]
TYPES = [name for name, section in MAPS.items() if "type" in section.get("properties", {})]


def with_parts(scenario, parts):
    """The scenario with more entries in some of its top-level maps. None removes an entry."""
    joined = {part: scenario.get(part, {}) | more for part, more in parts.items()}
    return scenario | {
        part: {key: kept for key, kept in each.items() if kept is not None} for part, each in joined.items()
    }


def keys_of(name):
    return [key for key in MAPS[name]["properties"] if key != "type"]


def forms(name, key):
    return MAPS[name]["properties"][key]["anyOf"]


def inner_map(name, key):
    """The map that a key takes, and whether it takes one, a list of them or several by name."""
    for form in forms(name, key):
        each = form.get("additionalProperties", {}).get("anyOf", [{}])[0]
        for part, shape in ((form, "one"), (form.get("items", {}), "list"), (each, "named")):
            inner = part.get("$ref", "").rpartition("/")[2]
            if "properties" in MAPS.get(inner, {}):
                return inner, shape
    return None, None


def bare_unit(name, key):
    found = re.search(r"A bare number is in (\S+)\.", MAPS[name]["properties"][key]["description"])
    return found and found[1]


def numbers(form):
    lowest, highest = form.get("minimum", form.get("exclusiveMinimum")), form.get("maximum")
    tried = [3, 1, 12, 40, 2000] if form["type"] == "integer" else [3, 0.2, 12, 0.02, 40, 0.9, 300, 1e4]
    if lowest is not None and highest is not None and form["type"] == "number":
        tried += [round(lowest + share * (highest - lowest), 6) for share in (0.3, 0.7, 1)]
    return [value for value in tried if (lowest is None or value >= lowest) and (highest is None or value <= highest)]


def values_for(name, key):
    given = CATALOGUE["values"].get(f"{name}.{key}")
    inner, shape = inner_map(name, key)
    if given or (shape != "one" and (given := CATALOGUE["values"].get(key))):
        return given
    values = []
    for form in forms(name, key):
        values += numbers(form) if form.get("type") in ("number", "integer") else form.get("enum", [])
        values += [True, False] if form.get("type") == "boolean" else []
    for example in EXAMPLES.get(inner, []):
        values.append({"one": example, "list": [example], "named": {"first": example}}[shape])
    return values


def listed(condition):
    return [choice["required"][0] for choice in condition.get("anyOf", [])]


def with_key(name, record, key, value):
    """The record with this key, with what the key needs, and without what it rules out."""
    rules = MAPS[name].get("dependencies", {})
    rivals = set(listed(rules.get(key, {}).get("not", {})))
    rivals |= {other for other, rule in rules.items() if key in listed(rule.get("not", {}))}
    changed = {other: old for other, old in record.items() if other not in rivals} | {key: value}
    needs = listed(rules.get(key, {}))
    if needs and not changed.keys() & needs:
        changed = with_key(name, changed, needs[0], values_for(name, needs[0])[0])
    orphans = [other for other in changed if (wants := listed(rules.get(other, {}))) and not changed.keys() & wants]
    return {other: kept for other, kept in changed.items() if other not in orphans}


def weather_rows(first, days, stamp="%Y-%m-%d %H:%M", warmer=0):
    hours = [datetime.datetime(*first) + datetime.timedelta(hours=row) for row in range(24 * days)]
    rows = [
        [f"{time:{stamp}}", 200 * (8 < time.hour < 15), 10 + warmer + row % 7, 3 + row % 5]
        for row, time in enumerate(hours)
    ]
    return [["time", "ghi", "temp_air", "wind_speed"], *rows]


def write_files(folder):
    """Those that the catalogue names."""
    usual = weather_rows((2025, 6, 29), 3)
    tables = {
        "weather.csv": usual,
        "years.csv": weather_rows((2021, 1, 1), 730),
        "dates.csv": weather_rows((2025, 6, 29), 3, "%d/%m/%Y %H:%M"),
        "marks.csv": [usual[0], *([*row[:2], f"{row[2]}.125", row[3]] for row in usual[1:])],
        "gaps.csv": usual[:35] + usual[36:],
        "load.csv": [["time", "first", "second"], *([row[0], number, 7] for number, row in enumerate(usual[1:]))],
        "turbines.csv": [["turbine_type", 1, 5, 8, 12, 25], ["small", 0, 3, 10, 10, 10], ["large", 0, 1, 5, 20, 20]],
        "members.csv": [["name", "like"], ["third", "plain"]],
    }
    for name, rows in tables.items():
        (folder / name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows))
    book = openpyxl.Workbook()
    for name, warmer in (("cold", 0), ("warm", 9)):
        sheet = book.create_sheet(name)
        for row in weather_rows((2025, 6, 29), 3, warmer=warmer):
            sheet.append(row)
    book.save(folder / "book.xlsx")
    (folder / "base.json").write_text('{"limits": {"min_autonomy": 0.9}}')
    schedules = {f"energy{days}schedule": [[0] * 24] * 12 for days in ("weekday", "weekend")}
    (folder / "tariff.json").write_text(json.dumps({"energyratestructure": [[{"rate": 0.07}]]} | schedules))
