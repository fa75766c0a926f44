"""The list of the hand methods, and the choice of one for a frame."""

from collections.abc import Sequence

from mdmsym.analysis import Solution
from mdmsym.errors import InputError
from mdmsym.hints import suggest
from mdmsym.method_names import method_called
from mdmsym.methods.castigliano import Castigliano
from mdmsym.methods.cross.factors import Factors
from mdmsym.methods.cross.method import MomentDistribution
from mdmsym.methods.elimination import MOST_UNKNOWNS_SHOWN
from mdmsym.methods.force.method import ForceMethod
from mdmsym.methods.kani.method import Kani
from mdmsym.methods.method import Working
from mdmsym.methods.options import Options
from mdmsym.methods.slope_deflection import SlopeDeflection
from mdmsym.methods.statics import ByStatics
from mdmsym.methods.steps.determinacy import Determinacy
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.stiffness.method import StiffnessMethod
from mdmsym.methods.three_moment import ThreeMomentMethod
from mdmsym.methods.wiesinger_lee.method import WiesingerLee

_METHODS: list[type[Working]] = [
    MomentDistribution,
    WiesingerLee,
    Kani,
    SlopeDeflection,
    StiffnessMethod,
    ThreeMomentMethod,
    ForceMethod,
    Castigliano,
    ByStatics,
]
METHODS = {method.name: method for method in _METHODS}

_MOST_SWAYS_WITH_TIES = 3
"""The most sways, in a frame whose members stretch, for which tables are still a help."""


def find_method(name: str) -> type[Working]:
    if (known := method_called(str(name))) not in METHODS:
        raise InputError(f'unknown method "{name}"; {suggest(str(name), METHODS)}')
    return METHODS[known]


def work(solutions: Sequence[Solution], method: str, options: Options) -> Working:
    return find_method(method)(solutions, options)


def usual_method(solution: Solution) -> str:
    """The method that suits a frame: a distribution, unless its table would be unreadable."""
    if solution.structure.needs_flexibility:
        return ForceMethod.name if Determinacy(solution.frame).degree else ByStatics.name
    has_many_ties = len(solution.sways) > _MOST_SWAYS_WITH_TIES and any(
        member.EA is not None for member in solution.frame.members
    )
    if has_many_ties or MomentDistribution.refusal(solution.structure):
        return SlopeDeflection.name
    equations = HandEquations(solution.structure, modified=True)
    ratios = list(Factors(equations).distribution_factors.values())
    for mode in equations.modes:
        ratios += equations.sway_ratios(mode)
    if any(ratio.symbols for ratio in ratios):
        return SlopeDeflection.name
    has_several_sways = len(equations.modes) > 1 and any(solution.sways)
    return WiesingerLee.name if has_several_sways else MomentDistribution.name


def method_for_a_sheet(solution: Solution) -> str:
    """The method that a teacher would use, which may be statics or the force method."""
    frame = solution.frame
    if not (degree := Determinacy(frame).degree):
        return ByStatics.name
    has_ties = any(member.is_bar and member.EA is not None for member in frame.members)
    if has_ties and degree <= MOST_UNKNOWNS_SHOWN and not ForceMethod.refusal(solution.structure):
        return ForceMethod.name
    return usual_method(solution)
