"""Writes the files that follow from the table of commands in src/commands/table.cpp.

Usage: generate_interfaces.py PROGRAM [--check]. With --check, it writes nothing and fails if a file is stale.
"""

import argparse
import json
import re
import subprocess
import sys
import textwrap
from pathlib import Path
from typing import Any, TypeAlias

ROOT = Path(__file__).resolve().parents[1]
NOTICE = "`make docs` writes this file from src/commands/table.cpp."

# The objects that `gridwright describe-commands` prints.
Command: TypeAlias = dict[str, Any]
Option: TypeAlias = dict[str, Any]
Schema: TypeAlias = dict[str, Any]


def job_options(command: Command) -> list[Option]:
    return [option for option in command["options"] if option["for_jobs"]]


# OpenAPI

TEXT: Schema = {"type": "string", "maxLength": 2000}
NUMBER: Schema = {"type": "number", "minimum": 0}


def array_of(items: Schema) -> Schema:
    return {"type": "array", "maxItems": 200, "items": items}


def schemas_of(option: Option) -> list[Schema]:
    """One schema for each JSON type that a job may give for the option."""
    highest = {} if option["highest"] is None else {"maximum": option["highest"]}
    by_type: dict[str, list[Schema]] = {
        "flag": [{"type": "boolean"}],
        "integer": [{"type": "integer", "minimum": option["lowest"], **highest}],
        "text": [TEXT],
        "file": [TEXT],
        "word": [{"type": "string", "enum": option["words"]}],
        "quantity": [NUMBER, TEXT],
        "texts": [array_of(TEXT)],
        "quantities": [NUMBER, TEXT, array_of({"anyOf": [NUMBER, TEXT]})],
        "sizes": [{"type": "object", "additionalProperties": {"type": "number"}}, TEXT],
    }
    return by_type[option["type"]]


def widest(one: Schema, other: Schema) -> Schema:
    """A schema that accepts what either of two schemas of the same JSON type accepts."""
    if one == other:
        return one
    if one["type"] == "array":
        return array_of({"anyOf": [NUMBER, TEXT]})
    if one["type"] == "string":
        return TEXT
    schema = {"type": one["type"], "minimum": min(one["minimum"], other["minimum"])}
    if "maximum" in one and "maximum" in other:
        schema["maximum"] = max(one["maximum"], other["maximum"])
    return schema


def openapi_parts(commands: list[Command]) -> str:
    """All commands share one `Options` object. The service then checks a job against its own command's options."""
    schemas: dict[str, dict[str, Schema]] = {}
    helps: dict[str, dict[str, list[str]]] = {}
    for command in commands:
        for option in job_options(command):
            helps.setdefault(option["name"], {}).setdefault(option["help"], []).append(command["name"])
            by_type = schemas.setdefault(option["name"], {})
            for schema in schemas_of(option):
                by_type[schema["type"]] = widest(by_type.get(schema["type"], schema), schema)
    lines = [f"  - &commands [{', '.join(command['name'] for command in commands)}]", "  - &options"]
    for name, by_type in schemas.items():
        choices = list(by_type.values())
        description = " ".join(f"For {', '.join(users)}: {text}." for text, users in helps[name].items())
        lines.append(f"    {name}:")
        entries = {"description": description} | (choices[0] if len(choices) == 1 else {"anyOf": choices})
        lines += [f"      {key}: {json.dumps(value)}" for key, value in entries.items()]
    return "\n".join(lines) + "\n"


# TypeScript


def typescript_types(option: Option) -> list[str]:
    return {
        "flag": ["boolean"],
        "integer": ["number"],
        "text": ["string"],
        "file": ["string"],
        "word": [json.dumps(word) for word in option["words"]],
        "quantity": ["Quantity"],
        "texts": ["string[]"],
        "quantities": ["Quantity", "Quantity[]"],
        "sizes": ["string", "Record<string, number>"],
    }[option["type"]]


