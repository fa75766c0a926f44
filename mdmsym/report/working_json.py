"""The working of the hand methods as JSON data."""

from collections.abc import Sequence

from mdmsym.algebra import ZERO
from mdmsym.analysis import Solution
from mdmsym.analysis.equations import Moments
from mdmsym.calculation import Calculation
from mdmsym.methods import Working
from mdmsym.methods.cross import Cross, Stage
from mdmsym.methods.frame_properties import FrameProperties
from mdmsym.methods.slope_deflection import SlopeDeflection
from mdmsym.methods.table import Table
from mdmsym.methods.wiesinger_lee import RotationSystem, WiesingerLee
from mdmsym.model import End
from mdmsym.model.frame import Convention
from mdmsym.report.as_json import Json, Speller, column_name, results_json

_LABELS = {
    "fixed": "FEM",
    "translation": "Translational FEM",
    "balance": "Balance",
    "carry-over": "Carry-over",
    "further": "Further cycles",
    "total": "Total",
}


def calculation_json(calculation: Calculation, convention: Convention | None, along: bool) -> Json:
    solution = calculation.solution
    data = results_json(solution, convention, calculation.envelope, along)
    if calculation.workings:
        data |= workings_json(calculation.workings, Speller(solution.frame, convention))
    if calculation.theory:
        data["theory"] = _theory(solution)
    return data


def _theory(solution: Solution) -> list[Json]:
    from mdmsym.methods.theory import derivations

    return [
        {"name": each.name, "end_moments": [str(moment) for moment in each.moments]}
        for each in derivations(solution.loading)
    ]


def workings_json(workings: Sequence[Working], spell: Speller) -> Json:
    """With several methods the tables follow each other, and `working_moments` is the first's."""
    data: Json = {"tables": [], "methods": {}}
    for working in workings:
        if isinstance(working, Cross):
            name, part = "cross", _cross(working, spell)
        elif isinstance(working, WiesingerLee):
            name, part = "wiesinger-lee", _wiesinger_lee(working, spell)
        else:
            name, part = "slope-deflection", _slope_deflection(working, spell)
        data["methods"][name] = {"working_moments": spell.moments(working.moments)}
        data["tables"] += part.pop("tables", [])
        data = part | data["methods"][name] | data
    return data


def _cells(values: Moments, columns: Sequence[End], spell: Speller, sign: int) -> list[object]:
    return [spell(values[end] * sign) if values.get(end) else None for end in columns]


def _table(title: str, table: Table, factor_rows: list[Json], spell: Speller) -> Json:
    columns, rows = table.scheme.columns, list(factor_rows)
    for row in table.rows:
        cells = _cells(row.cells, columns, spell, spell.sign)
        rows.append(
            {
                "label": _LABELS[row.kind],
                "cells": [spell(ZERO) if x is None else x for x in cells]
                if row.kind == "total"
                else cells,
            }
        )
        if row.released:
            rows[-1]["released"] = {joint: spell.turn(x) for joint, x in row.released.items()}
    return {
        "title": title,
        "columns": [column_name(end) for end in columns],
        "rows": rows,
        "couples": {joint: spell.turn(couple) for joint, couple in table.couples.items()},
        "limit": [spell.turn(table.limit[end]) for end in columns],
    }


def _stage(title: str, stage: Stage, spell: Speller) -> Json:
    factors = [{"label": "DF", "cells": [spell(x) for x in stage.factors.factors.values()]}]
    symmetry = stage.factors.symmetry
    return _table(title, stage.table, factors, spell) | {"symmetry": symmetry and symmetry.name}


