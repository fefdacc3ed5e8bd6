"""Shell completion offers exactly the options and values of the help."""

import re
import shutil
import subprocess
import unittest

from support.command import PATIENCE, PBOPT, ROOT, CommandTest

ASK_BASH = """source "$1"; shift
COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
_pbopt "$1"; echo "${COMPREPLY[*]}"
"""


@unittest.skipUnless(shutil.which("bash"), "needs bash")
class Bash(CommandTest):
    def offers(self, *words):
        command = ["bash", "-c", ASK_BASH, "bash", ROOT / "completion/pbopt.bash", PBOPT, *words]
        return subprocess.check_output(command, text=True, timeout=PATIENCE).split()

    def test_options(self):
        self.assertEqual(self.offers("-"), [f"--{name}" for name in self.help_values()])
        self.assertEqual(self.offers("--json", "--ti"), ["--timeout"])

    def test_values(self):
        for name, values in self.help_values().items():
            if values:
                choices = values.split("|") if "|" in values else []
                self.assertEqual(self.offers(f"--{name}", "="), choices, name)
        self.assertEqual(self.offers("--format", "=", "w"), ["wbo", "wcnf"])
        self.assertEqual(self.offers("--mode", "c"), ["core"])
        self.assertEqual(self.offers("--help", "="), ["all"])

    def test_files_are_left_to_the_shell(self):
        for words in ([""], ["-o", ""], ["--extended-resolution", "o"]):
            self.assertEqual(self.offers(*words), [])


class Zsh(CommandTest):
    def test_options_and_values(self):
        offered = {}
        script = (ROOT / "completion/_pbopt").read_text()
        for name, value in re.findall(r"--([a-z-]*[a-z])=?-?(?:}')?\[.*\](.*)'", script):
            label, _, action = value.lstrip(":").partition(":")
            offered[name] = "|".join(action[1:-1].split()) if action.startswith("(") else label
        self.assertEqual(offered, {**self.help_values(), "help": "all"})


if __name__ == "__main__":
    unittest.main(verbosity=2)
