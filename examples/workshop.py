"""Solves a PuLP model with pbopt."""
import pulp  # type: ignore[import]

import pbopt

problem = pulp.LpProblem("workshop", pulp.LpMaximize)
chairs = pulp.LpVariable("chairs", 0, cat="Integer")
tables = pulp.LpVariable("tables", 0, cat="Integer")
hours = pulp.LpVariable("hours", 0, 11)
problem += 12.5 * chairs + 30 * tables - 20
problem += 2 * chairs + 7.5 * tables <= 40, "wood"
problem += chairs + 1.5 * tables == hours, "work"

problem.solve(pbopt.pulp.PBOPT(timeLimit=5, msg=False))
print(pulp.LpStatus[problem.status], pulp.value(problem.objective))
for variable in problem.variables():
    print(variable.name, variable.varValue)
