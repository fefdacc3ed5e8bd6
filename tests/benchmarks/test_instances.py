"""Tests how the benchmarks read, generate and disguise instances, against brute force."""
import io
import re
import unittest
from collections import Counter
from itertools import product
from random import Random

from support.benchmarks import TWO_OF_THREE, InScratchFolder

from dimacs import Formula
from disguise import disguised, write_copies
from generate import write_set
from instance import BLOCK_BYTES, Instance, WrongModel
from sets import Known, read_set
from spelling import Unsupported, make_strict


def parse(text: bytes) -> Instance:
    return Instance(io.BytesIO(make_strict(text).body))


def solution_costs(instance: Instance) -> list[int | None]:
    costs = []
    for model in product(*((number, -number) for number in range(1, instance.variables + 1))):
        try:
            costs.append(instance.cost_of(set(model)))
        except WrongModel:
            pass
    return costs


class SpellingTest(unittest.TestCase):
    def test_strict_text_only_loses_its_comments(self) -> None:
        self.assertEqual(make_strict(b"* #variable= 3\n* a; b\n" + TWO_OF_THREE).body, TWO_OF_THREE)

    def test_other_spellings(self) -> None:
        strict = make_strict(b"max: 2*v7 -1*b;\r\n* note\r\n@c 1 b + 3 ~v7\n<= +2; 1 b > 0; 1 b<1;"
                             b"1 b == 1; >= 0;")
        self.assertEqual(strict.body, b"min: -2 x1 +1 x2 ;\n-1 x2 -3 ~x1 >= -2 ;\n+1 x2 >= 1 ;\n"
                                      b"-1 x2 >= 0 ;\n+1 x2 = 1 ;\n+0 x1 >= 0 ;\n")
        self.assertEqual((strict.original_names, strict.maximises), (["v7", "b"], True))

    def test_products_and_soft_constraints(self) -> None:
        strict = make_strict(b"soft:+9;[ +2 ]3*a*~b 1 c<2;\n1 b a=1;")
        self.assertEqual(strict.body, b"soft: 9 ;\n[2] -3 x1 ~x2 -1 x3 >= -1 ;\n+1 x2 x1 = 1 ;\n")
        self.assertEqual(parse(strict.body).header(),
                         b"* #variable= 3 #constraint= 2 #product= 2 sizeproduct= 4"
                         b" #soft= 1 mincost= 2 maxcost= 2 sumcost= 2\n")

    def test_dimacs(self) -> None:
        cnf = Formula(b"c note\r\np cnf 9  9\r\n1\t-3\r\nc 0\n0 2 0\n%\n0\n", weighted=False)
        self.assertEqual(cnf.strict(), b"p cnf 3 2\n1 -3 0\n2 0\n")
        for text in b"h 1 -2 0\n0 1 0\n7 0\n", b"p wcnf 2 3 50\n51 1 -2 0\n0 1 0 7 0":
            wcnf = Formula(text, weighted=True)
            self.assertEqual(wcnf.strict(), b"h 1 -2 0\n0 1 0\n7 0\n")
            self.assertEqual(wcnf.old_wcnf(), b"p wcnf 2 3 8\n8 1 -2 0\n0 1 0\n7 0\n")
        self.assertEqual(Formula(b"p wcnf 1 1\n5 1 0\n", weighted=True).strict(), b"5 1 0\n")

    def test_refuses_what_is_not_dimacs(self) -> None:
        for text, weighted in [(b"1 2", False), (b"h 1 0", False), (b"1 -0 2 0", False),
                               (b"p wcnf 1 1\n1 1 0", False), (b"p cnf 1 1\n1 0", True),
                               (b"-1 1 0", True), (b"1.5 1 0", True), (b"h 1 0 0", True)]:
            with self.subTest(text), self.assertRaises(Unsupported):
                Formula(text, weighted)

    def test_refuses_what_is_not_opb_or_wbo(self) -> None:
        for text in (b"[1] +1 x1 >= 1 ;\n", b"+1 x1 >= 1", b"p cnf 1 1\n1 0\n", b"+1 x1 != 1 ;\n",
                     b"soft: ;\nmin: +1 x1 ;\n", b"+1.5 x1 >= 1 ;\n", b"x1 x2 >= 1 ;\n",
                     b"min: +1 x1 ;\nmin: +1 x2 ;\n"):
            with self.subTest(text), self.assertRaises(Unsupported):
                make_strict(text)


