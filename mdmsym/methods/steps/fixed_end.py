"""Fixed-end moments, member by member: from loads, from imposed movements, and at releases."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from mdmsym.algebra import Scalar
from mdmsym.analysis.equations import Equations, Moments
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.span import Span
from mdmsym.formulas import units
from mdmsym.formulas.handbook import FixedEndTerm
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import (
    NOTHING,
    Datum,
    Formula,
    Found,
    Known,
    Name,
    Step,
    add,
    add_nonzero,
    datum,
    number,
    with_sign,
)
from mdmsym.methods.columns import spring_at
from mdmsym.methods.record import (
    Column,
    Detail,
    Line,
    Lines,
    Listing,
    Noted,
    Record,
    Section,
    TableRow,
    shown_in_full,
)
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.forces import acting_on, loads_as_forces, moment_about, position
from mdmsym.methods.steps.letters import moment_step
from mdmsym.methods.steps.stiffness import MemberConstants
from mdmsym.methods.steps.sways import movement_across
from mdmsym.model import End, Member, Vector

_PLACES = ("a", "b", "c")


@dataclass(frozen=True)
class Worked:
    """One member's fixed-end moments, the sentences that introduce them, and the lines before."""

    formulas: dict[End, Formula]
    sentences: Sequence[Say] = ()
    preliminaries: Sequence[Line] = ()
    likeness: object = None
    """What members with the same working have in common. None is like no other."""


