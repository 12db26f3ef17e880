"""Every key of the schema, under every asset type that takes it, changes a result."""

import itertools
import json

import pytest
from catalogue import (
    CATALOGUE,
    EXAMPLES,
    MAPS,
    SURROUNDINGS,
    TYPES,
    inner_map,
    keys_of,
    values_for,
    with_key,
    with_parts,
    write_files,
)
from in_process import COMMANDS

from command import saved

PLANTS = {
    "reserve": {"type": "source", "bus": "power", "size": {"max": 300, "opex": 400}, "cost": 0.2, "ramp": 0.8},
    "battery": {"type": "storage", "bus": "power", "size": {"max": 60, "capex": 99, "life": 15}, "power": 30},
    "other": {"type": "grid", "bus": "power", "import": {"price": 0.2, "limit": 5}},
    "roof": {"type": "pv", "bus": "power", "size": 20},
    "mill": {"type": "wind", "bus": "power", "size": 20, "air_density": "weather"},
}
EXCHANGE = {"type": "grid", "bus": "power", "market": True, "import": {"limit": 200}, "export": {"limit": 200}}


def with_assets(scenario, **assets):
    return scenario | {"assets": scenario["assets"] | assets}


def settings(scenario, path):
    """Each command and scenario in which the key at this path might show."""
    if "market" in path or (path[0] == "demand" and "band" in path):
        trading = {"market": EXAMPLES["market"][0]} | with_assets(scenario, utility=EXCHANGE)
        if path[0] == "scenario":
            reserve = PLANTS["reserve"] | {"size": 100}
            trading = with_assets(trading, reserve=reserve, battery=PLANTS["battery"] | {"size": 30})
            trading["market"] = {"delivery": EXAMPLES["delivery"][0]} | trading["market"]
        yield ["trade"], trading
    elif "forecast" in path:
        store = PLANTS["battery"] | {"size": 200, "round_trip": 0.8}
        closed = {"type": "grid", "bus": "power", "import": {"price": {"daily": [0.1, 0.3, 0.2, 0.5]}, "limit": 120}}
        closed = {"type": "source", "bus": "power", "cost": 0.6} if path[0] == "grid" else closed
        yield ["simulate", "--window", "12h", "--commit", "3h"], with_assets(scenario, store=store, utility=closed)
    elif "pathway" in path or (len(path) > 2 and path[-1] in ("retires", "degradation")):
        staged = scenario if "pathway" in path else scenario | {"pathway": EXAMPLES["pathway"][0]}
        yield ["optimize", "--set", "economics.project_years=null"], staged
    elif path[-1].endswith("depreciation"):
        yield ["optimize", "--set", "economics.tax.rate=30%"], scenario
    elif "ratchet" in path:
        falling = {"type": "demand", "bus": "power", "power": {"monthly": {"may": 20, "jun-apr": 2}}}
        alone = {"load": falling, "tried": scenario["assets"]["tried"]}
        yield ["optimize"], scenario | {"time": {"start": "2025-05-31", "step": 12, "steps": 66}, "assets": alone}
    else:
        yield ["optimize"], scenario
        yield ["optimize"], scenario | {"outages": EXAMPLES["outages"][0]}
        yield ["optimize"], scenario | {"time": {"start": "2025-12-31 12:00", "steps": 24}}


class Survey:
    """Walks down the schema from some records, and notes the keys that have no effect."""

    def __init__(self, folder):
        write_files(folder)
        self.folder, self.known, self.idle = folder, {}, []

    def result(self, words, scenario):
        """The figures of the summary; None for a refusal."""
        question = json.dumps([words, scenario])
        if question not in self.known:
            done = COMMANDS.run(*words, saved(self.folder, scenario), "--json", "--gap", "0", "--threads", "1")
            assert done.status in (0, 2, 3), (done.stderr, scenario)
            figures = json.loads(done.stdout or "null", parse_float=lambda text: f"{float(text):.7g}")
            # These would repeat a value that nothing else uses.
            for echo in ("solver", "limits", "warnings", "causes", "gap", "bound") if figures else ():
                figures.pop(echo, None)
            self.known[question] = figures and json.dumps(figures)
        return self.known[question]

    def matters(self, name, key, places, path):
        special = CATALOGUE["special"].get(f"{name}.{key}", {})
        for turn, (record, place) in itertools.product(range(3), places):
            for other, value in special.get("beside", {}).items():
                record = with_key(name, record, other, value)
            values = special.get("values") or values_for(name, key)
            variants = [with_key(name, record, key, value) for value in values]
            if "values" not in special:
                variants[:0] = [variants[0] | {key: None}]
                variants += [record] if key in record else []
            results = set()
            for variant in variants:
                scenario = place({other: kept for other, kept in variant.items() if kept is not None})
                scenario = with_parts(scenario, special.get("around", {}))
                results |= {self.result(*setting) for setting in list(settings(scenario, path))[turn : turn + 1]}
                if len(results if special.get("decides") else results - {None}) > 1:
                    return True
        return False

    def walk(self, name, places, path):
        """A place is a record and the function that makes a scenario of it."""
        for key in keys_of(name):
            if not self.matters(name, key, places, [*path, key]):
                self.idle.append(".".join([*path, key]))
            inner, shape = inner_map(name, key)
            if inner not in (None, "series"):
                self.walk(inner, [*self.below(name, key, inner, shape, places)], [*path, key])

    @staticmethod
    def below(name, key, inner, shape, places):
        for record, place in places:

            def put(value, record=record, place=place):
                return place(with_key(name, record, key, value))

            several = None if shape == "one" else record.get(key) or values_for(name, key)[0]
            if shape == "one":
                yield from ((example, put) for example in EXAMPLES[inner])
            for index in [] if shape == "one" else range(len(several)) if shape == "list" else several:

                def put_among(value, index=index, several=several, put=put):
                    changed = several.copy()
                    changed[index] = value
                    return put(changed)

                yield several[index], put_among


@pytest.mark.parametrize(
    "kind", [pytest.param(kind, marks=[pytest.mark.long] if kind.startswith("solar_") else []) for kind in TYPES]
)
def test_each_key_of_an_asset_changes_a_result(kind, tmp_path):
    survey = Survey(tmp_path)
    surroundings = with_parts(SURROUNDINGS, CATALOGUE["needs"].get(kind, {}))
    place = lambda record: with_assets(surroundings, tried={"type": kind} | record)  # noqa: E731
    survey.walk(kind, [(example, place) for example in EXAMPLES[kind]], [kind])
    assert not survey.idle, survey.idle


def test_each_key_of_a_series_changes_a_result(tmp_path):
    def place(record):
        tried = {"type": "demand", "bus": "power", "power": record}
        return with_assets(SURROUNDINGS, tried=tried) | {
            "series": {"named": {"daily": [3, 4]}, "other": {"daily": [5, 6]}, "spot": {"daily": [-1, 1]}}
        }

    survey = Survey(tmp_path)
    survey.walk("series", [(example, place) for example in EXAMPLES["series"]], ["series"])
    assert survey.idle == []


@pytest.mark.slow
def test_each_other_key_changes_a_result(tmp_path):
    survey = Survey(tmp_path)
    survey.walk("scenario", [(with_assets(SURROUNDINGS, **PLANTS), lambda record: record)], ["scenario"])
    assert [path for path in survey.idle if not path.startswith("scenario.report")] == []


def test_the_catalogue_has_every_map_of_the_schema():
    of_lcoe = ["screening", "technology"]
    assert {name for name, section in MAPS.items() if "properties" in section} == {"scenario", *of_lcoe, *EXAMPLES}
