"""Edge cases: the inputs that a solver's author forgets. The oracles supply their answers."""

import ogasp
from ogasp import CNF, X3C, Instance

_VOTES = {
    "one-agent": "1: (a,1) > (b,1)",
    "one-empty-vote": "1: (a,2) > (b,1)\n2: void\n3: (a,2..1)",
    "all-votes-empty": "activities: a, b\n1: void\n2: void",
    "nothing-can-run": "1: (a,2..3)\n2: (b,2..3)\n3: (c,3)",
    "tie-for-one-seat": "1: (a,1)\n2: (a,1)",
    "tie-between-groups": "1: (a,2) > (b,2)\n2: (b,2) > (a,2)",
    "majority-cycle": "activities: a, b, c\n1: (a..c,3)\n2: (b..c,3) > (a,3)\n3: (c,3) > (a..b,3)",
    "same-votes": "activities: a, b, c\n1: (a..c,1)\n2: (a..c,1)\n3: (a..c,1)",
    "everybody-or-nobody": "1: (a,4)\n2: (a,4)\n3: (a,4)\n4: (a,4)",
    "gap-in-sizes": "1: (a,3) > (a,1)\n2: (a,3) > (a,1)\n3: (b,1) > (a,3)",
    "void-scores-higher": "1: (a,1) > (b,2..3) > (c,2..3) > (a,2)\n2: (a,2)\n3: void",
    "unranked-activity": "activities: a, b, c, d\n1: (c,2) > (a,1)\n2: (a,1) > (c,2)",
    "awkward-names": (
        '"Zoë \\"Z\\" Ng": ("tea, then cake",2) > (登山,1)\n"0": ("1",1) > ("tea, then cake",2)'
    ),
}

FORMULAS = {
    "no-variables": CNF(0, ()),
    "no-clauses": CNF(3, ()),
    "empty-clause": CNF(2, ((1, 2), ())),
    "one-variable": CNF(1, ((-1,),)),
    "opposite-units": CNF(1, ((1,), (-1,))),
    "tautology": CNF(2, ((1, -1), (-2, 2, 1), (-1,))),
    "repeated-literals": CNF(2, ((1, 1), (-1, 2, -1), (-2, -2, -2))),
    "repeated-clauses": CNF(2, ((1, 2), (1, 2), (-1,), (-2,), (-1,))),
    "unused-variables": CNF(8, ((2, -5), (5,))),
    "every-clause": CNF(2, ((1, 2), (1, -2), (-1, 2), (-1, -2))),
}

COVERS = {
    "empty-universe": X3C(0, ()),
    "no-sets": X3C(3, ()),
    "one-set": X3C(3, ((0, 1, 2),)),
    "repeated-set": X3C(6, ((0, 1, 2), (0, 1, 2), (3, 4, 5))),
    "element-in-no-set": X3C(6, ((0, 1, 2), (2, 3, 4), (1, 3, 4))),
    "only-overlaps-cover": X3C(6, ((0, 1, 2), (2, 3, 4), (0, 4, 5))),
}


def profiles() -> dict[str, Instance]:
    return {name: ogasp.loads(text, f"{name}.gasp", Instance) for name, text in _VOTES.items()}