class InstanceTest(unittest.TestCase):
    def test_agrees_with_direct_evaluation_at_every_width(self) -> None:
        random = Random(1)
        for bits in (2, 31, 53, 63, 200) * 20:
            model = {random.choice((number, -number)) for number in range(1, 6)}
            terms = [(random.randint(-2**bits, 2**bits), random.choice((1, -1)) * number)
                     for number in random.choices(range(1, 6), k=6)]
            text = " ".join(f"{c} {'~' * (literal < 0)}x{abs(literal)}" for c, literal in terms)
            value = sum(c for c, literal in terms if literal in model)
            holds = f"min: {text} ;\n{text} = {value} ;\n{text} >= {value - 1} ;\n"
            self.assertEqual(parse(holds.encode()).cost_of(model), value)
            for fails in f">= {value + 1}", f"= {value + 1}", f"= {value - 1}":
                with self.assertRaisesRegex(WrongModel, "constraint 3 "):
                    parse(f"{holds}{text} {fails} ;\n".encode()).cost_of(model)

    def test_a_product_holds_when_all_its_literals_do(self) -> None:
        instance = parse(b"min: +1 x1 +2 x1 ~x2 +4 x2 x2 x3 +8 x3 ~x3 ;\n-1 ~x1 ~x2 x3 >= 0 ;\n")
        self.assertEqual(solution_costs(instance), [5, 1, 3, 3, 4, 0, 0])
        with self.assertRaisesRegex(WrongModel, "no value for x2"):
            parse(b"+1 x1 ~x2 >= 0 ;\n").cost_of({1})

    def test_a_soft_constraint_costs_its_weight_once_and_the_top_cost_is_too_much(self) -> None:
        rows = b"[2] +5 x1 +5 x2 = 5 ;\n[3] +1 x1 >= 1 ;\n[0] +1 x2 >= 1 ;\n"
        for top, costs in (b"", [2, 0, 3, 5]), (b"6", [2, 0, 3, 5]), (b"5", [2, 0, 3]):
            self.assertEqual(solution_costs(parse(b"soft: %s;\n" % top + rows)), costs)

    def test_clauses_agree_with_direct_evaluation(self) -> None:
        random = Random(2)
        for _ in range(200):
            model = {random.choice((number, -number)) for number in range(1, 4)}
            clauses = [(random.choice(("h", 0, 3, 2**70)),
                        random.choices((1, -1, 2, -2, 3, -3), k=random.randint(0, 3)))
                       for _ in range(random.randint(0, 4))]
            text = "".join(f"{weight} {' '.join(map(str, each))} 0\n" for weight, each in clauses)
            instance = Instance(io.BytesIO(Formula(text.encode(), weighted=True).statements()))
            broken = [weight for weight, each in clauses if model.isdisjoint(each)]
            if "h" in broken:
                self.assertRaisesRegex(WrongModel, "violated", instance.cost_of, model)
            else:
                self.assertEqual(instance.cost_of(model), sum(broken))

    def test_checks_beyond_the_first_block(self) -> None:
        rows = BLOCK_BYTES // 10
        with self.assertRaisesRegex(WrongModel, f"constraint {rows + 1} "):
            parse(b"+1 x1 >= 1 ;\n" * rows + b"+1 x3 >= 1 ;\n").cost_of({1, -3})

    def test_tells_clauses(self) -> None:
        for text, clausal in [(b"+1 x1 -1 x2 >= 0", True), (b"+3 x1 +2 ~x2 >= 2", True),
                              (b"+1 x1 +1 x2 = 1", True), (b"+1 x1 +1 x1 +2 x2 >= 2", True),
                              (b"+1 x1 +1 x2 +1 x3 = 1", False), (b"+2 x1 +1 x2 +1 x3 >= 2", False),
                              (b"-1 x1 -1 x2 -1 x3 >= -1", False), (b"+1 x1 x2 >= 1", False)]:
            self.assertEqual(parse(text + b" ;\n").is_clausal(), clausal, text)

    def test_least_cost(self) -> None:
        self.assertEqual(parse(b"min: -3 x1 +2 x2 -4 ~x3 ;\n").least_cost(), -7)
        self.assertIsNone(parse(b"+1 x1 >= 1 ;\n").least_cost())


