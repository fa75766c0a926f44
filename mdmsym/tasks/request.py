"""All that can be asked about a frame. The command and the Python API only fill this in."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, get_args

from mdmsym.errors import InputError
from mdmsym.hints import suggest
from mdmsym.methods import Options, find_method
from mdmsym.methods.options import OPTION_NAMES, USUAL_DIGITS
from mdmsym.methods.record import Detail
from mdmsym.model import Frame
from mdmsym.model.frame import Convention
from mdmsym.reading.keywords import QUESTION_KEYS

if TYPE_CHECKING:
    from mdmsym.output.notation import Notation

MomentSide = Literal["tension", "compression"]
Engine = Literal["auto", "latex", "typst"]
Paper = Literal["a4", "letter"]
FigureFormat = Literal["svg", "pdf", "png", "tikz"]


@dataclass(frozen=True)
class Request:
    """What is asked. Each field is the flag of that name, and None is for the program to choose."""

    case: str | None = None
    convention: Convention | None = None
    max_terms: int | None = None

    find: tuple[str, ...] = ()
    solve_for: tuple[str, ...] = ()
    such_that: tuple[str, ...] = ()

    method: tuple[str, ...] = ()
    options: Options = field(default_factory=Options)
    unit_load: tuple[str, ...] = ()
    theory: bool = False

    along: bool = False
    unsolved: bool = False

    detail: Detail | None = None
    question: bool = False
    moment_side: MomentSide = "tension"
    engine: Engine = "auto"
    paper: Paper = "a4"
    figures: tuple[FigureFormat, ...] = ()
    fragment: bool = False
    templates: Path | None = None

    table: tuple[Path | str, ...] = ()
    """Each printed table: a path, or its text."""
    solution: Path | str | None = None
    """A written solution: a path, or its text."""
    answers: Path | None = None
    rounding: Fraction = Fraction(1, 100)

    @staticmethod
    def of(frame: Frame, given: Mapping[str, Any]) -> "Request":
        """A request from the command's flags or the API's keywords, which have the same names."""
        for name in sorted(given.keys() - {*KEYWORDS}):
            raise InputError(f'unknown option "{name}"; {suggest(name, KEYWORDS)}')
        chosen = {name: value for name, value in given.items() if name not in OPTION_NAMES}
        chosen["method"] = [find_method(name).name for name in chosen.get("method", ())]
        for name in chosen.keys() & {"method", "unit_load", "figures", "table", *QUESTION_KEYS}:
            chosen[name] = tuple(dict.fromkeys(chosen[name]))
        _refuse_unknown("convention", chosen.get("convention"), (None, *get_args(Convention)))
        options = {name: value for name, value in given.items() if name in OPTION_NAMES}
        convention = chosen.get("convention") or frame.convention
        return Request(**chosen, options=Options.from_keywords(options, convention))

    def __post_init__(self) -> None:
        for name in self.method:
            find_method(name)
        if self.options.redundants and {"force", "castigliano"}.isdisjoint(self.named_methods):
            raise InputError("redundants are for the force method; ask for that method too")
        _refuse_unknown("detail", self.detail, (None, *get_args(Detail)))
        _refuse_unknown("moment_side", self.moment_side, get_args(MomentSide))
        _refuse_unknown("engine", self.engine, get_args(Engine))
        _refuse_unknown("paper", self.paper, get_args(Paper))
        for kind in self.figures:
            _refuse_unknown("format for figures", kind, get_args(FigureFormat))

    @property
    def named_methods(self) -> tuple[str, ...]:
        """The methods that were asked for, or else the one that the options are meant for."""
        return self.method or tuple(self.options.implied_methods)

    @property
    def digits(self) -> int:
        return self.options.digits or USUAL_DIGITS

    def notation(
        self, frame: Frame, exact: bool = False, distance: str | None = None
    ) -> "Notation":
        from mdmsym.output.notation import Notation

        return Notation(frame, self.convention, self.digits, exact, self.templates, distance)


KEYWORDS = [*(each.name for each in fields(Request) if each.name != "options"), *OPTION_NAMES]


def _refuse_unknown(what: str, given: object, known: tuple[str | None, ...]) -> None:
    if given not in known:
        raise InputError(f'unknown {what} "{given}"; {suggest(str(given), filter(None, known))}')
