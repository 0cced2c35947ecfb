"""Expected values are the numbers as typed; 1 in = 25.4 mm by definition."""

import numpy as np
import pytest

from jointcheck.errors import InputError
from jointcheck.files import InputFile
from jointcheck.tables import find_tables, read_numbers, read_sheets

nan = np.nan


def read(cells, heading="x (m)", beside="1", separator="\t", like="m"):
    text = f"other{separator}{heading}\n" + "".join(f"{beside}{separator}{cell}\n" for cell in cells)
    (sheet,) = read_sheets(InputFile("a", f"sep={separator}\n{text}".encode()))
    (table,) = find_tables(sheet, {"x": "x", "other": "other"}.get)
    return read_numbers(table.columns[1], like)


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (["1.5", "-2", "+3", "1e3", ".5"], [1.5, -2, 3, 1000, 0.5]),
        (["1,5", "2,345", "−0,25"], [1.5, 2.345, -0.25]),
        (["12.5", "13,5", "11.983"], [12.5, 13.5, 11.983]),
        (["11.983", "12.058", "12,101"], [11.983, 12.058, 12.101]),
        (["1 234,5", "1\xa0234.5", "1'234.5", "1,234.5", "1.234,5"], [1234.5] * 5),
        (["1,234,567", "1.234.567"], [1234567] * 2),
        (["980.5", "1,250", "25,600"], [980.5, 1250, 25600]),
        (["980,5", "1.250"], [980.5, 1250]),
        (["7/8", "7 5/8", "1-1/8", "2½"], [0.875, 7.625, 1.125, 2.5]),
        (['1"', "2 in", "30mm", "5 см", "4"], [0.0254, 0.0508, 0.03, 0.05, 4]),
        (["n/a", "N/A", "—", "", "н/д", "NaN", "1"], [nan] * 6 + [1]),
    ],
)
def test_numbers_as_typed(cells, expected):
    numbers = read(cells)
    np.testing.assert_allclose(numbers.values, expected, rtol=1e-14)
    assert not numbers.faulty.any()


@pytest.mark.parametrize(
    ("cell", "reason"),
    [
        ("abc", "does not start with a number"),
        ("inf", "does not start with a number"),
        ("1e999", "too large"),
        ("1e308 km", "too large"),
        ("<5", "does not start with a number"),
        ("5-6", "not a single number"),
        ("5 1", "not a single number"),
        ("1.2.3", "not a number"),
        ("5 kg", "a length is needed"),
        ("75/8", "not a proper fraction"),
        ("2026-07-08", "7/8"),
        ("8-Jul", "7/8"),
        ("5,000", "could mean 5000 or 5.0000"),
    ],
)
def test_one_bad_cell_spoils_only_itself(cell, reason):
    numbers = read(["60.5", cell, "70"])
    np.testing.assert_array_equal(numbers.values, [60.5, nan, 70])
    assert numbers.faulty.tolist() == [False, True, False]
    assert reason in numbers.reason(1)


@pytest.mark.parametrize(
    ("cell", "beside", "separator", "expected"),
    [
        ("1.234", "1", "\t", 1.234),
        ("1,234", "1", "\t", nan),
        ("1,234", "0,5", "\t", 1.234),
        ("1,234", "0.5", "\t", 1234),
        ("1.234", "0,5", "\t", nan),
        ("1.234", "1", ";", nan),
        ("1.234", "0.5", ";", 1.234),
    ],
)
def test_the_rest_of_the_table_settles_a_mark_or_leaves_it_in_doubt(cell, beside, separator, expected):
    numbers = read([cell], beside=beside, separator=separator)
    np.testing.assert_array_equal(numbers.values, [expected])
    assert numbers.faulty[0] == np.isnan(expected)


def test_a_column_needs_a_unit():
    with pytest.raises(InputError, match=r"B2.*no unit"):
        read(["1", "2"], heading="x")
    numbers = read(["1 m", "2"], heading="x")
    assert numbers.faulty.tolist() == [False, True]
    assert "no unit" in numbers.reason(1)


def test_ratios_and_angles():
    np.testing.assert_allclose(read(["0.8", "80 %"], heading="x", like="").values, [0.8, 0.8])
    angles = read(["12°30'", "1°0′36″"], heading="x", like="deg").values
    np.testing.assert_allclose(np.degrees(angles), [12.5, 1.01])


@pytest.mark.parametrize("mark", [",", "."])
def test_a_long_column_that_repeats_reads_like_a_short_one(mark):
    typed = ["9,876", "10,5", "", "abc", "3 cm"] * 5_000 + ["11,25"]
    numbers = read([cell.replace(",", mark) for cell in typed])
    np.testing.assert_allclose(numbers.values, [9.876, 10.5, nan, nan, 0.03] * 5_000 + [11.25], rtol=1e-14)
    assert np.flatnonzero(numbers.faulty).tolist() == list(range(3, 25_000, 5))


def test_a_column_with_two_units_is_refused_unless_a_unit_is_given():
    (sheet,) = read_sheets(InputFile("a", b"wall (mm),od (mm)\nin,mm\n9,127\n"))
    wall, od = find_tables(sheet, {"wall": "wall", "od": "od"}.get)[0].columns
    assert (wall.heading.has_two_units, od.heading.has_two_units) == (True, False)
    for unit in (None, wall.heading.unit):
        with pytest.raises(InputError, match="two units, mm and also in"):
            read_numbers(wall, "m", unit)
    assert read_numbers(wall, "m", "mm").values == pytest.approx([0.009])
