"""Lecture notes on moment distribution, after Hsieh and Mau, Elementary Theory of Structures.

The exact values come from an independent stiffness solution. The rest is as the notes print it.
"""

import pytest
from running import numbers, rows, same, solved

EXACT = {
    "two_span_beam": {"a-b": "-340", "b-a": "220", "b-c": "-220", "c-b": "40"},
    "symmetric_portal": {"a-b": "432/85", "b-a": "864/85"},
    "three_span_beam": {"a-b": "-80/3", "b-a": "110/3"},
    "antisymmetric_bridge": {"b-a": "450/7", "b-c": "-900/7", "e-b": "225/7"},
    "knee_frame_joint_load": {"a-b": "-30", "b-a": "-24", "b-c": "24"},
    "knee_frame_symbolic": {"a-b": "-5*P*L/9", "b-a": "-4*P*L/9"},
    "knee_frame_member_loads": {"a-b": "-31/3", "b-a": "-5/3", "b-c": "5/3"},
}


def tables(name, *flags):
    return solved(name, "--method", "cross", *flags)["tables"]


def values(table, label):
    return [list(row.values()) for row in rows(table, label)]


@pytest.mark.parametrize("name", EXACT)
def test_exact_end_moments(name):
    moments = solved(name)["end_moments"]
    assert all(same(moments[end], value) for end, value in EXACT[name].items())


def test_the_knee_frame_sways_by_the_printed_amount():
    result = solved("knee_frame_symbolic")
    assert same(result["displacements"]["b"]["dx"], "P*L**3/(9*EI)")
    assert same(result["at_values"]["displacements"]["b"]["dx"], "216/EI")
    assert same(solved("knee_frame_joint_load")["displacements"]["b"]["dx"], "216/EI")


def test_two_spans_need_one_cycle():
    (table,) = tables("two_span_beam")
    assert values(table, "DF") == [[0, 0.4, 0.6, 0]]
    assert values(table, "Balance") == [[0, -80, -120, 0]]
    assert values(table, "Carry-over") == [[-40, 0, 0, -60]]


def test_the_symmetric_portal_needs_six_plain_cycles_and_no_sway_table():
    (table,) = tables("symmetric_portal", "--stiffness", "plain")
    printed = [7.85, 1.785, 0.406, 0.092, 0.021, 0.005]
    # Ours is worked to two places, and the notes to three figures.
    assert [row["b-a"] for row in rows(table, "Balance")] == pytest.approx(printed, abs=0.011)
    assert rows(table, "Total")[0]["a-b"] == pytest.approx(5.08, abs=0.005)


def test_the_symmetric_portal_needs_one_cycle_of_half_the_table():
    (table,) = tables("symmetric_portal")
    assert table["columns"] == ["a-b", "b-a", "b-c"]
    assert table["rows"][0]["cells"] == ["0", "12/17", "5/17"]  # 1/10 against ½ × 1/12
    assert len(rows(table, "Balance")) == 1


def test_three_spans_released_one_at_a_time():
    (table,) = tables("three_span_beam", "--stiffness", "plain", "--release", "sequential")
    released = [sum(row) / 2 for row in values(table, "Balance")]
    # The notes misprint -0.39 as -3.9.
    assert released[:6] == pytest.approx([5, -6.25, 1.57, -0.39, 0.10, -0.03], abs=0.011)
    assert values(table, "Total")[0][:2] == pytest.approx([-26.67, 36.67], abs=0.011)


def test_three_spans_released_in_a_given_order():
    (table,) = tables("three_span_beam", "--stiffness", "plain", "--order", "c,b")
    assert values(table, "Balance")[:2] == [[0, 0, 0, -5, -5, 0], [0, 6.25, 6.25, 0, 0, 0]]


def test_three_spans_released_together():
    (table,) = tables("three_span_beam", "--stiffness", "plain")
    balances = [row["b-a"] for row in rows(table, "Balance")]
    assert balances[:5] == pytest.approx([5, 1.25, 0.32, 0.08, 0.02], abs=0.011)


def test_the_antisymmetric_bridge_needs_one_cycle():
    (table,) = tables("antisymmetric_bridge")
    factors = dict(zip(table["columns"], table["rows"][0]["cells"], strict=True))
    assert [factors[end] for end in ("b-e", "b-a", "b-c")] == ["2/7", "2/7", "3/7"]
    (balance,) = rows(table, "Balance")
    assert [balance[end] for end in ("b-e", "b-a", "b-c")] == [64.3, 64.3, 96.4]


def test_the_sway_table_in_delta():
    result = solved("knee_frame_symbolic", "--method", "cross")
    (table,), (sway,) = result["tables"], result["sway_correction"]
    for row, multiples in ((1, [-6, -6, 0, 0]), (-1, [-5, -4, 4, 0])):
        cells = table["rows"][row]["cells"]
        assert all(
            same(x or 0, f"{n}*EI*Delta/L**2") for x, n in zip(cells, multiples, strict=True)
        )
    assert same(sway["sway_forces"][0], "9*EI*Delta/L**3")
    assert same(result["working_moments"]["a-b"], "-5*P*L/9")


@pytest.mark.parametrize(
    ("name", "held"), [("knee_frame_joint_load", 9), ("knee_frame_member_loads", 2.5)]
)
def test_a_trial_sway_of_minus_ninety(name, held):
    result = solved(name, "--method", "cross", "--sway-fem=-90")
    (sway,) = result["sway_correction"]
    assert values(result["tables"][-1], "Total") == [[-75, -60, 60, 0]]
    assert numbers([sway["holding_force"], *sway["sway_forces"]]) == [-held, 22.5]
    assert float(sway["factor"]) == pytest.approx(held / 22.5, abs=5e-5)


def test_the_propped_knee_frame():
    assert values(tables("knee_frame_member_loads")[0], "Total") == [[-2, 5, -5, 0]]
