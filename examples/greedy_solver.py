"""A solver for `borda` that is wrong on purpose: it stops at a local optimum.

ogasp judge corpus --problem borda --tier tiny -- python examples/greedy_solver.py {}
"""

import json
import sys

with open(sys.argv[1], encoding="utf-8") as file:
    instance = json.load(file)
votes = {agent["name"]: [tuple(pair) for pair in agent["vote"]] for agent in instance["agents"]}
top = len(instance["activities"]) * len(votes)


def score(assignment):
    """The Borda score; or -1 if somebody prefers void to their group."""
    total, taken = 0, list(assignment.values())
    for agent, activity in assignment.items():
        ranking = [*votes[agent], None]
        outcome = None if activity is None else (activity, taken.count(activity))
        if outcome not in ranking:
            return -1
        total += top - ranking.index(outcome)
    return total


current = dict.fromkeys(votes)
while True:
    moves = [{**current, agent: activity} for agent in votes for activity, _ in votes[agent]]
    if (better := max([current, *moves], key=score)) is current:
        break
    current = better

if score(current) >= instance["question"].get("at_least", 0):
    print(json.dumps({"answer": "yes", "assignment": current}))
else:
    print(json.dumps({"answer": "no"}))
