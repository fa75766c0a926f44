"""The sheets themselves, from both engines."""

import io
import re
from fractions import Fraction
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pdfplumber
import pytest
from running import ENGINES, EXAMPLES, document_of, every_method, example, methods_for, run

import mdmsym
from mdmsym.output.typesetting.document import Grid
from mdmsym.output.typesetting.engines import run_latex, run_typst
from mdmsym.output.typesetting.render.latex import latex_sheet
from mdmsym.output.typesetting.render.page import Page
from mdmsym.output.typesetting.render.plain import plain
from mdmsym.output.typesetting.render.typst import typst_sheet

NAMES = [path.stem for path in sorted(EXAMPLES.glob("*.toml"))]
MM = 72 / 25.4


def assert_fits(document, engine):
    if engine == "latex":
        pdf, log = run_latex(latex_sheet(document, Page()))
        assert re.findall("Overfull.*|Missing character.*", log) == []
    else:
        pdf = run_typst(typst_sheet(document, Page()))
    with pdfplumber.open(io.BytesIO(pdf)) as pages:
        for page in pages.pages:
            inked = [x for x in page.chars if x["text"].strip()]
            assert min(x["x0"] for x in inked) > 19.5 * MM, page
            assert max(x["x1"] for x in inked) < page.width - 19.5 * MM, page
            assert max(x["bottom"] for x in inked) < page.height - 15 * MM, page
            last = max(inked, key=lambda x: x["bottom"])
            assert "Bold" not in last["fontname"], f"a heading is stranded on {page}"


def text_of(path):
    with pdfplumber.open(path) as pdf:
        return [page.extract_text() for page in pdf.pages]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", NAMES)
def test_every_example_fits_its_pages(name, engine):
    assert_fits(document_of(example(name)), engine)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", ["two_storey_symbolic", "raking_leg_portal", "overhanging_beam"])
def test_every_method_and_the_theory_fit_on_one_sheet(name, engine):
    assert_fits(document_of(example(name), method=methods_for(example(name)), theory=True), engine)


def twelve_spans():
    frame = mdmsym.beam([4 + n % 5 for n in range(12)], units="kN-m")
    for a, b in pairwise("ABCDEFGHIJKLM"):
        frame = frame.with_load("udl", member=a + b, w=12)
    return frame


def four_storeys():
    frame = mdmsym.grid([6, 5, 7], [4, 3, 3, 3], EI_beam="2EI", units="kN-m")
    for level in range(1, 5):
        frame = frame.with_load("joint", joint=f"A{level}", Fx=15)
        for a, b in pairwise("ABCD"):
            frame = frame.with_load("udl", member=f"{a}{level}-{b}{level}", w=20)
    return frame


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("build", [twelve_spans, four_storeys])
def test_large_frames_fit_their_pages(build, engine, tmp_path):
    assert_fits(document_of(build().save(tmp_path / "large.toml")), engine)


@pytest.mark.parametrize("name", NAMES)
def test_no_label_sits_on_another_or_on_a_member(name):
    for panel in document_of(example(name)).panels:
        labels = panel.drawing.labels
        for a, b in combinations(labels, 2):
            assert (
                abs(a.x - b.x) >= (a.width + b.width) / 2
                or abs(a.y - b.y) >= (a.height + b.height) / 2
            )
        members = [shape.points for shape in panel.drawing.shapes if shape.pen.width > 0.5]
        for (x0, y0), (x1, y1) in (pair for points in members for pair in pairwise(points)):
            for x, y in ((x0 + (x1 - x0) * n / 60, y0 + (y1 - y0) * n / 60) for n in range(61)):
                assert all(
                    abs(x - a.x) > a.width / 2 or abs(y - a.y) > a.height / 2 for a in labels
                )