class FixedEndMoments:
    """One loading's fixed-end moments: `fixed` at both ends, and `locked` once pins are let go."""

    def __init__(
        self, equations: Equations, constants: Mapping[Member, MemberConstants], loading: Loading
    ) -> None:
        self.equations, self.constants, self.loading = equations, constants, loading
        self.structure, self.frame = loading.structure, loading.frame
        self._forces = list(loads_as_forces(loading)) if self.structure.overhangs else []
        self._bending = set(self.structure.bending_ends)
        self._worked = {member: self._work(member) for member in self.frame.members}
        self.fixed = {
            end: moment_step(
                "F", end, formula, loading.fixed_end_moments[end] if end in self._bending else None
            )
            for each in self._worked.values()
            for end, formula in each.formulas.items()
        }
        self.locked: dict[End, Step] = dict(self.fixed)
        for end in self.fixed:
            if end in equations.released and end not in self.structure.hanging:
                self._release(end)
        self._in_springs = dict(self._of_spring_bases())

    def _of_spring_bases(self) -> Iterator[tuple[End, Step]]:
        for (joint, way), turned in self.loading.spring_bases.items():
            if way == "rotation" and joint in self.equations.index:
                stiffness = Datum(self.structure.spring(joint, way), Name("k", "r"))
                base = Datum(turned, Name("θ", joint), turns=True)
                yield spring_at(joint), moment_step("F", spring_at(joint), -(stiffness * base))

    @property
    def values(self) -> Moments:
        return {end: step.value for end, step in (self.locked | self._in_springs).items()}

    def _work(self, member: Member) -> Worked:
        span = self.structure.spans[member]
        if member.ends[0] in self.structure.hanging:
            return self._overhang(member)
        if member.ends[0] not in self._bending:
            return Worked(dict.fromkeys(member.ends, NOTHING))
        movements = list(self._of_movements(span))
        across = movement_across(span, self.loading.imposed)
        lines: list[Line] = [across] if across.value else []
        sentences = [Say("fixed.sinking")] if across.value else []
        if any(map(self.loading.imposed_rotation, member.ends)):
            sentences.append(Say("fixed.turning"))
        by_formula = by_the_handbook(self.loading, span)
        of_loads = self._by_flexibility(span, by_formula) if span.EI is None else by_formula
        moments = {
            end: of_loads.formulas[end] + moved
            for end, moved in zip(member.ends, movements, strict=True)
        }
        lines = [*of_loads.preliminaries, *lines]
        is_plain = not lines and not any(x.value for x in movements)
        likeness = of_loads.likeness if is_plain else None
        return Worked(moments, [*of_loads.sentences, *sentences], lines, likeness)

    def _of_movements(self, span: Span) -> Iterator[Formula]:
        """The end moments: 4EIθ/L at a support that turns, half that opposite, and −6EIδ/L²."""
        constants, across = self.constants[span.member], movement_across(span, self.loading.imposed)
        turns = {
            end: letters.rotation("θ", end.near).given(self.loading.imposed_rotation(end))
            for end in span.ends
        }
        for end in span.ends:
            near, far = turns[end], turns[end.opposite]
            if span.EI is not None:
                EI, L = letters.rigidity(span), letters.length(span)
                terms = [4 * EI * near / L, 2 * EI * far / L, -(6 * EI * across / L**2)]
            else:
                k, carry_over = constants.far_end_fixed(end), constants.carry_over(end)
                sinking = -(k * (1 + carry_over) * across / letters.length(span))
                terms = [k * near, carry_over * k * far, sinking]
            causes = (near, far, across)
            yield add(term for term, cause in zip(terms, causes, strict=True) if cause.value)

    def _by_flexibility(self, span: Span, if_prismatic: Worked) -> Worked:
        """The end moments that undo the slopes of the simply supported member."""
        constants, loads = self.constants[span.member], self.loading.spans[span.member]
        if not any(loads.fixed_end_moments) and not any(loads.free_rotations):
            return Worked(dict.fromkeys(span.ends, NOTHING))
        values = dict(zip(span.ends, loads.free_rotations, strict=True))
        slopes: dict[End, Known] = {e: letters.rotation("φ", e).given(x) for e, x in values.items()}
        sentences: list[Say] = [Say("fixed.not_prismatic")]
        lines: list[Line] = []
        if span.uniform_EI is not None:
            plain = {e: moment_step("F°", e, x) for e, x in if_prismatic.formulas.items()}
            per_moment = letters.length(span) / (6 * letters.rigidity(span))
            couples = datum(-loads.mean_free_shear * span.length)
            sheared = couples * letters.shear_flexibility(span)
            for end in span.ends:
                formula = (plain[end.opposite] - 2 * plain[end]) * per_moment + sheared
                slopes[end] = letters.rotation("φ", end).found(formula, values[end])
            sentences = [*if_prismatic.sentences, Say("fixed.plain_then_slopes")]
            lines = [*if_prismatic.preliminaries, *plain.values()]
        if span.shearing and loads.mean_free_shear:
            sentences.append(Say("fixed.couples_in_shear"))
        lines += slopes.values()
        formulas = {
            end: -(
                constants.far_end_fixed(end)
                * (slopes[end] + constants.carry_over(end) * slopes[end.opposite])
            )
            for end in span.ends
        }
        if span.member.sliding:
            index = int(span.member.end in span.member.sliding)
            shear = Found(loads.free_shears[index], Name("V′", span.ends[index]), units.FORCE)
            f_ii, f_ij, f_jj = constants.flexibilities
            for end, far in zip(span.ends, (f_jj, f_ii), strict=True):
                share = constants.far_end_fixed(end) * (far + f_ij)
                formulas[end] += share * shear * letters.length(span)
            sentences.append(Say("fixed.sliding", joint=span.ends[index].near))
            lines.append(shear)
        return Worked(formulas, sentences, lines)

    def _overhang(self, member: Member) -> Worked:
        root = next(end for end in member.ends if end in self.structure.overhangs)
        beyond: set[Member | str] = {root.far}
        for outer in reversed(self.structure.overhangs):
            if outer.near in beyond:
                beyond |= {outer.far, self.frame.member_of[outer]}
        at_root, at_tip = (position(self.structure, joint) for joint in root)
        of_all = moment_about(acting_on(self._forces, {member, *beyond}), at_root)
        past_the_tip = moment_about(acting_on(self._forces, beyond), at_tip)
        formulas = {end: -of_all if end == root else past_the_tip for end in member.ends}
        return Worked(formulas, [Say("fixed.overhang", joint=root.near)])

    def _release(self, end: End) -> None:
        """Let an end go. Its moment is zero at a hinge, and balances what acts on a pin."""
        known: Formula = NOTHING
        if end in self.equations.pinned:
            hanging = (e for e in self.frame.ends_at[end.near] if e in self.structure.hanging)
            overhangs = add_nonzero(self.fixed[e] for e in hanging)
            known = datum(self.loading.couples[end.near]) - overhangs
        if known.value == self.fixed[end].value:
            return
        self.locked[end] = moment_step(
            "F′", end, known, self.equations.known_moment(self.loading, end)
        )
        if (near := end.opposite) not in self.equations.released:
            change = add_nonzero([self.locked[end], -self.fixed[end]])
            carried = self.constants[self.frame.member_of[end]].carry_over(end) * change
            self.locked[near] = moment_step("F′", near, self.fixed[near] + carried)

    def record(self, detail: Detail) -> Record:
        loaded = [
            member
            for member in self.frame.members
            if any(self.fixed[end].value or self.locked[end].value for end in member.ends)
        ]
        if not loaded and not self._in_springs:
            yield Say("fixed.none")
            yield from self.record_of_imposed_movements()
            return
        yield Say("fixed.meaning")
        yield from self.record_of_imposed_movements()
        if self._in_springs:
            yield from (Say("fixed.spring_base"), Lines(list(self._in_springs.values())))
        groups: dict[object, list[Member]] = {}
        for member in loaded:
            likeness = self._worked[member].likeness
            is_unique = likeness is None or self._is_released(member)
            groups.setdefault(member if is_unique else likeness, []).append(member)
        shown = self._to_show(list(groups.values()), detail)
        for group in shown:
            yield from self._record_of(group)
        if len(shown) < len(groups):
            yield self._listing(loaded)

    def _is_released(self, member: Member) -> bool:
        return any(self.locked[end] is not self.fixed[end] for end in member.ends)

    def _to_show(self, groups: list[list[Member]], detail: Detail) -> list[list[Member]]:
        """The groups to work out in full. The first to use each formula is always one of them."""
        kinds: dict[object, list[list[Member]]] = {}
        for group in groups:
            keys = tuple(sentence.key for sentence in self._worked[group[0]].sentences)
            kinds.setdefault((keys, self._is_released(group[0])), []).append(group)
        chosen = [group for alike in kinds.values() for group in shown_in_full(alike, detail)]
        if detail == "brief":
            chosen = groups[:1]
        return [group for group in groups if group in chosen]

    def record_of_imposed_movements(self) -> Record:
        """The movements that are forced on the joints, unless they are only the settlements."""
        imposed, settlements = self.loading.imposed, self.loading.settlements
        are_settlements = all(x == settlements.get(j, Vector()) for j, x in imposed.joints.items())
        if are_settlements and not imposed.turns:
            return
        has_grown = any(x.strain and member.EA is None for member, x in self.loading.spans.items())
        yield Say("fixed.imposed_and_grown" if has_grown else "fixed.imposed")
        if imposed.turns:
            yield Say("fixed.turned_by_rigid")
        moves = letters.translations(imposed, units.LENGTH).values()
        yield Lines([*moves, *letters.joint_turns(imposed)], is_list=True)

    def _record_of(self, group: Sequence[Member]) -> Record:
        member, worked = group[0], self._worked[group[0]]
        names = [each.ends[0] for each in group]
        yield Section(Say("word.members_named", members=names[:4], count=len(names)), 2)
        if len(names) > 4:
            yield Say("fixed.same_for", members=names[4:])
        yield from worked.sentences
        is_overhang = member.ends[0] in self.structure.hanging
        steps = [self.fixed[end] for end in member.ends if self.fixed[end].value or not is_overhang]
        if worked.sentences:
            yield Lines([*worked.preliminaries, *steps])
        for end in member.ends:
            if end in self.equations.released and self.locked[end] is not self.fixed[end]:
                yield from self._record_of_release(end)

    def _record_of_release(self, end: End) -> Record:
        kind = "fixed.pinned" if end in self.equations.pinned else "fixed.hinged"
        yield Say(kind, joint=end.near)
        if end.opposite in self.equations.released:
            yield Lines([self.locked[end]])
            return
        yield Say("fixed.carried_over", joint=end.far)
        yield Lines([self.locked[end], self.locked[end.opposite]])

    def _listing(self, members: Sequence[Member]) -> Listing:
        kinds = {"F": self.fixed}
        if any(map(self._is_released, self.frame.members)):
            kinds["F′"] = self.locked
        columns = [Column(Name(stem, way), units.MOMENT) for stem in kinds for way in ("ij", "ji")]
        rows = [
            TableRow(m.ends[0], [steps[end] for steps in kinds.values() for end in m.ends])
            for m in members
        ]
        return Listing(Say("fixed.table"), Say("word.member_ij"), columns, rows, independent=True)