def _cross(working: Cross, spell: Speller) -> Json:
    propped, sways = working.propped, working.sways
    tables = [_stage(f"Sway {number}", stage, spell) for number, stage in enumerate(sways, 1)]
    if not (sways and propped.is_empty):
        tables.insert(
            0, _stage("Propped frame" if sways else "Moment distribution", propped, spell)
        )
    corrections = [
        {
            "joint": held.mode.joint,
            "direction": held.mode.axis,
            "holding_force": spell(held.force),
            "exact_holding_force": spell(exact),
            "trial_sway": spell(stage.amplitude),
            "sway_forces": [spell(prop.force) for prop in stage.props],
            "exact_sway_forces": [spell(force) for force in stage.exact_forces],
            "factor": spell(multiplier),
            "sway": spell(multiplier * stage.amplitude),
        }
        for held, exact, stage, multiplier in zip(
            propped.props, propped.exact_forces, sways, working.multipliers, strict=False
        )
    ]
    return {"tables": tables, "sway_correction": corrections}


def _properties(properties: FrameProperties, spell: Speller) -> Json:
    named = [
        (f"{stem} {s}", x) for stem in "TU" for s, x in enumerate(getattr(properties, stem), 1)
    ]
    for joint in properties.joints:
        named += [
            (f"{stem} {joint}", getattr(properties, stem)[joint]) for stem in ("R", "TU", "S")
        ]
    return {
        "title": "Frame properties",
        "columns": [column_name(end) for end in properties.columns],
        "rows": [
            {"label": name, "cells": _cells(x, properties.columns, spell, 1)} for name, x in named
        ],
    }


def rotation_system_json(system: RotationSystem, spell: Speller) -> Json:
    """Without its solution."""
    properties = system.properties
    return {
        "joints": properties.joints,
        "matrix": [[spell(entry) for entry in row] for row in properties.matrix],
        "rhs": [spell.turn(x) for x in system.right_side],
    }


def _wiesinger_lee(working: WiesingerLee, spell: Speller) -> Json:
    properties, system = working.properties, working.system
    factors = [
        {"label": f"DF {joint}", "cells": _cells(shares, properties.columns, spell, 1)}
        for joint, shares in properties.shares.items()
    ]
    tables = [_properties(properties, spell), _table("Distribution", working.table, factors, spell)]
    tables += [
        _table(f"Distribution: {name}", x.table, factors, spell)
        for name, x in working.cases.items()
    ]
    drifts = [
        {
            "columns": [str(member) for member in drift.columns],
            "Q": [spell(x) for x in properties.Q[s]],
            "shear": spell(system.shears[s]),
            "drift": spell(system.drifts[s]),
        }
        for s, drift in enumerate(properties.drifts)
    ]
    solution = {"solution": [spell.turn(x) for x in system.rotations]}
    return {
        "tables": tables,
        "rotation_system": rotation_system_json(system, spell) | solution,
        "drifts": drifts,
    }


def _slope_deflection(working: SlopeDeflection, spell: Speller) -> Json:
    equations = working.equations
    names = [*(f"theta_{joint}" for joint in equations.joints), *working.sway_names]
    signs = [spell.sign] * len(equations.joints) + [1] * len(working.sway_names)
    rows = [{"label": "FEM", "cells": _cells(working.locked, equations.ends, spell, spell.sign)}]
    for index, (name, sign) in enumerate(zip(names, signs, strict=True)):
        coefficients = {end: terms.get(index, ZERO) for end, terms in equations.terms.items()}
        rows.append(
            {"label": name, "cells": _cells(coefficients, equations.ends, spell, sign * spell.sign)}
        )
    system = {
        "unknowns": names,
        "matrix": [
            [spell(row.get(j, ZERO) * (sign * other)) for j, other in enumerate(signs)]
            for row, sign in zip(equations.matrix, signs, strict=True)
        ],
        "rhs": [spell(x * sign) for x, sign in zip(working.right_side, signs, strict=True)],
        "solution": [spell(x * sign) for x, sign in zip(working.unknowns, signs, strict=True)],
    }
    table = {"title": "Member equations", "columns": list(map(str, equations.ends)), "rows": rows}
    return {"tables": [table], "slope_deflection": system}
