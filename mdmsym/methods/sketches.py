"""The figures that a working can ask for. It says what to show, and not how."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from mdmsym.analysis import Solution, Structure
from mdmsym.analysis.equilibrium import Action
from mdmsym.analysis.kinematics import SwayMode
from mdmsym.analysis.released import Released, State
from mdmsym.formulas.steps import Known, Name
from mdmsym.model import End, Load, Member


@dataclass(frozen=True)
class ProppedFrame:
    structure: Structure
    loads: Sequence[Load]
    forces: Sequence[Name]


@dataclass(frozen=True)
class Sway:
    """A sway mode, with its `number`. It moves by `amount`, forwards if `sign` is 1."""

    structure: Structure
    mode: SwayMode
    number: int
    amount: Name
    sign: int = 1
    released: Collection[End] = ()
    """The ends that are pinned or hinged, and so turn as the frame sways."""


@dataclass(frozen=True)
class DisplacementDiagram:
    sway: Sway


@dataclass(frozen=True)
class FreeBodyDiagram:
    solution: Solution
    member: Member


@dataclass(frozen=True)
class Reactions:
    solution: Solution


@dataclass(frozen=True)
class ReleasedStructure:
    released: Released
    names: Sequence[Name]


@dataclass(frozen=True)
class StateDiagram:
    """The diagram called `name`, on a `released` structure or on the whole one.

    It is of the loads, unless its `cause` is a unit load, or one unit of the `redundant` so named.
    """

    released: Released | None
    state: State
    name: Name
    cause: Action | None = None
    redundant: Name | None = None


@dataclass(frozen=True)
class Freedoms:
    """The freedoms of the stiffness method, each as the action that works through it, in order."""

    actions: Sequence[Action]


@dataclass(frozen=True)
class KaniScheme:
    """The numbers of Kani's scheme. Each end has its `contributions` in some of the cycles."""

    restraints: Mapping[str, Known]
    factors: Mapping[End, Known]
    fixed: Mapping[End, Known]
    contributions: Mapping[End, Sequence[Known]]
    displacements: Mapping[End, Known]


Sketch: TypeAlias = (
    Freedoms
    | KaniScheme
    | ProppedFrame
    | Sway
    | DisplacementDiagram
    | FreeBodyDiagram
    | Reactions
    | ReleasedStructure
    | StateDiagram
)
