"""Members with a GA, against the formulas of Timoshenko's beam, and rigid members that slide."""

import pytest
from running import calculation_of, same

from mdmsym.methods import METHODS
from mdmsym.tasks import actions

PHI = "(12*EI/(GA*L**2))"
UDL = {"type": "udl", "member": "AB", "w": "w"}
TIP = {"type": "joint", "joint": "B", "Fy": "-P"}
TURN = {"type": "settlement", "joint": "A", "rotation": "t"}
POINT = {"type": "point", "member": "AB", "P": "P", "at": "L/4"}


def span(supports, *loads):
    return {
        "joints": {"A": [0, 0], "B": ["L", 0]},
        "supports": dict(zip("AB", supports.split(), strict=False)),
        "members": {"AB": {"EI": "EI", "GA": "GA"}},
        "loads": list(loads),
    }


def found(data, name):
    assert not actions.sheet_document(calculation_of(data, find=[name])).warnings
    return actions.results_as_json(calculation_of(data, find=[name])).value["found"][name]["value"]


@pytest.mark.parametrize(
    ("data", "name", "expected"),
    [
        (span("fixed", TIP), "dy_B", "-P*L**3/(3*EI) - P*L/GA"),
        (span("fixed", TIP), "theta_B", "P*L**2/(2*EI)"),
        (span("fixed", TIP), "U", "P**2*L**3/(6*EI) + P**2*L/(2*GA)"),
        (span("pinned roller", UDL), "dy_AB@L/2", "-5*w*L**4/(384*EI) - w*L**2/(8*GA)"),
        (span("fixed roller", UDL), "M_AB", f"-w*L**2/(2*(4 + {PHI}))"),
        (span("fixed fixed", TURN), "M_AB", f"t*EI/L*(4 + {PHI})/(1 + {PHI})"),
        (span("fixed fixed", TURN), "M_BA", f"t*EI/L*(2 - {PHI})/(1 + {PHI})"),
        (span("fixed fixed", POINT), "M_AB", f"-3*P*L/16*(3/4 + {PHI}/2)/(1 + {PHI})"),
    ],
)
def test_a_formula_of_timoshenkos_beam(data, name, expected):
    assert same(found(data, name), expected)


PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 3], "C": [5, 3], "D": [5, 0]},
    "supports": {"A": "fixed", "D": "pinned"},
    "members": ["AB", "BC", "CD"],
    "every_member": {"EI": 9000, "GA": 20000},
    "loads": [
        {"type": "point", "member": "BC", "P": 30, "at": 2},
        {"type": "udl", "member": "AB", "w": 4, "direction": "right"},
    ],
}


@pytest.mark.parametrize("method", ["cross", "slope-deflection", "force"])
def test_each_hand_method_takes_the_shear_into_account(method):
    assert method in METHODS
    calculation = calculation_of(PORTAL, method=[method], unit_load=["dx_B"], along=True)
    assert not actions.sheet_document(calculation).warnings


def test_a_rigid_member_may_have_a_sliding_end():
    """The slide passes no shear, so the rigid arm takes its own load to B, and holds B level."""
    data = {
        "joints": {"A": [0, 0], "B": ["L", 0], "C": ["L + a", 0]},
        "supports": {"A": "fixed", "C": "fixed"},
        "members": {"AB": "EI", "BC": {"EI": "rigid", "sliding": ["C"]}},
        "loads": [{"type": "udl", "member": "BC", "w": "w"}],
    }
    assert same(found(data, "M_AB"), "-w*a*L/2")
    assert same(found(data, "dy_B"), "-w*a*L**3/(12*EI)")
