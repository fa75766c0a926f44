"""What every hand method provides."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, TypeAlias

from mdmsym.algebra import Scalar
from mdmsym.analysis import Solution, Structure
from mdmsym.errors import InputError
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Found, Given, Known, Step
from mdmsym.methods.options import Options
from mdmsym.methods.record import Detail, Record, Section
from mdmsym.methods.steps.results import HandResult
from mdmsym.model import MemberLoad
from mdmsym.selfcheck import Check
from mdmsym.selfcheck.lines import check_worked_lines

Data: TypeAlias = dict[str, Any]
"""Part of the JSON: dictionaries and lists that hold text, member ends and values."""


@dataclass(frozen=True)
class Turning:
    """A clockwise moment or rotation, whose sign follows the reader's convention."""

    value: Scalar


class Working(ABC):
    """One method, worked for one or more sets of loads on one frame, with one set of factors.

    A method takes its loads from each solution, and finds the end moments by its own steps.
    """

    name: ClassVar[str]
    works_cases_apart: ClassVar[bool] = False
    """Whether it shows each load case alone too, even where no combination calls for that."""
    finds_reactions: ClassVar[bool] = False
    """Whether its record has the reactions, so that the sheet need not find them afterwards."""
    finds_elastic_forces: ClassVar[bool] = False
    """Whether it has the tensions of the members with an EA."""
    finds_rigid_moments: ClassVar[bool] = False
    """Whether it has the moments of rigid members, which the others leave to equilibrium."""

    uses_dummy_loads: ClassVar[bool] = False
    """Whether it finds a movement from the strain energy, where the others use a unit load."""

    def __init__(self, solutions: Sequence[Solution], options: Options) -> None:
        self.solutions, self.options = solutions, options
        self.structure, self.frame = solutions[0].structure, solutions[0].frame
        self.refuse_if_unfit(self.structure)

    @classmethod
    def refusal(cls, structure: Structure) -> str | None:
        """The reason why it cannot solve this structure, and which method can; or else None."""
        return None

    @classmethod
    def refuse_if_unfit(cls, structure: Structure) -> None:
        if reason := cls.refusal(structure):
            raise InputError(f"the method {cls.name} cannot solve this frame: {reason}")

    @property
    @abstractmethod
    def title(self) -> Say: ...

    @property
    @abstractmethod
    def reason(self) -> Say:
        """The sentence that says how the frame is going to be solved."""

    @abstractmethod
    def results(self, detail: Detail) -> Sequence[HandResult]:
        """The end moments that the record at this detail reaches, for each of the `solutions`."""

    @abstractmethod
    def record(self, detail: Detail) -> Record:
        """The working, for a sheet or a terminal."""

    @property
    @abstractmethod
    def own_keys(self) -> Data:
        """The method's own keys of the JSON, for the first solution. Each value is a `Known`."""

    def data(self) -> Data:
        """The method's `own_keys`, with each value as a scalar or a `Turning`."""
        return {key: values_of(entry) for key, entry in self.own_keys.items()}

    def check_of_the_data(self) -> Check:
        """The check of every value in `data`. It is the one that a sheet's values get."""
        return check_worked_lines(_quantities_in(self.own_keys), self.frame.point)

    def section(self, title: Say) -> Section:
        """The heading of a part that is worked again for each set of loads."""
        return Section(title, 1 if len(self.solutions) == 1 else 2)

    def case_heading(self, solution: Solution) -> Record:
        if len(self.solutions) > 1 and solution.case is None:
            yield Section(Say("case.together"))
        elif (
            len(self.solutions) > 1
            and any(load.pattern for load in solution.loading.loads)
            and solution.case not in self.frame.cases
        ):
            load = solution.loading.loads[0]
            place = load.on if isinstance(load, MemberLoad) else load.joint
            yield Section(
                Say("case.patterned", noun=load.noun, place=place, name=str(solution.case))
            )
        elif len(self.solutions) > 1:
            yield Section(Say("case.alone", case=str(solution.case)))


def values_of(data: Any) -> Any:
    """The same dictionaries and lists, with each quantity's value in place of the quantity."""
    match data:
        case Given() | Step():
            return Turning(data.value) if data.turns else data.value
        case dict():
            return {key: values_of(value) for key, value in data.items()}
        case list():
            return list(map(values_of, data))
    return data


def _quantities_in(data: object) -> Iterator[Known]:
    match data:
        case Given() | Step():
            yield data
        case Scalar():
            yield Found(data)  # A bare number is tied to nothing, so it fails.
        case dict():
            yield from _quantities_in(list(data.values()))
        case list():
            for item in data:
                yield from _quantities_in(item)