def printed_tables(document):
    """Each distribution table, as (label, digits by column) for every row."""
    for grid in document.blocks:
        if isinstance(grid, Grid) and any(row.label == ("Total",) for row in grid.rows):
            texts = [
                ("".join(map(plain, row.label)), [plain(x or "0") for x in row.cells])
                for row in grid.rows
            ]
            yield grid, [(label, [x.replace("−", "-") for x in cells]) for label, cells in texts]


NUMERIC = [
    x
    for x in NAMES
    if "symbolic" not in x
    and x not in ("three_hinged_frame", "warren_truss", "two_hinged_arch", "deep_beam")
]


@pytest.mark.parametrize("name", [*NUMERIC, "knee_frame_symbolic", "settlement_symbolic"])
@pytest.mark.parametrize("stiffness", ["modified", "plain"])
def test_the_printed_digits_of_the_tables_can_be_worked_again(name, stiffness):
    document = document_of(
        example(name), method=["cross", "wiesinger-lee"], stiffness=stiffness, detail="full"
    )
    couples = "carries a couple" in repr(document.blocks)
    checked = 0
    for grid, rows in printed_tables(document):
        sums, factors, balance = [0] * len(grid.headings), {}, []
        for label, texts in rows:
            cells = list(map(Fraction, texts))
            digit = Fraction(1, 10 ** max(len(x.partition(".")[2]) for x in texts))
            expected = None
            if "actors" in label:
                factors[label] = cells
                continue
            if label == "Total":
                assert cells == sums
                checked += 1
                break
            if label == "Balance":
                out = {
                    j: sum(x for x, g in zip(sums, grid.groups, strict=True) if g == j)
                    for j in grid.groups
                }
                expected = [
                    -out[j] * x
                    for j, x in zip(grid.groups, factors["Distribution factors"], strict=True)
                ]
                expected, balance = None if couples else expected, cells
            elif label == "Carry-over" and name != "haunched_beam":
                source = dict(zip(grid.headings, balance, strict=True))
                expected = [
                    source[end[::-1]] / 2 if x else 0
                    for end, x in zip(grid.headings, cells, strict=True)
                ]
            elif (found := re.fullmatch(r"(\S+) (\(.+\))", label)) and factors:
                expected = [
                    Fraction(found[1].replace("−", "-")) * x for x in factors[f"Factors {found[2]}"]
                ]
            assert expected is None or all(
                abs(a - b) < digit for a, b in zip(cells, expected, strict=True)
            ), label
            sums = [a + b for a, b in zip(sums, cells, strict=True)]
    assert checked >= 2


@pytest.mark.parametrize("name", NAMES)
def test_no_blemish_in_the_formulas(name):
    printed = run("solve", example(name), *every_method(name)).out
    assert not re.search(r"−0\.0+(?![\d.])|\+ −|− −|\+ \+|(?<![\d.])1\.0*[A-DF-Za-z]", printed)


@pytest.mark.parametrize("engine", ENGINES)
def test_what_the_model_sheet_holds(engine, tmp_path):
    heading = (
        'project = "Mill"\nproblem = "5.12"\nauthor = "AN"\nchecked_by = "CK"\ndate = 2026-01-31\n'
    )
    (tmp_path / "frame.toml").write_text(heading + example("propped_frame").read_text())
    assert (
        run(
            "sheet",
            tmp_path / "frame.toml",
            "-o",
            tmp_path,
            "--engine",
            engine,
            "--paper",
            "letter",
        ).code
        == 0
    )
    pages = ["".join(page.split()) for page in text_of(tmp_path / "frame.pdf")]
    for number, page in enumerate(pages, 1):
        fields = (
            f"Page{number}of{len(pages)}",
            "Project:Mill",
            "Problem:5.12",
            "Checkedby:CK",
            "2026-01-31",
        )
        assert all(field in page for field in fields)
    for words in (
        "Fixed-endmoments",
        "+27",
        "0.5714",
        "Carry-over",
        "+89.38",
        "148.5",
        "3.392",
        "86.41",
        "57.08",
        "Checks",
    ):
        assert words in "".join(pages)
    with pdfplumber.open(tmp_path / "frame.pdf") as pdf:
        assert (pdf.pages[0].width, pdf.pages[0].height) == (612, 792)


