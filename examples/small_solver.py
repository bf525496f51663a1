"""An exact solver for `borda` and `max-ir`, by branch and bound, in the standard library alone.

ogasp judge corpus --problem borda --tier tiny -- python examples/small_solver.py {}
"""

import json
import sys

with open(sys.argv[1], encoding="utf-8") as file:
    instance = json.load(file)
votes = {agent["name"]: [tuple(pair) for pair in agent["vote"]] for agent in instance["agents"]}
question = instance["question"]

agents = list(votes)
borda = question["problem"] == "borda"
perfect = len(instance["activities"]) * len(agents) ** 2 if borda else len(agents)


def search(chosen, loss, budget):
    """The cheapest (loss, choices) within the budget that extends these choices, or None."""
    groups = set(chosen) - {None}
    empty_seats = [size - chosen.count((activity, size)) for activity, size in groups]
    if loss > budget or min(empty_seats, default=0) < 0:
        return None
    if sum(empty_seats) > len(agents) - len(chosen) or len(dict(groups)) < len(groups):
        return None  # too few agents are left, or an activity has two sizes
    if len(chosen) == len(agents):
        return loss, chosen
    best = None
    for position, pair in enumerate([*votes[agents[len(chosen)]], None]):
        if found := search([*chosen, pair], loss + (position if borda else pair is None), budget):
            best, budget = found, found[0] - 1
    return best


if found := search([], 0, perfect - question.get("at_least", 0)):
    loss, chosen = found
    assignment = {agent: pair and pair[0] for agent, pair in zip(agents, chosen, strict=True)}
    print(json.dumps({"answer": "yes", "assignment": assignment, "score": perfect - loss}))
else:
    print(json.dumps({"answer": "no"}))
