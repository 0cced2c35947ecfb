"""A reading in a remark, a note or a comment must agree with the one that is judged."""

import pytest

from lots.sheets import WALLS, held, xlsx


@pytest.mark.parametrize(
    ("remark", "stopped"),
    [
        ("wall 0.21 in at slips", ["A2"]),
        ("стенка 5.3 мм", ["A2"]),
        ("remaining wall 62 %", ["A2"]),
        ("wall\u00a00.21\u00a0in", ["A2"]),
        ("62% RBW", ["A2"]),
        ("UT=0.21 at slips", ["A2"]),
        ("wall 0.21 in by UT gauge", ["A2"]),
        ("UT gauge: wall 0.21 in", ["A2"]),
        ("wall 0.21 in on 2026-11-03", ["A2"]),
        ("wall 0.21 in vs 0.362 nominal", ["A2"]),
        ("wall 0.21 in (nominal 0.362 in)", ["A2"]),
        ("nominal 0.362 in, wall 0.21 in", ["A2"]),
        ("wall 0.21 in, under the limit", ["A2"]),
        ("wall 0.21 in - min required 0.290 in", ["A2"]),
        ("wall 5.3-5.8 mm", ["A2"]),
        ("UT probe reads wall 0.21 in", ["A2"]),
        ("wall 0.21 in near the slip block", ["A2"]),
        ("wall within spec (0.290 in min)", []),
        ("UT gauge calibrated on 0.500 in step block", []),
        ("wall 0.34 in vs 0.362 nominal", []),
        ("wall 0.362 in (nominal)", []),
        ("wall read on 03.11.2026 with gauge 4471", []),
        ("wall 0.34 in, read at 3 points", []),
        ("nominal wall 0.362 in", []),
        ("length 0.31 ft short", []),
    ],
)
def test_a_reading_in_a_remark_is_a_second_reading(pipes, remark, stopped):
    assert held(pipes(f'Serial,Min wall (in),Remarks\nA1,0.34,\nA2,0.34,"{remark}"\n')) == stopped


def test_a_harmless_remark_does_not_hide_a_second_reading(pipes):
    sheet = (
        "Serial,Min wall (in),Remarks,Notes\nA1,0.34,,\nA2,0.34,wall 0.21 in at slips,wall 0.34 in at mid\n"
    )
    assert held(pipes(sheet)) == ["A2"]


@pytest.mark.parametrize(
    ("note", "stopped"),
    [
        ("A1 wall 0.34 in; A2 wall 0.32 in", []),
        ("A1 and A2 wall 0.34 in", ["A2"]),
        ("A1 wall 0.34 in; A2 wall 0.32 in and 0.21 in", ["A1", "A2"]),
    ],
)
def test_a_note_on_several_joints_must_agree_with_each(pipes, note, stopped):
    assert held(pipes(f"Serial,Min wall (in),Remarks\nA1,0.34,\nA2,0.32,\n\nNote: {note}\n")) == stopped


def test_a_comment_may_give_a_second_reading_or_reject_a_whole_column(pipes):
    assert held(pipes(xlsx(WALLS, lambda _, sheet: sheet.write_comment("B3", "0.21 at slips")))) == ["A2"]
    assert len(held(pipes(xlsx(WALLS, lambda _, sheet: sheet.write_comment("B1", "all rejected"))))) == 3
