"""Wiesinger and Lee, "Analysis of frames subjected to translation", IABSE 23 (1963)."""

import pytest
from running import example, numbers, rows, run, solved

NAME = "two_storey_wiesinger_lee"
EXACT = {
    "a-b": 29.615, "b-a": 172.390, "c-a": -64.694, "c-f": -103.508, "c-d": 168.203, "d-c": 159.792,
    "d-g": -180.494, "d-e": 20.702, "e-b": -133.300, "e-h": -102.412, "e-d": 235.713,
    "f-c": -127.057, "g-d": -203.201, "h-e": -126.509,
}  # fmt: skip


@pytest.fixture(scope="module")
def result():
    return solved(NAME, "--method", "wiesinger-lee")


def filled(table, label):
    return {end: value for end, value in rows(table, label)[0].items() if value}


def test_exact_and_distributed_moments(result):
    exact, by_hand = numbers(result["end_moments"]), numbers(result["working_moments"])
    assert {end: exact[end] for end in EXACT} == pytest.approx(EXACT, abs=5e-4)
    assert {end: by_hand[end] for end in EXACT} == pytest.approx(EXACT, abs=0.2357)  # 0.1%


def test_storey_properties(result):
    properties = result["tables"][0]
    assert [numbers(storey["Q"]) for storey in result["drifts"]] == [[12, 0], [0, 18.75]]
    T, U = (filled(properties, f"{x} 1") | filled(properties, f"{x} 2") for x in "TU")
    columns = ("a-c", "b-e", "c-f", "d-g", "e-h")
    assert [T[end] for end in columns] == [30, 45, 24, 36, 24]
    assert [U[end] for end in columns] == [1.6, 2.4, 2, 3, 2]


def test_the_rows_of_joint_a(result):
    properties, distribution = result["tables"]
    assert filled(properties, "R a") == {"a-c": 160, "a-b": 240, "c-a": 80, "b-a": 120}
    assert filled(properties, "TU a") == {"a-c": -48, "b-e": -72, "c-a": -48, "e-b": -72}
    S = {"a-c": 112, "a-b": 240, "b-e": -72, "b-a": 120, "c-a": 32, "e-b": -72}
    assert filled(properties, "S a") == S
    assert filled(distribution, "DF a") == pytest.approx({end: x / 352 for end, x in S.items()})


def test_the_largest_unbalance_goes_first(result):
    table = result["tables"][1]
    assert filled(table, "Translational FEM")["d-g"] == -180
    released = [next(iter(row["released"].items())) for row in table["rows"] if "released" in row]
    assert [joint for joint, _ in released[:5]] == list("daecd")
    # The paper works in whole numbers.
    assert [float(x) for _, x in released[:5]] == pytest.approx([270, 188, 164, 153, -75], abs=1)


def test_the_rotation_system_entry_for_entry(result):
    system = result["rotation_system"]
    assert system["joints"] == list("abcde")
    assert [numbers(row) for row in system["matrix"]] == [
        [352, 48, 32, 0, -72],
        [48, 372, -72, 0, 12],
        [32, -72, 1184, 328, -120],
        [0, 0, 328, 1452, 128],
        [-72, 12, -120, 128, 644],
    ]
    assert numbers(system["rhs"]) == [188, 12, 200, 270, 150]
    # The paper prints 0.125 and 0.302 for the last two.
    rotations = [0.58567, -0.02454, 0.14718, 0.12615, 0.30121]
    assert numbers(system["solution"]) == pytest.approx(rotations, abs=5e-6)


def test_drifts(result):
    """Printed as −6.3 and −4.5: the paper's d is positive to the left."""
    assert numbers([x["drift"] for x in result["drifts"]]) == pytest.approx(
        [6.275, 4.503], abs=5e-4
    )


def test_the_check_row_is_the_papers():
    printed = run("solve", example(NAME), "--method", "wiesinger-lee").out
    checks = [x for line in printed.splitlines() if "Check ΣS/L" in line for x in line.split()[2:]]
    assert checks == ["7.6", "7.2", "−0.8", "−0.4", "−4.8", "−8.8"]


def test_relative_lengths_scale_t_and_leave_s(result):
    relative = solved(NAME, "--method", "wiesinger-lee", "--relative-lengths")
    T = filled(relative["tables"][0], "T 1")
    assert [T[end] for end in ("e-h", "d-g", "c-f")] == [6 * 40 / 1, 6 * 90 / 1.5, 6 * 80 / 2]
    assert relative["rotation_system"] == result["rotation_system"]
