"""The names that users' programs and files rely on. Run as a script, it prints them for a release's surface.txt."""

import json
import re

import yaml

from command import ROOT, run


def commands(*words):
    text = run(*words, "--help").stdout.partition("Examples:")[0]
    yield " ".join(["command", *words]), re.findall(r"^  (--[\w-]+)", text, re.MULTILINE)
    for name in re.findall(r"^  (\w+)", text.partition("Subcommands:")[2], re.MULTILINE):
        yield from commands(*words, name)


def surface():
    """The members of each command, map of a scenario, route and object of the API."""
    maps = json.loads(run("schema").stdout)["definitions"]
    service = yaml.safe_load((ROOT / "src/service/openapi.yaml").read_text())
    names = dict(commands())
    names |= {f"map {name}": each.get("properties") for name, each in maps.items()}
    names |= {f"route {path}": each.keys() - {"parameters"} for path, each in service["paths"].items()}
    names |= {f"object {name}": each.get("properties") for name, each in service["components"]["schemas"].items()}
    # A worker has the version of its server, so their routes may change.
    return {owner: sorted(each) for owner, each in names.items() if each is not None and "/worker/" not in owner}


if __name__ == "__main__":
    for owner, members in surface().items():
        print(f"{owner}:", *members)