AWKWARD = r'#1 $x$ 5% A&B a_b {c} ~ ^ \input <d> @e *f* "q" -- Éß Δέλτα Рама'


@pytest.mark.parametrize("engine", ENGINES)
def test_users_text_stays_text(engine, tmp_path):
    a, b, c = "*[A_1]", "Б#$", "<γ&%>"
    loads = [
        {"type": "udl", "member": f"{a}-{b}", "w": "ω_1", "case": AWKWARD[:20]},
        {"type": "joint", "joint": b, "M": "Ж"},
    ]
    joints, supports = {a: (0, 0), b: (4, 0), c: (9, 0)}, {a: "fixed", b: "roller", c: "fixed"}
    heading = {
        "title": AWKWARD,
        "project": AWKWARD * 4,
        "source": "https://example.org/" + "long/" * 40,
    }
    frame = mdmsym.Frame(joints, [f"{a}-{b}", f"{b}-{c}"], supports, loads, **heading)
    path = frame.save(tmp_path / "odd.toml")
    assert_fits(document_of(path, method=methods_for(path)), engine)
    assert run("sheet", path, "-o", tmp_path, "--engine", engine, "--figures", "svg").err == ""
    assert "".join(AWKWARD.split()[:-2]) in "".join(text_of(tmp_path / "odd.pdf")[0].split())
    assert {a, b, c} <= set(
        ElementTree.parse(tmp_path / "odd-figures" / "frame.svg").getroot().itertext()
    )


def test_a_question_sheet_gives_nothing_away(tmp_path):
    run("sheet", example("propped_frame"), "-o", tmp_path, "--engine", "typst", "--question")
    (page,) = text_of(tmp_path / "propped_frame-question.pdf")
    assert "Find the end moments" in page and "89.38" not in page


def test_moments_are_drawn_on_the_side_that_is_asked_for():
    for side in ("tension", "compression"):
        document = document_of(example("two_span_beam"), moment_side=side, figures=["svg"])
        (drawing,) = (panel.drawing for panel in document.panels if panel.name == "moment")
        heights = {plain(label.content): label.y for label in drawing.labels}
        assert (heights["340"] > heights["a"]) == (side == "tension")


@pytest.mark.parametrize("engine", ENGINES)
def test_the_pdf_of_a_check_marks_and_corrects(engine, tmp_path):
    ran = run(
        "check",
        example("symmetric_portal"),
        "--tables",
        "--pdf",
        "-o",
        tmp_path,
        "--engine",
        engine,
    )
    assert ran.code == 1
    assert "shouldbe−0.338" in "".join(
        "".join(text_of(tmp_path / "symmetric_portal-check.pdf")).split()
    )


def test_a_portal_under_wind_reads_as_a_lecturer_would_write_it(tmp_path):
    (file := tmp_path / "portal.toml").write_text(
        """
        members = ["AB", "BC", "CD"]
        joints = { A = [0, 0], B = [0, 4], C = [6, 4], D = [6, 0] }
        supports = { A = "fixed", D = "fixed" }
        loads = [{ type = "joint", joint = "B", Fx = 50 }]
        """,
        "utf-8",
    )
    assert run("sheet", file, "-o", tmp_path, "--engine", "typst").code == 0
    source = (tmp_path / "portal.tex").read_text("utf-8")
    assert "\\begin{answerbox}\n\n\\subsection{Answers}" in source
    assert "\\section{Fixed-end moments}" not in source and "0.0000001" not in source
    assert "0.02\\approx0" in source.replace(" ", "") and "For each floor" in source
    panels = document_of(file).panels
    assert max(panels, key=lambda panel: panel.drawing.height).name == "moment"
