import pint
import pytest

from jointcheck.units import Toleranced, UnitError, Units, parse_toleranced, parse_unit, parse_value

PINT = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("typed", "meaning"),
    [
        ("575 ft-lbf", "575 foot * lbf"),
        ("575 ft.lbs", "575 foot * lbf"),
        ("575 lb-ft", "575 foot * lbf"),
        ("80 kgf·m", "80 kgf * m"),
        ("80 кгс·м", "80 kgf * m"),
        ("450,5 Н·м", "450.5 N * m"),
        ("450 H·м", "450 N * m"),
        ("30kNm", "30 kN * m"),
        ("23 000 N m", "23000 N * m"),
        ("1,234.5 daN", "12345 N"),
        ("1.234,5 N", "1234.5 N"),
        ("200 kip", "200 kip"),
        ("6 тс", "6000 kgf"),
        ("110 ksi", "110 ksi"),
        ("700 МПа", "700 MPa"),
        ("700 MPA", "700 MPa"),
        ("700 N/mm²", "700 MPa"),
        ("5 кгс/см2", "5 kgf / cm**2"),
        ("3 atm", "3 atm"),
        ("10 ppg", "10 pound / gallon"),
        ("1.3 sg", "1300 kg / m**3"),
        ("26 lb/ft", "26 pound / foot"),
        ("7 5/8 in", "7.625 inch"),
        ('1-1/8"', "1.125 inch"),
        ("7⅝ in", "7.625 inch"),
        ("1e3 ft", "1000 foot"),
        ("−0,150 мм", "-0.15 mm"),
        ("3 °/100ft", "0.03 degree / foot"),
        ("1 град/10 м", "0.1 degree / m"),
        ("90 ksi√in", "90 ksi * inch**0.5"),
        ("100 MPa*m^0.5", "100 MPa * m**0.5"),
        ("0.75 in/ft", "0.75 inch / foot"),
        ("60 об/мин", "1 / s"),
        ("2 days", "48 hour"),
    ],
)
def test_values_agree_with_pints_own_definitions(typed, meaning):
    like = typed.lstrip("−0123456789.,e/-⅝ ").replace("lbs", "lbf").replace("lb-", "lbf-")
    assert parse_value(typed, like) == pytest.approx(PINT(meaning).to_base_units().magnitude, rel=1e-12)


@pytest.mark.parametrize(
    ("typed", "like", "said"),
    [
        (780, "N*m", "has no unit"),
        ("780", "N*m", "has no unit"),
        ("65 kg", "kN", "kgf"),
        ("32 kg/m", "N/m", "mass per length"),
        ("700 mPa", "MPa", "milli"),
        ("23,000 lbf", "kN", "23000 or 23.000"),
        ("75/8 in", "mm", "proper fraction"),
        ("7 5 in", "mm", "not a unit"),
        ("1/0 in", "mm", "proper fraction"),
        ("1.2.3 mm", "mm", "not a number"),
        ("nan mm", "mm", "does not start with a number"),
        ("1e999 mm", "mm", "too large"),
        ("5 tons", "kN", "not a known unit"),
        ("0.83", "mm/m", "has no unit"),
        (True, "", "A number is needed"),
    ],
)
def test_what_is_ambiguous_or_wrong_is_refused(typed, like, said):
    with pytest.raises(UnitError, match=said):
        parse_value(typed, like)


@pytest.mark.parametrize(
    "typed",
    [
        "2 ± 0.5 m",
        "2 m +/- 500 mm",
        "2 m ± 25 %",
        {"nominal": "2 m", "tolerance": "0.5 m"},
        {"nominal": "2 m", "min": "1.5 m", "max": "2.5 m"},
    ],
)
def test_tolerances(typed):
    value = parse_toleranced(typed, "mm")
    assert isinstance(value, Toleranced)
    assert (value, value.low, value.high) == (2, 1.5, 2.5)


@pytest.mark.parametrize("units", Units)
@pytest.mark.parametrize(
    "declared", ["N", "N*m", "mm^2", "MPa*m^0.5", "deg/30m", "kg/m^3", "mm/m", "rpm", "h"]
)
def test_a_printed_unit_can_be_read_back(units, declared):
    assert parse_unit(units.symbol(declared)) == parse_unit(units.unit(declared))


def test_a_word_for_both_an_hour_and_a_year_is_refused():
    with pytest.raises(UnitError, match="годин"):
        parse_value("1 год", "h")
    assert parse_value("2 години", "h") == 7200


def test_a_taper_may_be_a_ratio():
    assert parse_value("1:16", "mm/m") == pytest.approx(parse_value("0.75 in/ft", "mm/m"))
    with pytest.raises(UnitError):
        parse_value("1:16", "h")


@pytest.mark.parametrize(
    ("typed", "like", "si"), [("50 ppm", "%", 5e-5), ("54 Дж", "J", 54), ("5 лет", "yr", 5 * 365.25 * 86400)]
)
def test_units_that_company_fields_use(typed, like, si):
    assert parse_value(typed, like) == pytest.approx(si)
