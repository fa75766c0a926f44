"""The influence lines of some quantities of one frame, with their peaks, zeros and areas."""

from collections.abc import Sequence
from dataclasses import replace

from mdmsym.algebra import ONE
from mdmsym.algebra.conditions import Condition
from mdmsym.analysis.influence.features import Features, scales_of
from mdmsym.analysis.influence.lines import influence_lines
from mdmsym.analysis.structure import Structure
from mdmsym.errors import InputError
from mdmsym.model import End, Frame, Quantity
from mdmsym.model.assumptions import assumptions
from mdmsym.model.doubts import doubts
from mdmsym.model.faults import faults
from mdmsym.model.loads.point import PointLoad
from mdmsym.model.plausible import with_plausible_values
from mdmsym.model.scalars import symbols_of


class InfluenceStudy:
    """The lines of a frame that is `marked`, for a load that travels along `path`.

    `sense` is that of the convention, and `variable` is the name of the load's distance.
    """

    def __init__(
        self,
        frame: Frame,
        quantities: Sequence[Quantity],
        path: Sequence[End],
        sense: int,
        variable: str,
    ) -> None:
        self.frame, self.path, self.variable = frame, path, variable
        self.structure = Structure(frame)
        self.lines = influence_lines(self.structure, quantities, path, sense, variable)
        self.scales = scales_of(frame)
        self.features = [Features(frame, line, self.scales) for line in self.lines]

    @property
    def assumptions(self) -> list[Condition]:
        """The conditions of the lines themselves, and then of their peaks, zeros and areas."""
        further = (condition for each in self.features for condition in each.conditions)
        return list(dict.fromkeys([*assumptions(self.frame), *further]))


def marked(frame: Frame, quantities: Sequence[Quantity]) -> Frame:
    """The frame with a marker at each section, in place of its loads.

    So a section's symbols get values, and its place on the member gets its conditions, just as
    those of a point load do. Raises `InputError` for a quantity that has no influence line.
    """
    for quantity in quantities:
        if reason := _refusal(frame, quantity):
            raise InputError(f"{quantity.written[:40]}: {reason}")
    markers = {
        PointLoad(each.where, ONE, each.section, measure=each.measure(frame)): each.written
        for each in quantities
        if isinstance(each.where, End) and each.section is not None
    }
    frame = _with_markers(frame, tuple(markers))
    for fault in faults(frame) if markers else ():
        if isinstance(fault.part, PointLoad) and fault.key:
            raise InputError(f"{markers[fault.part][:40]}: {fault.message}")
    return frame


def _refusal(frame: Frame, quantity: Quantity) -> str | None:
    kind, where = quantity.kind, quantity.where
    if quantity.bound:
        return "an extreme has no influence line; name a joint, an end or a section, as in M_AB@2"
    if kind in ("FEM", "DF", "Mmax", "U"):
        return f"{kind} has no influence line; choose from H, V, N, dx, dy, M, theta"
    if isinstance(where, str):
        if kind == "M" and not frame.support(where).restrains("rotation"):
            return (
                f"nothing holds {where} against rotation, so it has no reaction moment; "
                f"for an end moment, write M_{frame.ends_at[where][0]}"
            )
    elif (member := frame.member_of[where]).is_bar and kind in ("V", "M") and not quantity.turns:
        return (
            f"{member} is a bar, so the load reaches its joints by the lever rule and does not "
            f"bend it; ask for {Quantity('N', where).name_in(frame)}, or give it hinges in place "
            "of bar = true"
        )
    return quantity.absence(frame)


def _with_markers(frame: Frame, markers: tuple[PointLoad, ...]) -> Frame:
    bare = replace(frame, loads=(), combinations={}, claims=())
    own, with_markers = set(symbols_of(bare)), replace(bare, loads=markers)
    used = set(symbols_of(with_markers)) if markers else own
    values = {name: x for name, x in frame.values.items() if name in used}
    assumed = {name: x for name, x in frame.assumed.items() if name in own}
    if used - values.keys() - assumed.keys():
        settled = replace(with_markers, values=values | assumed, assumed={})
        assumed |= with_plausible_values(settled, {}).assumed
    bare = replace(bare, values=values, assumed=assumed)
    return replace(bare, loads=markers, conversions=(), warnings=tuple(doubts(bare)))
