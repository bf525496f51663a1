"""What a newcomer has to know first."""

from ogasp import Question

MODEL = (
    "In o-GASP, agents are to be assigned to activities, at most one each. An agent cares about "
    "the activity and about the size of its group, so its vote ranks pairs: (a,2) is activity a "
    "with two agents in all. The vote ends at void, which is doing nothing. An assignment is "
    "individually rational if nobody would rather do nothing. No other assignment counts."
)

SIZE_RUNS = "A run of sizes is folded: (a,1..3) means (a,1) > (a,2) > (a,3)."
ACTIVITY_RUNS = "So is a long run of activities, as in (d1..d9,1)."

PREFERENCES = {
    "increasing": "Preferences are increasing if everybody likes larger groups better.",
    "decreasing": "Preferences are decreasing if everybody likes smaller groups better.",
}

ORIGINS = {
    "printed": "This is in the paper: ",
    "rebuilt from the proof": "The construction is the paper's, with the votes rebuilt from the "
    "text of the proof: ",
    "ours": "The proof shown here is ours, and is not in the paper: ",
}

PAPER = (
    "Andreas Darmann, “Borda, Condorcet, and Pareto optimality in ordinal group activity "
    "selection”."
)


def meaning(*questions: Question) -> str:
    """What the questions ask."""
    parts = [_BEATS] * questions[0].is_condorcet
    for question in questions:
        wins = "loses to no other (the weak variant)" if question.weak else "beats every other"
        parts.append(_MEANINGS[question.problem].format(wins=wins))
    return " ".join(parts)


_BEATS = "One assignment beats another if more agents prefer it than prefer the other."
_MEANINGS = {
    "borda": "An agent gives an assignment one point for each alternative that it ranks below its "
    "own. The sum is the Borda score. MAX BORDA asks whether some assignment reaches a bound.",
    "pareto": "One assignment dominates another if somebody prefers it and nobody prefers the "
    "other. An assignment is Pareto optimal if nothing dominates it.",
    "ir-condorcet": "An assignment is IR-Condorcet, a winner, if it {wins}. There may be none.",
    "mir-condorcet": "For MIR-Condorcet, only the maximum assignments compete: those that place as "
    "many agents as possible. A winner is one of them that {wins}. There may be none.",
}