def by_the_handbook(loading: Loading, span: Span) -> Worked:
    """The fixed-end moments of a prismatic member's loads, as the sum of a handbook's formulas."""
    terms, (start, end) = terms_of(loading, span.member), span.ends
    named = list(zip(terms, _lettered(span, terms), strict=True))
    moments = {
        start: add(with_sign(x.sign, x.formula.at_start(**names)) for x, names in named),
        end: add(with_sign(x.sign, x.formula.at_end(**names)) for x, names in named),
    }
    lines: list[Line] = []
    for term, names in named:
        lines += (names[letter] for letter in term.formula.stated)
        if isinstance(size := next(iter(names.values())), Step):
            lines.append(Noted(size, Say("fixed.resolved")))
    keys = dict.fromkeys(term.formula.sentence for term in terms)
    sentences = [Say(key, start=start.near, end=end.near) for key in keys]
    likeness = tuple((t.formula, tuple(t.letters.values()), t.sign, t.share) for t in terms)
    return Worked(moments, sentences, lines, likeness)


def terms_of(loading: Loading, member: Member) -> list[FixedEndTerm]:
    """The handbook's formulas for the loads on a member. There are none unless it is prismatic."""
    loads = loading.spans[member]
    if (EI := loads.span.uniform_EI) is None or member.ends[0] in loading.structure.hanging:
        return []
    return [term for load in loads.loads for term in load.fixed_end_terms(loads.span, EI)]


