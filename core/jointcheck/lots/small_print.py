"""Lines around a table that name defects and speak of no joint: legends, rules and disclaimers."""

import re

from jointcheck.lots.defect_words import objects

_CODE = r"\b(?!(?:NB|PS|ALL|LOT)\b)(?-i:[A-ZА-Я/]{1,3})"
_COLOUR = r"\b(?:red|yellow|blue|green|white|orange)\b"
_LEGEND = (
    r"^\W*(?:legend|key|(?:defect |colou?r )?codes?|abbrev\w*|(?:\w+ )?(?:обозначен|позначен)\w+)\b",
    r"[^\W\d] ?= ?[^\W\d]",
    rf"^{_CODE} ?[-–—] |{_CODE}: .+[;,] {_CODE}: ",
    rf"{_COLOUR}(?: bands?)? ?[-–—:] ?[^\d\s]|{_COLOUR} bands?\b.+{_COLOUR} bands?\b",
)
_LIMIT = r"(?:under|below|over|above|less than|more than|exceeding|менее|более|ниже|менше|більше|[<>])"
_RULE = (
    r"^[^,]*\b(?:if|unless|means|если|якщо)\b(?!.*: \d)",
    r"^\W*(?:\w+ ?[ /] ?){0,2}(?:criteri\w+|limits?|критери\w+|критері\w+|уровень|рівень)\b",
    r"^\W*(?:scope|calibration|method|procedure|equipment|методика|настройка)\b|\bto (?:prevent|avoid)\b",
    rf"(?:^|: )(?:reject|scrap|брак\w*)(?: \w+)? (?:{_LIMIT}|at|when|for|при)",
    # The condition stands first: "Any joint with a crack is rejected".
    rf"(?:\b(?:any|with|having)\b|{_LIMIT} ?\d).*\b(?:is|are|be|бракуются|бракуется|бракуються)\b",
    r"(?:^|: )(?:rejects|(?:rejected|scrap|cracked|bent|damaged|defective) \w+) (?:are|is|shall|must|will)\b",
    r"^\D*\b(?:с|з|із) .*\b(?:подлеж|підляга)|\b(?:маркиру[ею]тся|марку[єю]ться)",
)
_DISCLAIMER = (
    r"\b(?:liab(?:le|ility)|warrant(?:y|ies|s)|responsib|reproduc|claims|harmless|ответственност|відповідальн)",
    r"\b(?:перепечат|воспроизв|копирован|передрук|відтвор|копіюван)",
)
_IS_LEGEND = re.compile("|".join(_LEGEND), re.IGNORECASE)
_IS_GENERAL = re.compile("|".join([*_RULE, *_DISCLAIMER]), re.IGNORECASE)
_LONGEST_SEARCH = 1000


def is_small_print(text: str) -> bool:
    """Whether a line is a key to the codes, or names defects only in rules and disclaimers.

    >>> is_small_print("Reject below 80 % wall"), is_small_print("Lot rejected. We accept no liability.")
    (True, False)
    """
    if _IS_LEGEND.search(text[:_LONGEST_SEARCH]):
        return True
    sentences = list(filter(objects, re.split(r"(?<=\w{3})[.!] +", text)))
    # Cells can read as a denial once they are joined, and that is no small print.
    return bool(sentences) and all(_IS_GENERAL.search(one[:_LONGEST_SEARCH]) for one in sentences)
