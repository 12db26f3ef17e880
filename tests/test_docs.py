import json
import os
import re
import shutil
import subprocess

import jsonschema
import pytest
import yaml

from command import PROGRAM, ROOT, run

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/**/*.md")), *sorted(ROOT.glob("examples/*/README.md"))]
SCHEMA = json.loads((ROOT / "docs/scenario.schema.json").read_text())


def title(page):
    return str(page.relative_to(ROOT))


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def anchors(page):
    headings = re.findall(r"^#+ (.+)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_generated_pages_are_current():
    assert run("reference").stdout == (ROOT / "docs/reference/keys.md").read_text(), "run make docs"
    assert json.loads(run("schema").stdout) == SCHEMA, "run make docs"


def console_examples(text):
    """Each command with its exit status, which is 0 unless `echo $?` follows, and the lines that it shows."""
    examples = []
    for line, *shown in map(str.splitlines, re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]):
        if line == "echo $?":
            examples[-1][1] = int(shown[0])
        else:
            examples.append([line, 0, shown])
    return examples


def marks_of(page):
    if page.parent.name in ("county", "village"):
        return [pytest.mark.large, pytest.mark.long]
    return [pytest.mark.large] if "init site" in page.read_text() or page.parts[-3] == "examples" else []


@pytest.mark.parametrize(
    "page",
    [pytest.param(page, marks=marks_of(page)) for page in PAGES if "```console" in page.read_text()],
    ids=title,
)
def test_examples_run_and_print_what_the_page_shows(page, tmp_path):
    """A block that starts with `# NAME` is a file. In a console block, `$` lines run and the others must appear."""
    (tmp_path / "build").symlink_to(PROGRAM.parent)
    if page.parent.parent.name == "examples":
        shutil.copytree(page.parent, tmp_path, dirs_exist_ok=True)
    environment = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
    for language, text in blocks(page):
        if named := re.match(r"# (\S+\.\w+)\n", text):
            (tmp_path / named[1]).write_text(text[named.end() :] if language == "csv" else text)
        for line, status, shown in console_examples(text) if language == "console" else []:
            done = subprocess.run(line, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True)
            assert done.returncode == status, f"{line}\n{done.stderr}"
            for wanted in shown:
                assert all(part in done.stdout + done.stderr for part in wanted.split("...")), done.stdout + done.stderr


@pytest.mark.parametrize("page", PAGES, ids=title)
def test_links_lead_somewhere(page):
    for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"


@pytest.mark.parametrize("path", sorted((ROOT / "examples").glob("*.yaml")), ids=lambda path: path.stem)
def test_the_schema_takes_the_examples_and_refuses_slips(path):
    scenario = json.loads(json.dumps(yaml.safe_load(path.read_text()), default=str))
    validator = jsonschema.Draft7Validator(SCHEMA)
    validator.check_schema(SCHEMA)
    validator.validate(scenario)
    for slip in ({"round_tirp": 0.9}, {"round_trip": 90}, {"size": {"life": 9}}, {"from": "power"}):
        scenario["assets"]["slip"] = {"type": "storage", "bus": "power", **slip}
        assert not validator.is_valid(scenario), slip


def test_each_map_of_a_scenario_has_its_own_name():
    headings = re.findall(r"^## (.+)", run("reference").stdout, re.MULTILINE)
    assert sorted(headings) == sorted(set(headings))
