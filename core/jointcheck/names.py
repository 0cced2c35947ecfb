"""Names as people type them, in any case, spacing or alphabet, and names within a sentence."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import cache

_BY_SHAPE = str.maketrans("авеёзікмнорстух", "abee3ikmhopctyx")
_BY_SOUND = str.maketrans("абвгґдеёєзиіїйклмнопрстуфыэ", "abvggdeeeziiiyklmnoprstufye", "ъь") | str.maketrans(
    {"ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "yu", "я": "ya"}
)
_SPACING = re.compile(r"[\s_\-‐-―−\"'’″]+")


def _bare(name: str) -> str:
    return _SPACING.sub("", unicodedata.normalize("NFKC", name).replace("⁄", "/").casefold())


def fold(name: str) -> str:
    """The name without case or spacing, and with Cyrillic letters as their Latin look-alikes.

    >>> fold("20Н2М") == fold("20h2m")
    True
    """
    return _bare(name).translate(_BY_SHAPE)


def spellings(name: str) -> tuple[str, str]:
    """The name folded by look and by sound. Two names are the same if they share a spelling.

    >>> spellings("З-133")
    ('3133', 'z133')
    """
    return fold(name), _bare(name).translate(_BY_SOUND)


def nearest(name: str, known: Iterable[str], count: int = 3) -> list[str]:
    """The known names that are most like this one, best first.

    >>> nearest("Z-146", ["З-163", "З-149", "З-147"], count=2)
    ['З-147', 'З-149']
    """
    by_spelling = {spelling: candidate for candidate in known for spelling in spellings(candidate)}
    typed = spellings(name)[1]

    def unlikeness(spelling: str) -> tuple[float, int]:
        likeness = difflib.SequenceMatcher(None, spelling, typed).ratio()
        return -likeness, abs(_number_in(spelling) - _number_in(typed))

    matches = difflib.get_close_matches(typed, by_spelling, n=len(by_spelling) + 1, cutoff=0.6)
    matches.sort(key=unlikeness)
    return list(dict.fromkeys(by_spelling[match] for match in matches))[:count]


def _number_in(spelling: str) -> int:
    return int("".join(re.findall("[0-9]", spelling))[:9] or 0)


def first_of(names: Iterable[str], count: int) -> str:
    """The names that there is room for, of this many in all.

    >>> first_of(["a", "b"], 2), first_of(["a", "b"], 1500)
    ('a, b', 'a, b and 1,498 more')
    """
    shown = list(names)
    return ", ".join(shown) + (f" and {count - len(shown):,} more" if count > len(shown) else "")


def either(names: Iterable[str], joiner: str = "or") -> str:
    """A list for a sentence.

    >>> either(["a", "b", "c"])
    'a, b or c'
    """
    *others, last = list(names) or [""]
    return f"{', '.join(others)} {joiner} {last}" if others else last


def suggestion(name: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known names, or lists some when none is near."""
    known = list(dict.fromkeys(known))
    close = nearest(name, known)
    if close:
        return f"Did you mean {either(map(repr, close))}?"
    if not known:
        return "None is defined."
    return f"Known: {', '.join(known[:20])}{', …' if len(known) > 20 else '.'}"


@cache
def title_of(name: str) -> str:
    """A name as it reads in a sentence.

    >>> title_of("makeup_torque"), title_of("worn_od")
    ('make-up torque', 'worn OD')
    """
    spelt = {"makeup": "make-up", "od": "OD", "max": "maximum", "min": "minimum"}
    return " ".join(spelt.get(word, word) for word in name.rstrip("_").split("_"))
