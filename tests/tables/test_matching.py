"""Which field a heading names, by the words that a caller gives."""

import pytest

from jointcheck.tables import HeadingMatcher

HEADINGS = {"wall": ["wall", "thickness"], "min_wall": ["min wall"], "azimuth": ["measured azimuth"]}


def matcher(**options):
    return HeadingMatcher(HEADINGS, str.split, **options)


def test_by_default_a_heading_counts_whole_in_any_case_spacing_or_alphabet():
    turns = HeadingMatcher({"turns": ["turn count"]})
    assert turns.field_of("TURN_СOUNT") == "turns"
    assert turns.field_of("count turn") is None


@pytest.mark.parametrize(
    ("heading", "fields"),
    [("pipe wall", ["wall"]), ("wall min", ["min_wall"]), ("target wall", []), ("pipe", []), ("", [])],
)
def test_only_qualifiers_may_be_added_and_the_fullest_match_wins(heading, fields):
    assert matcher(qualifiers={"wall": ["pipe", "min"]}).fields_of(heading) == fields


def test_an_implied_word_may_be_left_out():
    assert matcher().field_of("azimuth") is None
    implied = matcher(implied={"azimuth": ["measured"]})
    assert implied.field_of("azimuth") == implied.field_of("measured azimuth") == "azimuth"


def test_the_plainer_heading_ranks_first():
    assert [matcher().rank_of(heading) for heading in ("wall", "thickness")] == [0, 1]


def test_a_slip_is_named_but_is_read_only_by_a_lenient_matcher_and_in_a_long_word():
    assert (matcher().field_of("thicknes"), matcher().slip_of("thicknes")) == (None, "wall")
    assert [matcher(lenient=True).field_of(heading) for heading in ("thicknes", "wal")] == ["wall", None]
