"""Includes point down, no engine includes another, and no folders form a circle."""

import re
import unittest
from graphlib import CycleError, TopologicalSorter
from pathlib import Path, PurePosixPath

ROOT = Path(__file__).resolve().parent.parent

# From the top down. A folder may include itself and those after it.
LAYERS = ["mpi", "cli", "check", "opt/api", "opt/queries", "opt/parallel", "opt/schedule",
          "opt/checkpoint", "opt/engines", "opt/problem", "src/simplify", "src/core", "src/proof",
          "src/io", "src/model", "src/base", "include"]
# These may include only what is named.
NARROWED = {"check": {"src/io", "src/model", "src/base"}, "cli": {"include"}}
# The command replaces its files as the library does.
SHARED_WITH_COMMAND = "src/base/replacement.h"
# The parts of VeriPB's statements, and what would spell them without those.
PROOF_SYNTAX = re.compile(r'src/proof/syntax\.h|\btext_(string|bytes|number|integer|literal|name)\('
                          r'|proof->(last|text)\b'
                          r'|"(rup|pol|red|pbc|dom|(def|load)_order|obji|soli?|ia|del id) ')


def layer_of(path):
    return next((layer for layer in LAYERS if path.startswith(layer + "/")), None)


def engine_of(path):
    return path.split("/")[2] if layer_of(path) == "opt/engines" else None


def fault_of(source, header):
    upper, lower = layer_of(source), layer_of(header)
    if upper is None or lower is None:
        return "is in no layer"
    if LAYERS.index(lower) < LAYERS.index(upper):
        return "points upward"
    if upper == "cli" and header == SHARED_WITH_COMMAND:
        return None
    if upper != lower and lower not in NARROWED.get(upper, LAYERS):
        return "reaches too far"
    if upper == lower and engine_of(source) != engine_of(header):
        return "joins two engines"
    return None


def circle_in(includes):
    """Each folder counts apart from those in it."""
    sorter = TopologicalSorter()
    for source, header in includes:
        upper, lower = PurePosixPath(source).parent, PurePosixPath(header).parent
        if upper != lower:
            sorter.add(str(upper), str(lower))
    try:
        sorter.prepare()
    except CycleError as error:
        return error.args[1]
    return None


def sources():
    for top in {layer.split("/")[0] for layer in LAYERS}:
        for path in (ROOT / top).rglob("*"):
            if path.suffix in (".c", ".h", ".inc", ".cpp"):
                yield path.relative_to(ROOT).as_posix(), path.read_text()


def includes():
    for source, text in sources():
        for header in re.findall(r'^\s*#\s*include "(.*)"', text, re.MULTILINE):
            if header != "config.h":
                yield source, "include/" + header if header in ("pbopt.h", "ipamir.h") else header


class Layout(unittest.TestCase):
    def test_every_include_keeps_to_the_layers(self):
        found = list(includes())
        self.assertIn(("opt/schedule/table.c", "opt/engines/linear/linear.h"), found)
        self.assertEqual([f"{source}: {header} {fault_of(source, header)}"
                          for source, header in found if fault_of(source, header)], [])

    def test_no_folders_include_each_other(self):
        self.assertIsNone(circle_in(includes()))

    def test_only_src_proof_writes_veripb(self):
        self.assertEqual([source for source, text in sources()
                          if layer_of(source) not in ("src/proof", "check", "src/io", "cli")
                          and PROOF_SYNTAX.search(text)], [])

    def test_each_kind_of_fault_is_seen(self):
        for source, header, fault in [
            ("opt/engines/lns/lns.c", "opt/schedule/state.h", "points upward"),
            ("src/core/search/search.c", "src/simplify/simplify.h", "points upward"),
            ("opt/engines/lns/lns.c", "opt/engines/local/kernel.h", "joins two engines"),
            ("check/proof.c", "src/core/cdcl.h", "reaches too far"),
            ("opt/stray.c", "src/base/vector.h", "is in no layer"),
            ("opt/engines/lp/tree/tree.c", "opt/engines/lp/cuts/cuts.h", None),
        ]:
            self.assertEqual(fault_of(source, header), fault)
        self.assertTrue(circle_in([("a/x.c", "a/b/y.h"), ("a/b/y.c", "c/z.h"), ("c/z.c", "a/x.h")]))


if __name__ == "__main__":
    unittest.main()
