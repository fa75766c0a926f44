"""The same problems done with SymPy and with PyNite. Run as a script, it prints JSON."""

import json
import sys


def sympy_grid(storeys, bays):
    """Slope-deflection equations through `solve` and `cancel`."""
    import sympy

    L, h, EI_b, EI_c, w, P = sympy.symbols("L h EI_b EI_c w P")
    floors, lines = range(1, storeys + 1), range(bays + 1)
    theta = {(i, j): sympy.Symbol(f"t{i}_{j}") if j else 0 for i in lines for j in (0, *floors)}
    drift = {j: sympy.Symbol(f"d{j}") for j in floors}
    moments = {}

    def member(a, b, stiffness, chord, fixed):
        moments[a, b] = 2 * stiffness * (2 * theta[a] + theta[b] - 3 * chord) - fixed
        moments[b, a] = 2 * stiffness * (2 * theta[b] + theta[a] - 3 * chord) + fixed

    for j in floors:
        for i in lines:
            member((i, j - 1), (i, j), EI_c / h, drift[j] / h, 0)
            if i:
                member((i - 1, j), (i, j), EI_b / L, 0, w * L**2 / 12)
    joints = [(i, j) for j in floors for i in lines]
    equations = [sum(m for (near, _), m in moments.items() if near == joint) for joint in joints]
    for j in floors:
        columns = sum(moments[(i, j - 1), (i, j)] + moments[(i, j), (i, j - 1)] for i in lines)
        equations.append(columns / h + (storeys + 1 - j) * P)
    solved = sympy.solve(equations, [*(theta[joint] for joint in joints), *drift.values()])
    return {
        "n{}_{}-n{}_{}".format(*a, *b): sympy.cancel(moment.subs(solved))
        for (a, b), moment in moments.items()
    }


def sympy_beam(spans):
    import sympy
    from sympy.physics.continuum_mechanics.beam import Beam

    L, E, I, w = sympy.symbols("L E I w", positive=True)
    beam = Beam(spans * L, E, I)
    reactions = sympy.symbols(f"R0:{spans + 1}")
    for i, reaction in enumerate(reactions):
        beam.apply_load(reaction, i * L, -1)
    beam.apply_load(-w, 0, 0, end=spans * L)
    beam.bc_deflection = [(i * L, 0) for i in range(spans + 1)]
    beam.solve_for_reaction_loads(*reactions)
    return {f"n{i}": beam.reaction_loads[reaction] for i, reaction in enumerate(reactions)}


def pynite_grid(storeys, bays):
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    for name, EI in (("beam", 30000), ("column", 20000)):
        model.add_section(name, 1e13, EI, EI, 1)
    for j in range(storeys + 1):
        for i in range(bays + 1):
            node = model.add_node(f"n{i}_{j}", 6 * i, 4 * j, 0)
            model.def_support(node, not j, not j, True, True, True, not j)
            if j:
                model.add_member(f"n{i}_{j - 1}-{node}", f"n{i}_{j - 1}", node, "unit", "column")
            if j and i:
                name = model.add_member(
                    f"n{i - 1}_{j}-{node}", f"n{i - 1}_{j}", node, "unit", "beam"
                )
                model.add_member_dist_load(name, "FY", -10, -10)
            if j and not i:
                model.add_node_load(node, "FX", 20)
    model.analyze_linear(check_stability=False)
    return {name: -float(member.F()[5, 0]) for name, member in model.members.items()}


if __name__ == "__main__":
    peer = {"sympy": sympy_grid, "pynite": pynite_grid}[sys.argv[1]]
    print(json.dumps({end: str(x) for end, x in peer(*map(int, sys.argv[2:])).items()}))
