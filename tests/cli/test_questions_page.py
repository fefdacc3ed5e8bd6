"""The commands of docs/questions.md print what the page shows."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from support.command import PATIENCE, PBOPT, ROOT

PAGE = (ROOT / "docs/questions.md").read_text(encoding="utf-8")


def essence(output):
    """Without what the course of the search decides: improvements, and the order of lists."""
    answer = re.sub(r"^o .*\n(?=o )", "", output, flags=re.MULTILINE)
    return sorted(sorted(line.split()) if line.startswith("c core") else line.split()
                  for line in answer.splitlines())


class Page(unittest.TestCase):
    def test_each_command(self):
        sessions = re.findall(r"^\$ ([^\n]*)\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL)
        self.assertGreaterEqual(len(sessions), 8)
        path = f"{Path(PBOPT).resolve().parent}{os.pathsep}{os.environ['PATH']}"
        for command, shown in sessions:
            with self.subTest(command):
                result = subprocess.run(["sh", "-c", command], cwd=ROOT, capture_output=True,
                                        env={**os.environ, "PATH": path}, text=True,
                                        timeout=PATIENCE, check=False)
                self.assertEqual((essence(result.stdout), result.stderr), (essence(shown), ""))


if __name__ == "__main__":
    unittest.main(verbosity=2)
