"""The runs in which faults are planted: every example, and a few frames for what those lack."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from unittest.mock import patch

HERE = Path(__file__).parent
EXAMPLES = HERE.parents[1] / "examples"


@dataclass(frozen=True)
class Report:
    """The JSON data or the document's blocks that a run gives, and whether a check `failed`.

    `labels` are all the results that its figures were offered. A crowded figure shows only some.
    """

    content: Any
    labels: list
    failed: bool
    frame: str
    """The numbers and formulas of the frame, as they were read."""


@dataclass(frozen=True, eq=False)
class Run:
    """One request. `output` is "sheet", "terminal" or "json". With `lines`, it is for influence."""

    file: Path
    output: str
    flags: dict[str, Any] = field(default_factory=dict)
    lines: tuple[str, ...] = ()
    path: tuple[str, ...] | None = None

    def __str__(self) -> str:
        return f"{self.file.stem} {self.output} {' '.join(self.lines)} {self.flags or ''}"

    def frame(self):
        from mdmsym.reading import read_file

        return read_file(self.file)

    def report(self) -> Report:
        from mdmsym.model.scalars import scalars_in
        from mdmsym.output.notation import Notation

        labels, label = [], Notation.label

        def noted(*arguments, **keywords):
            labels.append(label(*arguments, **keywords))
            return labels[-1]

        frame = self.frame()
        as_read = repr(list(scalars_in((frame, frame.point.values))))
        with patch.object(Notation, "label", noted):
            answer = self._answer()
        return Report(answer.value, list(filter(None, labels)), bool(answer.warnings), as_read)

    def _answer(self):
        from mdmsym.analysis.cases import Analysis
        from mdmsym.output.report.results_json import ValueWriter
        from mdmsym.tasks import actions
        from mdmsym.tasks.calculation import Calculation
        from mdmsym.tasks.influence import InfluenceTask
        from mdmsym.tasks.request import Request

        frame = self.frame()
        request = Request.of(frame, self.flags)
        if self.lines:
            task = InfluenceTask(frame, request, self.lines, self.path)
            if self.output == "json":
                return actions.influence_as_data(task, ValueWriter(task.frame, request.convention))
            answer = actions.influence_as_document(task, draws=True)
        else:
            calculation = Calculation(Analysis(frame, request.case), request)
            if self.output == "json":
                return actions.results_as_json(calculation)
            if self.output == "terminal":
                return actions.results_as_text(calculation, draws=True)
            answer = actions.sheet_document(calculation)
        return actions.Answer(answer.value.blocks, answer.warnings)


def _file(name: str) -> Path:
    own = HERE / f"{name}.toml"
    return own if own.exists() else EXAMPLES / f"{name}.toml"


def _runs():
    files = sorted([*EXAMPLES.glob("*.toml"), *HERE.glob("*.toml")])
    for number, file in enumerate(files):
        way, other = ("clockwise", "anticlockwise")[:: 1 if number % 2 else -1]
        yield Run(file, "sheet", {"convention": way})
        yield Run(file, "terminal", {"convention": other, "along": True})
        yield Run(file, "json", {"convention": way, "along": True, "method": ["force"]})
    for method in ("cross", "slope-deflection", "wiesinger-lee", "force"):
        for name in ("unequal_legs_portal", "two_storey_wiesinger_lee", "three_span_beam"):
            yield Run(_file(name), "sheet", {"method": [method], "convention": "anticlockwise"})
            yield Run(_file(name), "json", {"method": [method]})
    for method, names in {
        "kani": ("unequal_legs_portal", "two_storey_wiesinger_lee", "overhanging_beam"),
        "stiffness": ("raking_leg_portal", "warren_truss", "odd_beam", "spring_supports"),
        "three-moment": ("overhanging_beam", "three_span_beam", "settlement_symbolic"),
        "castigliano": ("knee_frame_member_loads", "tied_portal", "two_hinged_arch"),
    }.items():
        for name in names:
            yield Run(_file(name), "sheet", {"method": [method], "convention": "anticlockwise"})
            yield Run(_file(name), "json", {"method": [method]})
    yield Run(_file("heated_portal"), "sheet", {"method": ["castigliano"], "find": ["dx_B"]})
    for name, movements in {
        "warren_truss": ["dy_C"],
        "haunched_beam": ["theta_B"],
        "heated_portal": ["dx_B", "theta_C"],
        "two_hinged_arch": ["dy_C"],
        "deep_beam": ["theta_B"],
        "odd_beam": ["dy_D", "theta_B"],
    }.items():
        yield from (Run(_file(name), x, {"unit_load": movements}) for x in ("sheet", "json"))
    for name, question in (
        ("odd_beam", {"find": ["min_dy", "max_M_BC", "V_AB@1", "theta_CB@2", "U"]}),
        ("patterned_frame", {"find": ["max_dx", "min_M_CB", "max_V_D", "dy_DC@1", "N_DC@2"]}),
        ("two_hinged_arch", {"find": ["min_M", "V_AC@L/4", "N_CB@1", "U"]}),
        ("bridge_with_a_train", {"find": ["max_M_AB@5", "min_V_BC@4", "max_V_B"]}),
        (
            "moving_load_symbolic",
            {"solve_for": ["a"], "such_that": ["V_A = 2*V_B"], "find": ["max_M"]},
        ),
    ):
        yield from (Run(_file(name), x, question) for x in ("sheet", "terminal", "json"))
    for name, lines, path in (
        ("three_span_beam", ("V_b", "M_bc", "M_bc@2", "V_ab@1"), None),
        ("moving_load_symbolic", ("V_A", "M_AB"), None),
        ("two_hinged_arch", ("H_A", "M_AC@L/4"), ("A", "C", "B")),
        ("odd_beam", ("M_A", "dy_D", "theta_B"), None),
        ("unequal_legs_portal", ("H_A", "M_CD", "dx_C", "N_AC"), ("C", "D")),
    ):
        yield Run(_file(name), "sheet", {}, lines, path)
        yield Run(_file(name), "json", {"convention": "anticlockwise"}, lines, path)


RUNS = list(_runs())