def typescript_module(commands: list[Command]) -> str:
    lines = [
        f"/** {NOTICE} */",
        "",
        '/** A number in the option\'s bare unit, or a text with a unit, such as "5 min". */',
        "type Quantity = number | string;",
        "",
        "/** The options that a job of each command accepts. */",
        "export interface CommandOptions {",
    ]
    merged: dict[str, dict[str, None]] = {}
    for command in commands:
        lines.append(f"  {command['name']}: {{")
        for option in job_options(command):
            types = typescript_types(option)
            merged.setdefault(option["name"], {}).update(dict.fromkeys(types))
            lines.append(f"    {option['name']}{'' if option['required'] else '?'}: {' | '.join(types)};")
        lines.append("  };")
    lines += ["}", "", "export type CommandName = keyof CommandOptions;", ""]
    lines += ["/** The options of a job whose command is not known. */", "export interface Options {"]
    lines += [f"  {name}?: {' | '.join(types)};" for name, types in merged.items()]
    lines += ["}", "", "export const commandTitles = new Map([", *map(title_entry, commands), "]);"]
    return "\n".join(lines) + "\n"


def title_entry(command: Command) -> str:
    return f"  {json.dumps([command['name'], command['title']])},"


# Python


def python_options(command: Command, *kinds: str) -> list[Option]:
    return [option for option in command["options"] if option["python"]["kind"] in kinds]


def python_hint(option: Option) -> str:
    amount = "Duration" if option["unit"] == "h" else "float"
    hint: str = option["python"]["hint"]
    by_type = {
        "flag": "bool",
        "integer": "int",
        "text": "str",
        "file": "str | os.PathLike[str] | None",
        "word": f"Literal{json.dumps(option['words'])}",
        "quantity": f"{amount} | None" if option["default"] is None else amount,
        "texts": "str | Iterable[str]",
        "quantities": f"Sequence[{amount}]",
    }
    return hint or by_type[option["type"]]


def python_parameter(option: Option) -> str:
    hint, default = python_hint(option), option["default"]
    declaration = f"{option['python']['name']}: {hint}"
    if option["required"]:
        return declaration
    if hint.endswith("| None"):
        return f"{declaration} = None"
    literal = repr(tuple(default) if isinstance(default, list) else default).replace("'", '"')
    return f"{declaration} = {literal}"


def python_value(option: Option) -> str:
    """The expression that turns the argument into the option's value."""
    name: str = option["python"]["name"]
    by_type = {"file": "absolute_path", "texts": "texts", "quantities": "quantities"}
    is_duration = option["type"] == "quantity" and option["unit"] == "h"
    converter = option["python"]["converter"] or ("duration" if is_duration else by_type.get(option["type"]))
    if converter is None:
        return name
    return f"str({name})" if converter == "str" else f"_arguments.{converter}({name})"


def python_docstring(summary: str, options: list[Option]) -> list[str]:
    if not options:
        return [f'    """{summary}"""']
    lines = [f'    """{summary}', ""]
    for option in options:
        text = f"{option['python']['name']}: {option['help']}. {option['python']['note']}"
        lines += textwrap.wrap(text, 120, initial_indent=" " * 4, subsequent_indent=" " * 8)
    return [*lines, '    """']


def python_function(command: Command) -> list[str]:
    name, own = command["name"], python_options(command, "positional", "keyword")
    arguments = "arguments" if own else "{}"
    keywords = [python_parameter(option) for option in python_options(command, "keyword")]
    rest = ["**options: Unpack[Options]"]
    if command["input"] == "technologies":
        first, rest, call = "path: str | os.PathLike[str]", [], f'run_on_file("{name}", path, {arguments})'
    elif command["gives"] == "result":
        first, call = "scenario: Source", f'run_solve("{name}", scenario, {arguments}, options)'
    else:
        has_several = command["input"] == "scenarios"
        first = "scenarios: Iterable[Source]" if has_several else "scenario: Source"
        keywords.append("executor: Executor | None = None")
        call = f'run_study("{name}", {"scenarios" if has_several else "[scenario]"}, {arguments}, options, executor)'
    positional = [python_parameter(option) for option in python_options(command, "positional")]
    parameters = [first, *positional, *(["*", *keywords] if keywords else []), *rest]
    values = [f'        "{option["name"]}": {python_value(option)},' for option in own]
    return [
        f"def {name}(",
        *(f"    {parameter}," for parameter in parameters),
        f") -> {command['gives'].capitalize()}:",
        *python_docstring(command["summary"] + ".", own),
        *(["    arguments = {", *values, "    }"] if own else []),
        f"    return {call}",
    ]


