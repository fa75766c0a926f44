"""One member in the stiffness method: its matrix, its transformation and its end forces.

Its own axes are u, from its first joint to its second, and v, a right angle anticlockwise from u.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import prod
from typing import NamedTuple

from mdmsym.algebra import ONE, ZERO, Scalar
from mdmsym.analysis import Solution
from mdmsym.analysis.kinematics import SwayMode
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.springs import AxialSpring
from mdmsym.formulas import units
from mdmsym.formulas.steps import (
    NOTHING,
    Formula,
    Found,
    Known,
    Name,
    Step,
    add,
    add_nonzero,
    datum,
    factor,
    number,
    with_sign,
)
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.model import End, Member, Quantity, Vector


@dataclass(frozen=True)
class NumberedFreedom:
    """A rotation of a joint, or else a translation, which other joints may share as a `mode`."""

    quantity: Quantity
    mode: SwayMode | None = None

    def moves(self, joint: str) -> Vector:
        return self.mode.of(joint) if self.mode else Vector()

    def turns(self, joint: str) -> Scalar:
        return ONE if self.mode is None and self.quantity.where == joint else ZERO


class Coordinate(NamedTuple):
    """One movement of a member's end, in its own axes: u, v or θ."""

    stem: str
    end: End

    @property
    def turns(self) -> bool:
        return self.stem == "θ"

    @property
    def name(self) -> Name:
        return Name(self.stem, self.end.near)


def product_of(first: Sequence[Formula], second: Sequence[Formula]) -> Formula:
    return add(a * b for a, b in zip(first, second, strict=True) if a.value and b.value)


