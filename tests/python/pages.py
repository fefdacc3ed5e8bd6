"""The Python in the pages, and what the examples print."""

import re

EXAMPLE_OUTPUTS = {
    "camping": "worth 15: tent gas rope\nworth 15: tent guitar\n"
               "with the stove, worth 14: tent stove gas\nguitar and rope break: weight shelter\n",
    "workshop": "Optimal 162.5\nchairs 5.0\nhours 11.0\ntables 4.0\n",
}


def code_blocks(page):
    return re.findall(r"^```python\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def promised_output(code):
    """A comment after a call of print() is its output."""
    return "".join(re.findall(r"^ *print\(.*\) +# (.*\n)", code, re.MULTILINE))
