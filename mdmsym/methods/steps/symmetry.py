"""Symmetry about a vertical axis, found from geometry, stiffness and moments."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from mdmsym.algebra import ONE, ZERO, Point, Scalar
from mdmsym.algebra.echelon import add_multiple
from mdmsym.analysis import Solution
from mdmsym.analysis.equations import Equations, Moments
from mdmsym.methods.elimination import Elimination
from mdmsym.methods.steps.sways import are_storeys
from mdmsym.model import End, Vector


@dataclass(frozen=True)
class Mirror:
    """Each joint's image, and its side of the axis: −1 left, 0 on it, 1 right."""

    images: Mapping[str, str]
    sides: Mapping[str, int]

    def image(self, end: End) -> End:
        return End(self.images[end.near], self.images.get(end.far, end.far))


@dataclass(frozen=True)
class Symmetry:
    """A mirror, and the `sign` of a mirrored moment: −1 if symmetric, and 1 if antisymmetric."""

    mirror: Mirror
    sign: int

    @property
    def name(self) -> str:
        return "symmetric" if self.sign < 0 else "antisymmetric"

    def keeps(self, end: End) -> bool:
        """Whether an end is in the half table."""
        sides = self.mirror.sides
        return (sides[end.near] or sides.get(end.far, 0)) <= 0

    def whole(self, half: Moments) -> Moments:
        return {self.mirror.image(end): moment * self.sign for end, moment in half.items()} | half


def find_mirror(equations: Equations) -> Mirror | None:
    """The mirror of the propped frame, in which only rotational restraints matter."""
    frame, point = equations.frame, equations.frame.point
    xs = sorted((at.x for at in frame.joints.values()), key=point.value)
    width = xs[0] + xs[-1]
    names = {at: joint for joint, at in frame.joints.items()}
    images = {
        joint: names.get(Vector(width - at.x, at.y), "") for joint, at in frame.joints.items()
    }
    if not all(images.values()):
        return None
    mirror = Mirror(images, {j: point.sign(2 * at.x - width) for j, at in frame.joints.items()})
    spring = equations.structure.spring
    alike = all(
        (image := mirror.image(end)) in frame.member_of
        and (end.near in equations.index) == (image.near in equations.index)
        and spring(end.near, "rotation") == spring(image.near, "rotation")
        and equations.stiffness(end) == equations.stiffness(image)
        and equations.carried(end) == equations.carried(image)
        for end in equations.ends
    )
    return mirror if alike else None


def symmetries(equations: Equations) -> list[Symmetry]:
    """The symmetries that a half table could use.

    Antisymmetry is passed over if a joint on the axis rotates, since it would need half a member.
    """
    mirror = find_mirror(equations) if equations.joints else None
    if mirror is None:
        return []
    signs = (-1, 1) if all(mirror.sides[joint] for joint in equations.joints) else (-1,)
    return [Symmetry(mirror, sign) for sign in signs]


def find_symmetry(
    equations: Equations, moments: Moments, couples: Mapping[str, Scalar]
) -> Symmetry | None:
    """The first of the frame's symmetries that these moments and couples have too."""
    for symmetry in symmetries(equations):
        mirror = symmetry.mirror
        pairs = [
            (moments.get(e, ZERO), moments.get(mirror.image(e), ZERO))
            for e in (*equations.ends, *moments)
        ]
        pairs += [
            (couples.get(j, ZERO), couples.get(mirror.images[j], ZERO)) for j in equations.joints
        ]
        if all(image == moment * symmetry.sign for moment, image in pairs):
            return symmetry
    return None


def symmetry_of_a_solution(
    equations: Equations, locked: Moments, solution: Solution
) -> Symmetry | None:
    """A symmetry of the frame and its loads, if any sways are those of level floors."""
    structure, turned = equations.structure, solution.rotations
    if structure.extensions or not are_storeys(structure):
        return None
    for each in symmetries(equations):
        images, sign = each.mirror.images, each.sign
        has_mirrored_loads = all(
            locked.get(each.mirror.image(e), ZERO) == x * sign for e, x in locked.items()
        )
        turns_alike = all(turned[images[j]] == turned[j] * sign for j in equations.joints)
        if has_mirrored_loads and turns_alike and (sign > 0 or not any(solution.sways)):
            return each
    return None


def mirrored_unknowns(equations: Equations, symmetry: Symmetry) -> dict[int, tuple[int, int]]:
    """For each rotation on the right, its image and the sign; and 0 for what cannot move."""
    mirror, index = symmetry.mirror, equations.index
    images = {
        n: (index[mirror.images[joint]], symmetry.sign * mirror.sides[joint])
        for joint, n in index.items()
        if mirror.sides[joint] >= 0
    }
    sways = range(len(index), len(index) + len(equations.modes)) if symmetry.sign < 0 else ()
    return images | {n: (n, 0) for n in sways}


def without_images(
    system: Elimination,
    images: Mapping[int, tuple[int, int]],
    exact: Sequence[Scalar],
    point: Point,
) -> Elimination:
    """The equations of the other unknowns, with these put in terms of them."""
    if not images:
        return system
    kept = [n for n in range(len(exact)) if n not in images]
    equations = []
    for equation in (system.equations[n] for n in kept):
        row: dict[int, Scalar] = {}
        for n, coefficient in equation.coefficients.items():
            other, sign = images.get(n, (n, 1))
            if sign:
                add_multiple(row, coefficient * sign, {kept.index(other): ONE})
        equations.append(replace(equation, coefficients=row))
    unknowns, expected = [system.unknowns[n] for n in kept], [exact[n] for n in kept]
    return Elimination(equations, unknowns, point, is_definite=False, expected=expected)
