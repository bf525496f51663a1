"""Theorems 3 and 5 and `mir-dec`: a favourite wins, unless a witness starts a cycle."""

from collections.abc import Sequence
from itertools import pairwise

import ogasp
from ogasp import CNF, X3C, Assignment, Instance
from reductions import REDUCTIONS
from verification.explain import sources
from verification.explain.story import Story
from verification.explain.wording import ballot, listed, seating
from verification.pictures import reduction_graph, ring
from verification.pictures.gadgets import Gadget

SEARCHED = 1000
"""Up to this many agents, an oracle also rules out all the assignments that are not shown."""


def tell(story: Story, source: CNF | X3C) -> None:
    reduction = REDUCTIONS[story.claim]
    assert reduction.favourite
    assert reduction.forward
    witness = sources.source_step(story, source)
    target, gadgets = sources.construction_step(story, source)
    assert target.question
    favourite = reduction.favourite(source)
    if isinstance(source, CNF):
        story.draw = lambda: ring(source, witness)
        names = "closed", "open"
        who = "the closed ring, in which each s blocks a station, and every worker is at home"
        across = (
            "Open the ring: each s blocks a home. Variable workers block their false literals, "
            "and clause workers go to true ones."
        )
    else:
        names, who = ("all at c", "the cover"), "everybody at c"
        across = "Each element agent goes to the set that covers it."
    story.step(
        "The favourite",
        f"One assignment is built to win: {who}. It places {ogasp.placed(favourite):,} of "
        f"{len(target.agents):,} agents. Only a witness of the source can unseat it, and then "
        "nothing wins. So the reduction flips the answer, which is why it shows coNP-hardness.",
    )
    if witness is None:
        _no(story, source, target, favourite, names[0])
        return

    challenger = reduction.forward(source, witness)
    story.step("Carry the witness across", across)
    sources.show_assignment(story, gadgets, challenger)
    story.facts["majority"] = _contest(story, target, challenger, favourite, *reversed(names))
    cycle = {names[1]: challenger}
    if isinstance(source, CNF):
        cycle |= _swaps(story, challenger, gadgets)
        order = [*cycle, names[1]]
    else:
        story.step(
            "But the cover does not win either",
            "The bait beats it: its agents go to b. And everybody at c beats that.",
        )
        cycle |= {"the bait": _bait(source, target), names[0]: favourite}
        order = [*cycle]
        story.draw = lambda: reduction_graph(story.claim, source, challenger)
    for loser, winner in pairwise(order):
        _contest(story, target, cycle[winner], cycle[loser], winner, loser)
    story.say("That closes a cycle, so none of these wins.")
    if not story.searches(target, SEARCHED):
        return
    story.ensure(story.solve(target) is None, "no assignment wins")
    story.facts["winner"] = False
    story.say(
        "A solver that sees only the votes confirms that nothing else wins either. The source is a "
        "yes-instance, and the target a no-instance."
    )
    rival = story.rival(target, target.question, favourite)
    story.ensure(rival is not None, "the favourite has a rival")
    ayes, noes = ogasp.majority(target, rival, favourite)
    what = f"a challenger to the favourite, with {ayes:,} votes to {noes:,}"
    sources.back_step(story, source, rival, what)


def _contest(
    story: Story, target: Instance, one: Assignment, other: Assignment, *labels: str
) -> list[int]:
    """Show that `one` beats `other`, and give the count."""
    assert target.question
    beats = ogasp.is_rival(target, one, other, target.question.problem, weak=True)
    story.ensure(beats, f"{labels[0]} beats {labels[1]}")
    ayes, noes = ogasp.majority(target, one, other)
    heading = f"“{labels[0]}” beats “{labels[1]}” by {ayes:,} to {noes:,}"
    story.show([heading, *(f"  {line}" for line in ballot(target, one, other, *labels))])
    return [ayes, noes]


def _bait(source: X3C, target: Instance) -> Assignment:
    """All element agents but the last at b. The others take their fallback, if they have one."""
    own = {i: f"f{i}" for i in target.agents if f"f{i}" in target.activity_number}
    return {**own, **dict.fromkeys(target.agents[: source.universe_size - 1], "b")}


def _swaps(story: Story, opened: Assignment, gadgets: Sequence[Gadget]) -> dict[str, Assignment]:
    rivals = next(gadget.agents for gadget in gadgets if gadget.name == "Rivals")
    step_up = {"r": "q", "q": "p", "p": "r"}
    swaps: dict[str, Assignment] = {}
    last = opened
    for label in "one swap", "two swaps":
        last = swaps[label] = {**last, **{i: step_up[str(last[i])] for i in rivals}}
    story.step(
        "But the open ring does not win either",
        "Let the rivals swap round: two move up, and the one at p drops to r.",
    )
    story.show(
        f"{label}: {seating(each, rivals)}" for label, each in {"open": opened, **swaps}.items()
    )
    return swaps


def _no(
    story: Story, source: CNF | X3C, target: Instance, favourite: Assignment, name: str
) -> None:
    assert target.question
    text, tried, stranded = sources.attempt(story, source)
    story.step("What must give", text)
    story.ensure(ogasp.is_individually_rational(target, tried), "the try is individually rational")
    if isinstance(source, CNF):
        story.ensure(ogasp.placed(tried) < ogasp.placed(favourite), "the try places fewer")
        story.say(
            f"Open the ring that way, and {listed(stranded)} can go nowhere: the homes are "
            f"blocked, and so are the false literals. That places {ogasp.placed(tried):,} "
            f"agents, and the closed ring places {ogasp.placed(favourite):,}. So it is not a "
            "maximum assignment, and does not compete."
        )
    else:
        story.draw = lambda: reduction_graph(story.claim, source, tried)
        story.say("Their agents side with the crowd. The bait does no better.")
        story.facts["majority"] = _contest(story, target, favourite, tried, name, "the try")
        _contest(story, target, favourite, _bait(source, target), name, "the bait")
    if not story.searches(target, SEARCHED):
        return
    story.ensure(story.rival(target, target.question, favourite) is None, "the favourite wins")
    story.facts["winner"] = True
    story.say(
        "That was one try. A solver that sees only the votes finds that the favourite beats "
        "every other, so it wins. The source is a no-instance, and the target a yes-instance."
    )
