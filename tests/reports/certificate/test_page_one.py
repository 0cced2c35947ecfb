"""Page one says what the verdict does not rest on."""

from dataclasses import replace

import pytest

from jointcheck import Units
from jointcheck.errors import Hint, Message
from jointcheck.reports.certificate.page_one import listings
from support import ROD, check

pytestmark = pytest.mark.usefixtures("no_figures")


def test_page_one_names_what_is_not_covered_excluded_and_assumed(printed):
    exclusion = {"rule": "rod.goodman", "reason": "Rated in <b>report 12</b>"}
    page = printed(check(ROD | {"max_tension": "65 kN", "environment": "brine"}, exclude=[exclusion])).pages[
        0
    ]
    assert "Not covered bending of rods that buckle or lie in a dogleg; wear and pitting" in page
    assert "Left out for every subject. Reason: Rated in <b>report 12</b>" in page
    assert "thread friction 0.17" in page


def test_page_one_names_the_columns_that_are_recorded_or_ignored(printed, tmp_path):
    (tmp_path / "lot.csv").write_text("id,Torque (N*m),Rack,Tong space (in)\nj,800,R1,12\n")
    fixed = {"size": "3/4 in", "yield_strength": "700 MPa"}
    lot = {"file": "lot.csv", "kind": "sucker-rod", "set": fixed, "columns": {"Rack": "ignore"}}
    page = printed(check(lots=[lot], folder=tmp_path)).pages[0]
    assert "Recorded, not judged Tong space (in) Columns ignored Rack" in page


def test_a_notice_keeps_its_hints_for_the_local_page_to_word():
    notice = Message("Or use ", Hint("write html"), ".")
    by_title = {one.title: one for one in listings(replace(check(ROD), notices=[notice]), Units.SI)}
    assert by_title["Notices"].lines[0].text.parts == notice.parts