def _lettered(span: Span, terms: Sequence[FixedEndTerm]) -> Iterator[dict[str, Known]]:
    """Each term's letters. A letter that several terms use for different values is numbered."""
    values: dict[str, set[Scalar]] = {}
    for term in terms:
        for letter, value in term.letters.items():
            values.setdefault(letter, set()).add(value)
    seen: Counter[str] = Counter()
    for term in terms:
        size = next(iter(term.letters))
        seen.update(["places"] if set(_PLACES) & term.letters.keys() else [])
        seen[size] += 1
        names: dict[str, Known] = {}
        for letter, value in term.letters.items():
            names[letter] = given = letters.member_letter(span, letter, value)
            if len(values[letter]) > 1 and given.name is not None:
                index = seen["places"] if letter in _PLACES else seen[size]
                names[letter] = replace(
                    given, name=Name(given.name.stem, *given.name.subscripts, index)
                )
        if term.share != 1:
            whole = names[size]
            assert whole.name is not None
            resolved = datum(whole.value / term.share) * _in_cosines(span, term.share)
            names[size] = Step(whole.name, resolved)
        yield names


def _in_cosines(span: Span, share: Scalar) -> Formula:
    """A load's share as a formula. A projected load is resolved twice: a cosine squared."""
    for cosine in map(span.point.abs, (span.axis.x, span.axis.y)):
        if share == cosine**2:
            return number(cosine) ** 2
    return number(share)
