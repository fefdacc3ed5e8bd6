"""Packs a rucksack, and then asks what if, why not, and what else."""
import pbopt

CAPACITY = 9
# By name: the weight and the value.
ITEMS = {"tent": (4, 9), "stove": (2, 4), "gas": (1, 1), "rope": (3, 5), "guitar": (5, 6)}

model = pbopt.Model()
take = {name: model.bool_var(name) for name in ITEMS}
model.add(sum(weight * take[name] for name, (weight, _) in ITEMS.items()) <= CAPACITY, "weight")
model.add(take["stove"] <= take["gas"], "the stove needs gas")
model.add(take["tent"] == 1, "shelter")
model.maximize(sum(value * take[name] for name, (_, value) in ITEMS.items()))


def packed(solution: pbopt.Solution) -> str:
    return " ".join(name for name in ITEMS if solution[take[name]])


best = model.solve(solutions="all")
for line in sorted(map(packed, best.solutions)):
    print(f"worth {best.objective}: {line}")

cooking = model.solve(assume=[take["stove"]])
print(f"with the stove, worth {cooking.objective}: {packed(cooking)}")

if model.solve(assume=[take["guitar"], take["rope"]]).status == "unsatisfiable":
    print("guitar and rope break:", *(row.name for row in model.explain().conflict))