class Element:
    """A member's stiffness. It has a coordinate u only if it stretches, or `is_loaded_along`."""

    def __init__(
        self,
        equations: HandEquations,
        member: Member,
        freedoms: Mapping[int, NumberedFreedom],
        is_loaded_along: bool,
    ) -> None:
        self.equations, self.member = equations, member
        self.span = span = equations.structure.spans[member]
        self.bends = [
            end
            for end in member.ends
            if end in equations.ends and not equations.frame.is_hinged(end)
        ]
        """Its ends that take a moment."""
        self.coordinates = [
            Coordinate(stem, end)
            for end in member.ends
            for stem, is_needed in (
                ("u", span.EA or is_loaded_along),
                ("v", True),
                ("θ", end in self.bends),
            )
            if is_needed
        ]
        self.constants: dict[Scalar, Step] = {}
        """The different entries of its matrix, without their signs."""
        self.local = [
            [self._entry(row, column) for column in self.coordinates] for row in self.coordinates
        ]
        columns = {
            n: [self._movement(x, each) for x in self.coordinates] for n, each in freedoms.items()
        }
        self.freedoms = {
            n: freedoms[n] for n, column in columns.items() if any(x.value for x in column)
        }
        self.columns = {n: columns[n] for n in self.freedoms}
        """The columns of its transformation T, by the indices of the freedoms that move it."""
        forces = {
            n: [
                self._step("kT", product_of(row, column), x.turns != self._turns(n))
                for x, row in zip(self.coordinates, self.local, strict=True)
            ]
            for n, column in self.columns.items()
        }
        self.matrix = {
            m: {
                n: self._step("K", product_of(column, forces[n]), self._turns(m) != self._turns(n))
                for n in forces
            }
            for m, column in self.columns.items()
        }

    def _turns(self, index: int) -> bool:
        return self.freedoms[index].quantity.turns

    def _step(self, stem: str, formula: Formula, turns: bool) -> Step:
        return Step(Name(stem, self.member.ends[0]), formula, turns=turns)

    def _movement(self, coordinate: Coordinate, freedom: NumberedFreedom) -> Found:
        """How far a coordinate moves in one unit of a freedom."""
        joint, axis = coordinate.end.near, self.span.axis
        if coordinate.turns:
            return Found(freedom.turns(joint), flows_on=True)
        return Found(
            freedom.moves(joint).dot(axis if coordinate.stem == "u" else axis.right * -ONE),
            flows_on=True,
        )

    def _entry(self, row: Coordinate, column: Coordinate) -> Step:
        size = self._size(row, column)
        if size.value:
            number = len(self.constants) + 1
            size = self.constants.setdefault(size.value, Step(Name("k", number), size))
        signs = (-1 if not x.turns and x.end != self.member.ends[0] else 1 for x in (row, column))
        is_mixed = row.turns != column.turns  # Books' signs are for anticlockwise rotations.
        return self._step("k", with_sign(prod(signs) * (-1 if is_mixed else 1), size), is_mixed)

    def _size(self, row: Coordinate, column: Coordinate) -> Formula:
        """An entry without its sign: by a handbook's formula, or from the member's constants."""
        span, stems = self.span, {row.stem, column.stem}
        if "u" in stems:
            if stems != {"u"} or span.EA is None:
                return NOTHING
            return letters.member_letter(span, "EA", span.EA) / letters.length(span)
        if not self.bends:
            return NOTHING
        L, turning = letters.length(span), [x.end for x in (row, column) if x.turns]
        if span.EI is not None:
            fixed = {0: 12, 1: 6, 2: 4 if row == column else 2}[len(turning)]
            return (
                (fixed if len(self.bends) == 2 else 3)
                * letters.rigidity(span)
                / L ** (3 - len(turning))
            )
        if len(turning) == 2:
            near = self.equations.stiffness_formula(row.end)
            return (
                near
                if row == column
                else near * self.equations.constants_of(row.end).carry_over(row.end)
            )
        return add(map(self.equations.sway_stiffness, turning or self.bends)) / L ** (
            2 - len(turning)
        )

    def fixed_end_forces(self, loading: Loading, free_shears: Sequence[Step]) -> list[Step]:
        """The forces that the joints apply to it while every freedom is held at zero."""
        loads, locked = loading.spans[self.member], self.equations.locked_moments(loading)
        moments = {end: letters.moment("F", end, locked[end], flows_on=True) for end in self.bends}
        of_moments = add_nonzero(moments.values()) / datum(self.span.length)
        tension = self.equations.springs.locked_forces(loading).items()
        stretched = add(
            x
            for spring, x in tension
            if isinstance(spring, AxialSpring) and spring.span is self.span
        )
        forces = []
        for stem, end in self.coordinates:
            side = self.member.ends.index(end)
            if stem == "θ":
                forces.append(letters.moment_step("F", end, moments[end]))
                continue
            if stem == "v":
                formula = with_sign(1 - 2 * side, add_nonzero([free_shears[side]]) - of_moments)
            else:
                formula = with_sign(2 * side - 1, number(loads.free_tensions[side]) + stretched)
            forces.append(Step(Name("f", stem, end), formula, units.FORCE))
        return forces


class ElementForces:
    """A member's end movements and end forces, once the `solution` of the freedoms is known."""

    def __init__(
        self, element: Element, fixed: Sequence[Step], solution: Sequence[Known], exact: Solution
    ) -> None:
        self.element, moved = element, [solution[n] for n in element.columns]
        self.movements = [
            Step(
                x.name,
                product_of(
                    [factor(column[row].value) for column in element.columns.values()], moved
                ),
                turns=x.turns,
            )
            for row, x in enumerate(element.coordinates)
        ]
        self.forces = []
        for (stem, end), row, held in zip(element.coordinates, element.local, fixed, strict=True):
            formula, way = (
                product_of([x.formula for x in row], self.movements) + add_nonzero([held]),
                1 - 2 * element.member.ends.index(end),
            )
            if stem == "θ":
                self.forces.append(letters.moment_step("M", end, formula))
                continue
            agrees = exact.statics.shears[end] * way if stem == "v" else None
            if stem == "u" and element.span.EA is not None:
                agrees = exact.value(Quantity("N", end)) * -way
            self.forces.append(Step(Name("q", stem, end), formula, units.FORCE, agrees_with=agrees))
