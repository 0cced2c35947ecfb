"""What surveys and logs call their columns and units, in English, Russian and Ukrainian."""

import difflib
import re
from dataclasses import dataclass
from functools import lru_cache, reduce

from jointcheck.names import fold
from jointcheck.tables.cells import agreed_unit

_DATUMS = "rkb|kb|brt|rt|bdf|df|drf|gl|md|ah|bkb"
_DEPTH_UNIT = re.compile(
    rf"(m|ft|usft|ftus|feet|met(?:re|er)s?|м)[ _.]?(?:below )?(?:{_DATUMS})*", re.IGNORECASE
)


def _folded(words: str) -> list[str]:
    return [fold(word) for word in words.split()]


@dataclass(frozen=True)
class _Role:
    #: A name holds one of these words. Of two columns, that with the earlier word is taken.
    words: list[str]
    #: The other words that it may hold.
    qualifiers: list[str]


_ANYWHERE = _folded(
    "of the hole borehole well wellbore survey station svy скважины свердловини ствола стовбура"
)
_DATUM_WORDS = _DATUMS.replace("|", " ")
_ROLES = {
    "md": _Role(
        _folded(
            "md tmd mdepth measdepth measureddepth mdkb mdrkb mdrt mdbrt ahd ahbdf measured meas "
            "depth dept dep глубина глибина глуб глиб"
        ),
        _folded(
            f"{_DATUM_WORDS} along driller drillers s по стволу стовбуру конца интервала замера измеренная"
        ),
    ),
    "inclination": _Role(
        _folded(
            "inclination incl inc inclin incln inkl sinc зенитный зенітний зенит зеніт зен zenith zeni zen "
            "deviation devi dev sdev hdev drift наклон наклона нахилу angle ang угол кут"
        ),
        _folded("corrected"),
    ),
    "azimuth": _Role(
        _folded(
            "azimuth azim azi azm azmth az azimut hazi hazim sazi азимут азим direction dir bearing "
            "дирекционный"
        ),
        _folded(
            "true tn grid gn magnetic mag mn north corrected utm angle ang угол кут "
            "истинный ист істинний географический географічний магнитный магн маг магнітний"
        ),
    ),
    "tvd": _Role(
        _folded(
            "tvd tvdkb tvdrkb tvdrt tvdbrt vertical vert "
            "вертикаль вертикали вертикалі вертикальная вертикальна"
        ),
        _folded(f"{_DATUM_WORDS} true depth глубина глибина по"),
    ),
    "caliper": _Role(
        _folded(
            "caliper calliper cali cal calx caly cals hcal lcal acal ucav hdar hdia hd c1 c2 c13 c24 "
            "diameter ds дс кв каверномер кавернометрия кавернометрія диаметр діаметр"
        ),
        _folded("x y from area average 1 2 3"),
    ),
}


def _words(name: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{3})(?=[A-Z])", " ", name.replace("M.D", "MD"))
    return [word for word in re.findall(r"[^\W_]+|[%/]", spaced) if not _DEPTH_UNIT.fullmatch(word)]


def _known(word: str, known: list[str]) -> str | None:
    """The known word that this is, allowing for one slip in a long one."""
    if word in known:
        return word
    close = (
        difflib.get_close_matches(word, [k for k in known if len(k) > 6], 1, 0.85) if len(word) > 5 else []
    )
    return close[0] if close else None


@lru_cache(maxsize=4096)
def _read(name: str) -> tuple[str | None, int]:
    words = [fold(word) for word in _words(name)]
    for role, vocabulary in _ROLES.items():
        known = [_known(word, vocabulary.words + vocabulary.qualifiers + _ANYWHERE) for word in words]
        places = [vocabulary.words.index(word) for word in known if word in vocabulary.words]
        if places and None not in known:
            return role, min(places)
    return None, 0


def role_of(name: str) -> str | None:
    """Which of md, inclination, azimuth, tvd and caliper a column's name means.

    >>> [role_of(name) for name in ("Measured Depth", "AZIM_TN", "Aziuth", "Vertical Section", "TVDSS")]
    ['md', 'azimuth', 'azimuth', None, None]
    """
    return _read(name)[0]


def preference(name: str) -> int:
    """Lower for the plainer of two names for the same thing, as MD is plainer than Depth."""
    return _read(name)[1]


def depth_unit(written: str | None, name: str = "") -> str | None:
    """The unit without its datum, from where units are written or else from within the name.

    >>> depth_unit("m RKB"), depth_unit("F"), depth_unit(None, "MD (ftKB)"), depth_unit(None, "MD")
    ('m', 'ft', 'ft', None)
    """
    # A first word is never a unit: it is the M of M.D.
    words = re.findall(r"[^\W_]+", name)[1:]
    units = [unit[1] for word in words if (unit := _DEPTH_UNIT.fullmatch(word))]
    if written is not None:
        unit = _DEPTH_UNIT.fullmatch(written)
        units.append("ft" if written.lower() == "f" else unit[1] if unit else written)
    return reduce(agreed_unit, units) if units else None