class GeneratorTest(InScratchFolder):
    def test_known_results_agree_with_brute_force(self) -> None:
        requests = [("pigeonhole", 2), ("pigeonhole", 3), ("knapsack", 2), ("knapsack", 9),
                    ("covering", 7), ("tseitin", 2), ("tseitin", 5), ("tseitin-even", 5),
                    ("urquhart", 2), ("urquhart", 3)]
        for seed in range(3):
            for entry in read_set(write_set(self.folder, requests, seed)):
                with self.subTest(entry.name):
                    costs = solution_costs(parse(entry.path.read_bytes()))
                    self.assertEqual(not costs, entry.known.status == "UNSAT")
                    if entry.name.startswith("knapsack"):
                        self.assertEqual(entry.known, Known("OPT", min(c or 0 for c in costs)))

    def test_urquhart_formulas_are_odd_parities_on_a_graph_of_bounded_degree(self) -> None:
        entries = read_set(write_set(self.folder, [("urquhart", 9)], 3, count=4))
        self.assertEqual([entry.name for entry in entries],
                         [f"urquhart-9-seed{seed}.opb" for seed in (3, 4, 5, 6)])
        for entry in entries:
            self.assertTrue(parse(entry.path.read_bytes()).is_clausal())
            clauses = entry.path.read_text().splitlines()[1:]
            charges = {tuple(re.findall(r"x\d+", clause)): (clause.count("-1 x") + 1) % 2
                       for clause in clauses}
            self.assertEqual((len(charges), sum(charges.values()) % 2), (18, 1))
            self.assertEqual(len(set(clauses)), sum(2 ** (len(edges) - 1) for edges in charges))
            self.assertLessEqual(max(map(len, charges)), 7)
            self.assertEqual(Counter(edge for edges in charges for edge in edges),
                             {f"x{number}": 2 for number in range(1, 44)})

    def test_the_seed_decides_the_instance(self) -> None:
        first, again, other = (
            read_set(write_set(self.folder, [("covering", 30)], seed))[0].path.read_bytes()
            for seed in (1, 1, 2))
        self.assertEqual(first, again)
        self.assertNotEqual(first, other)


class DisguiseTest(InScratchFolder):
    def test_every_solution_stays_and_its_cost_is_scaled(self) -> None:
        text = (b"max: -1 a -2 b +4 c d ;\n+3 a +2 ~b -2 c +1 d >= 2 ;\n+1 a +1 b +1 e = 1 ;\n"
                b"+2 c +1 d e <= 2 ;\n")
        costs = solution_costs(parse(text))
        copies = [disguised(text, Known("OPT", 1), Random(seed)) for seed in range(40)]
        for copy, known in copies:
            self.assertCountEqual(solution_costs(parse(copy)), [known.cost * c for c in costs])
        self.assertGreater(len(set(costs)), 2)
        self.assertEqual(len(set(copies)), len(copies))
        self.assertTrue(any(re.search(rb"\d{20}", copy) for copy, _ in copies))

    def test_the_new_set_has_the_results_that_follow(self) -> None:
        entries = read_set(write_set(self.folder, [("knapsack", 6), ("pigeonhole", 2)], 0))
        knapsack, pigeonhole = read_set(write_copies(entries, self.folder / "copies", 1))
        least = min(solution_costs(parse(knapsack.path.read_bytes())))
        self.assertEqual(knapsack.known, Known("OPT", least))
        self.assertEqual(pigeonhole.known, Known("UNSAT"))
        self.assertEqual(solution_costs(parse(pigeonhole.path.read_bytes())), [])


if __name__ == "__main__":
    unittest.main()
