"""Page one says what the verdict does not rest on."""

import pytest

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
