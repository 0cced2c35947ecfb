"""Which field a heading names. Surveys, lots and torque-turn logs each bring their own words."""

import difflib
from collections.abc import Callable, Iterable, Iterator, Mapping

from jointcheck.names import fold

_SHORTEST_SLIP = 4
_LONG_ENOUGH_FOR_TWO = 14


def _whole(heading: str) -> list[str]:
    return [fold(heading)]


class HeadingMatcher:
    """Finds the fields of a heading. It must have all the words of a known one, and only qualifiers besides.

    >>> matcher = HeadingMatcher({"torque": ["torque"]}, str.split, qualifiers={"torque": ["final"]})
    >>> matcher.field_of("final torque"), matcher.field_of("target torque"), matcher.slip_of("troque")
    ('torque', None, 'torque')

    Args:
        headings: The headings of each field, the plainest first.
        words_of: Cuts a heading into words. By default it is one word, without case, spacing or alphabet.
        qualifiers: For each field, the words that may be added to its headings.
        implied: For each field, the words that may be added to its headings or left out of them.
        lenient: Whether a long word that is nearly a known one counts as that word.
    """

    def __init__(
        self,
        headings: Mapping[str, Iterable[str]],
        words_of: Callable[[str], Iterable[str]] = _whole,
        *,
        qualifiers: Mapping[str, Iterable[str]] = {},
        implied: Mapping[str, Iterable[str]] = {},
        lenient: bool = False,
    ) -> None:
        self._words_of, self._lenient = words_of, lenient
        self._allowed = {field: {*qualifiers.get(field, ()), *implied.get(field, ())} for field in headings}
        #: For each field, the words of each of its headings.
        self.words: dict[str, list[frozenset[str]]] = {}
        for field, texts in headings.items():
            needed = [frozenset(words_of(text)).difference(implied.get(field, ())) for text in texts]
            self.words[field] = [words for words in needed if words]
        self._known = {field: self._allowed[field].union(*self.words[field]) for field in headings}

    def fields_of(self, heading: str) -> list[str]:
        """The fields that a heading names. Of several, only those that account for most of its words."""
        matches = [(field, len(words)) for field, words in self._matches(heading)]
        most = max((count for _, count in matches), default=0)
        return list(dict.fromkeys(field for field, count in matches if count == most))

    def field_of(self, heading: str) -> str | None:
        """The first field that a heading names, or None. This is what `find_tables` takes."""
        return next(iter(self.fields_of(heading)), None)

    def rank_of(self, heading: str) -> int:
        """The place of a heading among those of its field: 0 for the plainest, and for an unknown one."""
        for field, words in self._matches(heading):
            return self.words[field].index(words)
        return 0

    def slip_of(self, heading: str) -> str | None:
        """The field whose heading this is but for a slip of the finger, or two slips in a long one."""
        typed = "".join(sorted(self._words_of(heading)))
        for field, headings in self.words.items():
            for words in headings:
                meant = "".join(sorted(words))
                slips = 2 if len(meant) >= _LONG_ENOUGH_FOR_TWO else 1
                if len(meant) >= _SHORTEST_SLIP and _within_slips(typed, meant, slips):
                    return field
        return None

    def _matches(self, heading: str) -> Iterator[tuple[str, frozenset[str]]]:
        """Each field that the heading names, with the words of the heading by which it does so."""
        typed = frozenset(self._words_of(heading))
        for field, headings in self.words.items():
            said = typed
            if self._lenient:
                said = frozenset(_nearest_word(word, self._known[field]) for word in typed)
            for words in headings:
                if words <= said and said - words <= self._allowed[field]:
                    yield field, words


def _nearest_word(word: str, known: set[str]) -> str:
    """The known word that a long one nearly is, as "azimuthal" is "azimuth", or else the word itself."""
    if word in known or len(word) < 6:
        return word
    close = difflib.get_close_matches(word, [other for other in known if len(other) > 6], n=1, cutoff=0.85)
    return close[0] if close else word


def _within_slips(typed: str, meant: str, slips: int) -> bool:
    """Whether so many letters added, dropped, changed or swapped with a neighbour turn one into the other.

    >>> _within_slips("troque", "torque", 1), _within_slips("tongue", "torque", 1)
    (True, False)
    """
    if abs(len(typed) - len(meant)) > slips:
        return False
    same = next((n for n, (a, b) in enumerate(zip(typed, meant, strict=False)) if a != b), None)
    if same is None or not slips:
        return same is None
    typed, meant = typed[same:], meant[same:]
    rests = [(typed[1:], meant), (typed, meant[1:]), (typed[1:], meant[1:])]
    if typed[:2] == meant[1::-1]:
        rests.append((typed[2:], meant[2:]))
    return any(_within_slips(*rest, slips - 1) for rest in rests)
