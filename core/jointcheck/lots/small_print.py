"""Lines around a table that name defects and speak of no joint: legends, rules and disclaimers."""

import re

_CODE = r"\b(?!(?:NB|PS|ALL|LOT)\b)(?-i:[A-ZА-Я/]{1,3})"
_COLOUR = r"\b(?:red|yellow|blue|green|white|orange)\b"
_LEGEND = (
    r"^\W*(?:legend|key|(?:defect |colou?r )?codes?|abbrev\w*|(?:\w+ )?(?:обозначен|позначен)\w+)\b",
    r"[^\W\d] ?= ?[^\W\d]",
    rf"^{_CODE} ?[-–—] |{_CODE}: .+[;,] {_CODE}: ",
    rf"{_COLOUR}(?: bands?)? ?[-–—:]|{_COLOUR} bands?\b.+{_COLOUR} bands?\b",
)
_LIMIT = r"(?:under|below|over|above|less than|more than|exceeding|менее|более|ниже|менше|більше|[<>])"
_RULE = (
    r"\b(?:if|unless|means|если|якщо)\b",
    r"^\W*(?:\w+ ?[ /] ?){0,2}(?:criteri\w+|limits?|критери\w+|критері\w+)\b",
    rf"(?:^|: )(?:reject|scrap|брак\w*)(?: \w+)? (?:{_LIMIT}|at|when|for|при)",
    # The condition stands first: "Any joint with a crack is rejected".
    rf"(?:\b(?:any|with|having)\b|{_LIMIT} ?\d).*\b(?:is|are|be|бракуются|бракуется|бракуються)\b",
    r"\b(?:cracked|bent|damaged|defective) \w+ (?:shall|must|will|are to) be\b",
)
_DISCLAIMER = (
    r"\b(?:liab(?:le|ility)|warrant(?:y|ies|s)|responsib\w+|reproduc\w+|ответственност\w+|відповідальн\w+)",
    r"\b(?:перепечат|воспроизв|копирован|передрук|відтвор|копіюван)",
)
_SMALL_PRINT = re.compile("|".join([*_LEGEND, *_RULE, *_DISCLAIMER]), re.IGNORECASE)


def is_small_print(text: str) -> bool:
    """Whether a line is a key to the codes, a rule of the inspection or a disclaimer.

    >>> is_small_print("Reject below 80 % wall"), is_small_print("Third joint rejected, wall below limit")
    (True, False)
    """
    return bool(_SMALL_PRINT.search(text[:1000]))
