"""What slope-deflection and the two distributions share: each starts from locked joints."""

from abc import abstractmethod
from functools import cached_property

from mdmsym.analysis import Structure
from mdmsym.analysis.equations import without_equations
from mdmsym.analysis.loading import Loading
from mdmsym.formulas.statements import Say
from mdmsym.methods.method import Working
from mdmsym.methods.record import Detail, Once, Record, Section
from mdmsym.methods.steps.determinacy import Determinacy
from mdmsym.methods.steps.equations import HandEquations


class DisplacementMethod(Working):
    """A method that finds the fixed-end moments, and then lets the joints turn and sway."""

    @classmethod
    def refusal(cls, structure: Structure) -> str | None:
        if reason := without_equations(structure):
            other = "force" if Determinacy(structure.frame).degree else "statics"
            return f"{reason}; use the method {other}"
        return cls.own_refusal(structure)

    @classmethod
    def own_refusal(cls, structure: Structure) -> str | None:
        """Any further reason, for a structure that has slope-deflection equations."""
        return None

    @cached_property
    def equations(self) -> HandEquations:
        return HandEquations(self.structure, self.options.stiffness == "modified")

    @abstractmethod
    def record_of_the_frame(self, detail: Detail) -> Record:
        """The part of the working that every set of loads shares."""

    @abstractmethod
    def record_of_a_case(self, index: int, detail: Detail) -> Record:
        """The working for one of the `solutions`, after its fixed-end moments."""

    def record(self, detail: Detail) -> Record:
        """The working in the textbook's order, but with what several load cases share first."""
        is_alone = len(self.solutions) == 1
        yield from self._constants()
        if is_alone:
            yield from self._fixed_end_moments(self.solutions[0].loading, detail)
        yield from self.record_of_the_frame(detail)
        for index, solution in enumerate(self.solutions):
            yield from self.case_heading(solution)
            if not is_alone:
                yield from self._fixed_end_moments(solution.loading, detail)
            yield from self.record_of_a_case(index, detail)

    def _constants(self) -> Record:
        ends = set(self.equations.ends) - self.structure.hanging
        items = [
            item
            for constants in self.equations.constants.values()
            if constants.span.EI is None and constants.span.ends[0] in ends
            for item in constants.record()
        ]
        if items:
            yield Once("constants", [Section(Say("constants.title")), *items])

    def _fixed_end_moments(self, loading: Loading, detail: Detail) -> Record:
        moments = self.equations.fixed_end_moments(loading)
        if not self.equations.ends:
            yield from moments.record_of_imposed_movements()
            return
        items = list(moments.record(detail))
        if items[1:]:  # A lone sentence, that there are none, needs no section.
            items.insert(0, self.section(Say("fixed.title")))
        yield Once(("fixed", loading, frozenset(self.equations.pinned)), items)
