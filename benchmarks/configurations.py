"""Lists the configurations of an ablation, from the options that pbopt's help names."""
import re
import shlex
import subprocess
from dataclasses import dataclass

BASE, DEFAULT, PRESET = "base", "default", "preset"

# An option's entry runs to the next line that starts with an option, or with no indent.
ENTRY = re.compile(r"^ {1,6}(?:-\w, )?--([\w-]+)(.*(?:\n(?: {7}| +[^ \n-]).*)*)", re.MULTILINE)
VALUES = re.compile(r"\[?=([a-z\d-]+(?:\|\s*[a-z\d-]+)+)")
DEFAULT_VALUE = re.compile(r"\(default:\s+([a-z\d-]+)\)")


@dataclass(frozen=True)
class Option:
    values: list[str]  # none for a flag or a number
    default: str | None


@dataclass(frozen=True)
class Configuration:
    """One row of the report. Rows with the same arguments share their runs."""
    option: str  # nothing for the default and the base
    value: str
    solver: str  # the name that its runs go by
    arguments: tuple[str, ...]

    @property
    def name(self) -> str:
        return f"{self.option}={self.value}" if self.option else self.value


def parse_help(text: str) -> dict[str, Option]:
    options = {}
    for name, rest in ENTRY.findall(text):
        values, default = VALUES.match(rest), DEFAULT_VALUE.search(rest)
        options[name] = Option(re.split(r"\|\s*", values[1]) if values else [],
                               default[1] if default else None)
    return options


def read_help(program: str, argument: str) -> dict[str, Option]:
    result = subprocess.run([program, argument], stdin=subprocess.DEVNULL, capture_output=True,
                            text=True, errors="replace", check=False)
    if result.returncode != 0:
        raise ValueError(f"{program} {argument} exits {result.returncode}")
    return parse_help(result.stdout)


def parse_base(text: str, options: dict[str, Option]) -> dict[str, str]:
    """Checked here, as a slip would otherwise fail every run, one by one."""
    base = {}
    for word in shlex.split(text):
        if not (match := re.fullmatch(r"--([\w-]+)=(.+)", word)):
            raise ValueError(f"--base: expected --NAME=VALUE, not {word}")
        name, value = match.groups()
        if name not in options or value not in (options[name].values or [value]):
            raise ValueError(f"--base: pbopt --help=all does not list {word}")
        base[name] = value
    return base


def spell(settings: dict[str, str]) -> tuple[str, ...]:
    return tuple(f"--{name}={value}" for name, value in settings.items())


def list_configurations(program: str, base_text: str) -> list[Configuration]:
    """The default, the base, the base with each value of each strategy, and the presets."""
    options, everyday = read_help(program, "--help=all"), read_help(program, "--help")
    base = parse_base(base_text, options)
    rows = [Configuration("", DEFAULT, DEFAULT, ()), Configuration("", BASE, BASE, spell(base))]
    for name, option in options.items():
        if name in everyday or name == PRESET:
            continue
        # A preset hides which values the base has.
        in_base = base.get(name, None if PRESET in base else option.default)
        rows += [Configuration(name, value, BASE, spell(base)) if value == in_base else
                 Configuration(name, value, f"{name}={value}", spell(base | {name: value}))
                 for value in option.values]
    if presets := options.get(PRESET):
        rows += [Configuration(PRESET, value, DEFAULT, ()) if value == DEFAULT else
                 Configuration(PRESET, value, f"{PRESET}={value}", spell({PRESET: value}))
                 for value in presets.values]
    return rows