PYTHON_HEAD = f'''"""The functions that run the commands. {NOTICE}

A duration is a text such as "24 h", a timedelta, or a number of hours.
"""

import os
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from typing import Literal, TypedDict, Unpack

from . import _arguments
from ._arguments import Duration
from ._results import Result, Study
from ._running import run_on_file, run_solve, run_study
from ._scenario import Source'''


def python_module(commands: list[Command]) -> str:
    shared = python_options(commands[0], "solver_option")
    options = [
        "class Options(TypedDict, total=False):",
        *python_docstring("The options that every solving function takes. `time_limit` is in seconds.", shared),
        "",
        *(f"    {option['name']}: {python_hint(option)}" for option in shared),
    ]
    parts = [options, *(python_function(command) for command in commands if command["gives"] != "none")]
    return "\n\n\n".join([PYTHON_HEAD, *map("\n".join, parts)]) + "\n"


def python_exports(commands: list[Command]) -> str:
    names = sorted(command["name"] for command in commands if command["gives"] != "none")
    imports = "".join(f"    {name},\n" for name in names)
    exports = "".join(f'    "{name}",\n' for name in names)
    return f"from ._commands import (\n{imports})\n\n__all__ = [\n{exports}]\n"


# The manual


def values_text(option: Option) -> str:
    unit = {"": "share", "h": "hours", "s": "seconds"}.get(option["unit"], option["unit"])
    highest = "" if option["highest"] is None else f" to {option['highest']:,}"
    return {
        "flag": "on or off",
        "integer": f"whole number from {option['lowest']}{highest}",
        "text": "text",
        "file": "file",
        "word": ", ".join(f"`{word}`" for word in option["words"]),
        "quantity": f"quantity ({unit})",
        "texts": "list of texts",
        "quantities": f"list of quantities ({unit})",
        "sizes": "file, or in a job an object of sizes",
    }[option["type"]]


def manual_table(commands: list[Command]) -> str:
    users: dict[tuple[str, ...], list[str]] = {}
    for command in commands:
        for option in command["options"]:
            python = "" if option["python"]["kind"] == "absent" else f"`{option['python']['name']}`"
            default = "" if option["default"] in (None, "", []) or option["type"] == "flag" else option["default"]
            cells = (
                f"`{option['flag']}`",
                values_text(option),
                "required" if option["required"] else str(default).strip("[]"),
                "yes" if option["for_jobs"] else "",
                python,
                option["help"].replace("*", r"\*"),
            )
            users.setdefault(cells, []).append(command["name"])
    lines = ["| Flag | Commands | Values | Default | In a job | In Python | Meaning |", "|---" * 7 + "|"]
    for (flag, *rest), names in users.items():
        others = [command["name"] for command in commands if command["name"] not in names]
        shown = ", ".join(names) if len(others) > 2 else " but ".join(filter(None, ["all", " and ".join(others)]))
        lines.append(f"| {' | '.join([flag, shown, *rest])} |")
    return "\n" + "\n".join(lines) + "\n\n"


def with_section(path: str, section: str) -> str:
    """The text of a file, with `section` between its two marker lines."""
    markers = re.compile(r"(Start of what `make docs` writes[^\n]*\n).*?(^[^\n]*End of what `make docs`)", re.S | re.M)
    text, count = markers.subn(lambda found: found[1] + section + found[2], (ROOT / path).read_text())
    if count != 1:
        sys.exit(f"{path} needs exactly one pair of marker lines.")
    return text


def generated_files(commands: list[Command]) -> dict[str, str]:
    sections = {
        "docs/reference/commands.md": manual_table(commands),
        "python/gridwright/__init__.py": python_exports(commands),
        "src/service/openapi.yaml": openapi_parts(commands),
    }
    return {path: with_section(path, section) for path, section in sections.items()} | {
        "python/gridwright/_commands.py": python_module(commands),
        "web/src/app/service/command-table.ts": typescript_module(commands),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--check", action="store_true")
    arguments = parser.parse_args()
    commands = json.loads(subprocess.check_output([arguments.program, "describe-commands"]))
    files = {ROOT / path: text for path, text in generated_files(commands).items()}
    stale = [path for path, text in files.items() if not path.exists() or path.read_text() != text]
    if arguments.check and stale:
        sys.exit(f"Run make docs. These files are stale: {', '.join(str(path.relative_to(ROOT)) for path in stale)}")
    for path in stale:
        path.write_text(files[path])


if __name__ == "__main__":
    main()
