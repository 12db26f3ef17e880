"""A quote that is left open would turn the keys after it into text."""

import json
import re

import pytest

from command import run, summary

SITE = """\
time: {steps: 1}
buses: {power: {}}
assets:
  grid: {type: grid, bus: power, import: {price: 1, emissions: 0.4}}
  green: {type: source, bus: power, size: 10, cost: 3}
  load: {type: demand, bus: power, power: 2}
"""
LIMIT = "limits: {max_emissions: 0}\n"


def written(folder, text, name="site.yaml"):
    (folder / name).write_bytes(text.encode())
    return folder / name


@pytest.mark.parametrize("quote", ['"', "'"], ids=["double", "single"])
@pytest.mark.parametrize(
    "ending",
    [
        'name: "Site A\n' + LIMIT,
        'name: "Site A\n' + LIMIT.strip(),
        'name: "Site A\n',
        'name: &title !!str "Site A\n' + LIMIT,
        'name: "Site A\n' + LIMIT + 'description: pipes of 5"\n',
        'name: "Site A\n\nlimits:\n  max_emissions: 0\n# for the owners"\n',
        'name: "Site A\n' + LIMIT + 'description: "Two words"\n',
        'name: "Site A\n---\n' + LIMIT,
        '"name: Site A\n' + LIMIT,
        'economics: {currency: "EUR,\n            discount_rate: 5%"}\n',
        'economics: {currency: "EUR}\n' + LIMIT,
    ],
)
def test_an_open_quote_is_refused_at_its_line(tmp_path, ending, quote):
    message = run("check", written(tmp_path, SITE + ending.replace('"', quote)), status=2).stderr
    assert "site.yaml:7: The quote before" in message


@pytest.mark.parametrize("start, newline", [("\ufeff", "\r\n"), ("# Größe\n", "\n")])
def test_other_ways_to_save_the_file(tmp_path, start, newline):
    text = (start + SITE + 'name: "Site A\n' + LIMIT).replace("\n", newline)
    assert "is never closed" in run("check", written(tmp_path, text), status=2).stderr


@pytest.mark.parametrize("name", ['"Site A\\"', "'Site A''"])
def test_an_escaped_quote_closes_nothing(tmp_path, name):
    assert "is never closed" in run("check", written(tmp_path, f"{SITE}name: {name}\n{LIMIT}"), status=2).stderr


def test_the_keys_of_a_list_item_are_not_swallowed(tmp_path):
    market = "market:\n  auctions:\n    - name: 'day ahead\n      price: 3 # the brokers'\n"
    assert "site.yaml:9: The quote before" in run("check", written(tmp_path, SITE + market), status=2).stderr


def test_json(tmp_path):
    path = written(tmp_path, '{\n  "name": "Site A,\n  "limits": {"max_emissions": 0}\n}\n', "site.json")
    assert "site.json:2: The quote before" in run("check", path, status=2).stderr


def test_every_other_input(tmp_path):
    site = written(tmp_path, SITE)
    bad = written(tmp_path, 'name: "Site A\n' + LIMIT, "bad.yaml")
    for words in (
        ["check", written(tmp_path, "extend: bad.yaml\n" + SITE, "extending.yaml")],
        ["plan", site, "--state", bad],
        ["optimize", site, "--sizes", bad],
        ["lcoe", bad],
    ):
        assert re.search("bad.yaml:1: .*is never closed", run(*words, status=2).stderr)
    for value in ('"Site A', "'Site A\n", '{a: "b}'):
        assert "is never closed" in run("check", site, "--set", f"name={value}", status=2).stderr


@pytest.mark.parametrize(
    "text, meaning",
    [
        ('"Two cases.\n  Note: the second is dear."', "Two cases. Note: the second is dear."),
        ("\n  'The owner''s\n  plan: cheap'", "The owner's plan: cheap"),
        ('"One line,\nand another"', "One line, and another"),
        ("The owner's 5\" pipe # 'a remark", "The owner's 5\" pipe"),
        ('|\n  "Quoted\n  key: value', '"Quoted\nkey: value\n'),
        ("a\n  'b", "a 'b"),
        ('"C:\\\\"', "C:\\"),
        (json.dumps('a "b": c'), 'a "b": c'),
    ],
)
def test_sound_text_keeps_its_meaning_and_the_keys_after_it(tmp_path, text, meaning):
    found = summary("optimize", written(tmp_path, f"{SITE}description: {text}\n{LIMIT}"))
    assert (found["description"], found["objective"]) == (meaning, 2 * 3)
