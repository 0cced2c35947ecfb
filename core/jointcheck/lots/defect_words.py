"""The words with which an inspector rejects a joint or describes damage, in English, Russian and Ukrainian.

A phrase that is known to be harmless, such as "no cracks", is taken out of a text first. Any word that is
left counts. So a denial that nobody foresaw holds a joint back, and never lets one through.
"""

import re
import unicodedata
from functools import cache, lru_cache

from jointcheck.lots.glossary import ideas_in, ideas_of, subject_of


def _word_pattern(*lists: str) -> str:
    """A pattern from lists of words. A star stands for any ending, and an underscore for a gap or none."""
    words = " ".join(lists).split()
    return "(?:" + "|".join(word.replace("*", r"\w*").replace("_", r"[\W_]?") for word in words) + ")"


_REJECTION = _word_pattern(
    "rej rejd rjct reject* scrap scrapp* scraped scr junk* condemn* fail fails failed failure* cull culled "
    "discard* quarantin* unfit unusable unserviceable unacceptable unsatisfactory unsat unsafe bad ng nok "
    "no_go no_good no_drift non_conform* non_complian* ncr red_tag* red_band* red_paint* downgrad* dbr "
    "on_hold hold suspect* lay_down laid_down laid_out set_aside retired? re_inspect re_check re_test "
    "out_of_(?:spec*|tol*|service|gauge|gage|round|limits?) oos oot off_spec* under_size* over_size* "
    "(?:below|under)_min* (?:above|over)_max* repairs? repairable re_cut re_face re_thread re_work "
    "straighten "
    "(?:needs?|requires?|awaiting|for|to_be)_(?:re_(?:cutt|fac|thread|work|pair)|straighten|replac)"
    "(?:ing|ed)",
    "(?:remov*|withdraw*|pull*|taken?)_from_service n\\.g (?:class|cl)\\.?_[345] "
    "(?:to|for)_(?:machine_)?shop "
    "scrp dnd out_of_range exceeds?_(?:limits?|max*|tol*) below_(?:premium|spec*|limits?) orange_bands? "
    "painted_red structural_only as_structural kicked_out replace_(?:coupling|box|pin|joint|rod)",
    "брак* забрак* отбрак* выбрак* відбрак* вибрак* негод* непригод* непридат* списан* списат* утиль* "
    "металлолом* металобрухт* лом брухт карантин* изолятор* ізолятор* несоответств* невідповідн* "
    "неудовл* незадовіл* неуд неисправ* несправн* недопустим* неприпустим* запрещ* заборон* непроход* "
    "непрохід* ремонт ремонта ремонту перенарезка перенарезать перенарізати перенарізка "
    "перенарезку перенарізку отбр заменить замінити непрохожден* отложена відкладена "
    "(?:ниже|выше|сверх|нижче|вище|понад)_(?:норм|допуск|мин|мін)* класс?_(?:[345]|iii) "
    "(?:3|iii)_кл(?:|асс?)",
)
_DAMAGE = _word_pattern(
    "crack* crk* fractur* broke* split parted wash_outs? washed_out washed washing_out bent crooked kink* "
    "bowed cork_screw* twist_off twisted gall galls galled galling damag* dmg* defect* flaw* faulty dent "
    "dents dented dinged pit pits pitted pitting corroded corrosion eroded erosion gouge* mash* crush* "
    "collapsed deform* swell* swollen belled stretched necked necking stripped torn cross_thread* "
    "leak* lamination* worn thin thinned thinning indications? slip_cuts? tong_cuts? pin_holes? holed "
    "hole_in punctur* ruptur* chipped seized plugged over_torqu* "
    "(?:heavy|severe|excessive|deep|eccentric)_(?:wear|rust|scor*|scratch*|cuts?)",
    "bend_(?:in|at|near) cuts?_(?:in|at|on) mushroom* scored scoring fissur* flattened egged "
    "holes? wall_loss low_wall (?:pulled|jumped|missing)_threads? threads?_(?:pulled|jumped) flared bulged "
    "ballooned buckled heat_check(?:ed|ing|s) arc_burns? scarred pin_stretch rod_cut black_crest* bnt "
    "(?:drift|mandrel|rabbit)_(?:stuck|stopped|hung) coupling_loose loose_coupling w/o_(?:in|at) "
    "(?:wear|ovality|rust)_(?:excessive|severe|heavy) (?:heavy|hvy)_corr* corr\\._heavy "
    "(?:seam|lap)_(?:on|in|at)",
    "изгиб изгиба вигин вигину викривлення искривление наруш* поруш* "
    "(?:износ|знос)_(?:замк|резьб|різьб|муфт|тел|тіл)* утонени[ея] стоншення прогиб прогин прожог* плен[аы] "
    "отверстие_в закат каверн* протерт* истирани* сквозн* наскрізн* застрял* застряг*",
    "трещ* тріщ* микротрещ* мікротріщ* треснут* треснул* трісн* растреск* розтріск* "
    "дефект(?:|[аыуие]|о[вм]|ів|ами|н*) промыв промыв[аыо][вм]? промыт[аоы]? промоин* промив промив[уи] "
    "промивів размыв* розмив* погнут* изогнут* зігнут* вигнут* согнут* гнут[аыіи]* искривлен[аоы]? "
    "викривлен[аоиі]й? кривая кривой крива задир* вмятин* вм.?ятин* смят* зім.?ят* зминан* забоин* забоїн* "
    "поврежд* пошкодж* ушкодж* корроз(?:ия|ии|ию|ией) короз(?:ія|ії|ію|ією) эрози* ерозі* раковин* питтинг* "
    "пітинг* язв[аы]? виразк* слом* излом* поломк* злам* обрыв* обрив* разрыв[аы]? розрив разруш(?:ен*) "
    "зруйнов* сорван* срыв* зірван* зрив* скол(?:|[аыи]|ов|ів) выкрашив* викришув* деформ* расслоен* "
    "розшарув* свищ* негермет* течь утечк* изношен* зношен* раздут* "
    "(?:сильн|чрезмерн|недопустим|надмірн)*_(?:износ|знос)*",
)
_DEFECT = f"(?:{_REJECTION}|{_DAMAGE})"
_APPROVAL = _word_pattern(
    "ok o\\.k okay sat good fit accept* acc pass(?:e[sd])? approv* usable serviceable satisfactory conform* "
    "complian* straight releas* suitable safe sound within in_spec in_tol* drifts? drifted",
    "ок год(?:ен|н*) пригод* придат* соотв соответств* відповіда* допу[сщ]* прош[её]?л* "
    "проход* пройш* принят* "
    "прийнят* исправ(?:ен|н*) справн* герметич* норм[аеі]",
)
_USE = _word_pattern(
    "use used run rerun reuse ship send load install service meet premium spec",
    "использ* спуска* эксплуат* примен* використ* експлуат* застосов* підляга* подлеж* шаблониру* идет йде",
)
_NOT = r"(?:not|never|cannot|\w+n.t|dont|не)"
#: "Do not run", "no go", "OK except the box", "Accepted: no".
_REFUSAL = (
    rf"{_NOT} (?:(?:be|to|for|downhole|в|у) ){{0,2}}(?:{_APPROVAL}|{_USE})|no (?:pass|go)|n/g|u/s|н/г"
    rf"|{_APPROVAL},? (?:except|with the exception|кроме|крім)"
    rf"|(?:accepted|passed|approved|released|принята?|годна|годен)\?? ?: ?(?:no|нет|ні)(?= ?(?:$|[,.;]))"
)
_CROSS = "[✗✘❌⛔🚫]"

#: The words that may stand in a denial, as in "no visible signs of thread damage".
_FILLER = _word_pattern(
    "any a visible visual obvious apparent relevant significant recordable reportable rejectable detectable "
    "signs? evidence traces? of fatigue surface mechanical transverse longitudinal linear internal external "
    "other further new threads? body tube pipe pin box seal shoulder coupling tool_joint connection weld "
    "id od major slip area face upset hardband(?!\\scracked) handling shipping transport "
    "wall rod mpi emi ut are is were was been has have",
    "наружн* внутренн* других інших "
    "видим* явн* механическ* механічн* усталостн* втомн* поверхн* след* слід* признак* ознак* недопустим* "
    "неприпустим* резьб* різьб* різі тел[ае] тіл[аі] труб* муфт* ниппел* ніпел* замк* штанг* на в у было "
    "було",
)
#: One defect as a denial lists it: "visible thread damage".
_ITEM = rf"(?:{_FILLER} )*{_DEFECT}(?: (?:indications?|damage|defects?))?"
#: After a comma these start a new statement: "no cracks, bent" is a bent pipe.
_NO_STATE = rf"(?!(?:{_FILLER} )*(?:\w+ed|bent|worn|broken|torn|thin|{_REJECTION})\b)"
_OTHER = rf"{_NO_STATE}(?:{_FILLER} )*\w+"
_OTHERS = rf"{_OTHER}(?: ?, ?{_OTHER})*,?"
_DENIED_AFTER = _word_pattern(
    "none nil negative absent free nothing_found none_found "
    "not_(?:found|detected|seen|observed|present|required|needed)",
    "нет немає нема отсутств* відсутн* не_(?:обнаруж|выявл|найден|име|треб|виявл|знайден|потреб)*",
)
#: The case in which Russian and Ukrainian list what is absent.
_GENITIVE = r"(?:трещин|тріщин|вмятин|вм.?ятин|забоин|раковин|\w+(?:ов|ів|ий|нь|ии|ії))"
_AND = "(?: (?:и|или|і|й|та|або|чи) | ?, ?)"
_CLAUSE_END = r"(?= ?(?:$|[,.;)]))"
_COUNTED = "(?:joints|jts|pcs|qty|count|rate|труб|штанг|шт)"
_DENIALS = (
    # "no cracks", "free of rust, dents or galling"
    rf"(?:no|without|free (?:of|from)|nil|zero|neither) (?:{_OTHERS} (?:or|nor) )?{_ITEM}"
    rf"(?: (?:or|nor) {_ITEM}|(?: and | ?[/&] ?){_NO_STATE}{_ITEM})*",
    rf"(?:not|\w+n.t) (?:find|see|show|detect) (?:any )?{_ITEM}",  # "did not find any cracks"
    rf"(?:not|non|never|\w+n.t|не) (?:been )?{_DEFECT}(?: (?:or|nor) {_DEFECT})*",  # "not bent or cracked"
    # "без трещин и вмятин"
    rf"(?:без|нет|немає|отсутствие|відсутність|не (?:обнаруж|выявл|виявл)\w*) {_ITEM}"
    rf"(?:{_AND}(?={_GENITIVE}\b){_ITEM})*",
    # "cracks: none", "трещин и вмятин нет"
    rf"(?:{_GENITIVE}{_AND})*{_ITEM}(?: {_FILLER})* ?:? ?{_DENIED_AFTER}"
    rf"(?:(?: {_FILLER}| found)*{_CLAUSE_END}|(?<=crack free))",
    rf"{_ITEM}(?: {_COUNTED})? ?[:=]? ?(?:no|ні|0|n/a){_CLAUSE_END}(?![.,] ?\d)",  # "bent: no"
    rf"{_REJECTION}(?:,? {_COUNTED}\.?){{0,2}} ?[:=]? ?0(?![.,]?\d)",  # "rejected, pcs: 0"
    rf"(?<![\w.,])0 (?:{_COUNTED} )?{_REJECTION}",  # "0 joints rejected"
)
#: A check is named, and not its result.
_CHECK = r"(?:check|test|inspect|examin|detect|survey)\w*"
_NOT_FOUND = r"(?![ :,;]+(?:\d+ )?(?:found|positive|detected)\b(?! (?:no|none|nothing|ok)\b))"
_ACCESSORY = _word_pattern(
    "stencil* paint label* tag marking* protectors? caps?",
    "маркировк* маркуванн* краск* фарб* бирк* протектор*",
)
#: Phrases in which the word for a defect reports none.
_OTHER_MEANINGS = (
    # "inspected for cracks and pitting"
    rf"{_CHECK} (?:\w+ )?for (?:(?:{_ITEM}, )+{_NO_STATE}{_ITEM},? (?:or|and) {_NO_STATE})?"
    rf"{_ITEM}(?: (?:or|and) {_NO_STATE}{_ITEM})*{_NOT_FOUND}",
    rf"(?:crack|flaw|defect|leak|corrosion|damage) {_CHECK}(?<!detected){_NOT_FOUND}",  # "crack test"
    # "recut 2019"
    r"(?:repair|re ?cut|re ?face|re ?test|re ?check) (?:date|by|done|completed?|ok|(?:19|20)\d\d)",
    r"(?:date of|last) repair|(?:дата|цех\w*|участ\w+|дільниц\w+|баз[аыи]|по|із?|з) ремонт[ау]",
    r"(?:inspection|sales|services?) (?:&|and) repairs?|repairs? (?:llc|inc|ltd|co|services)",
    # "run in hole"
    r"(?:in|into|of|from|down|open|cased|top|dry|main|the|full|slim|mouse|rat) hole(?! (?:in|at|through))",
    r"hole (?:size|section|opener|depth|diameter)",
    r"(?:износ|знос) \w+ [ву] (?:норм[еі]|допуск[еу]|пределах|межах)",
    r"hard ?band(?:ing)? (?:is )?worn",
    r"(?:clean(?:ed)?|очищена) ?, ?(?:washed|промыта)|промыта(?=,? (?:и )?смазана)",
    r"(?:контроль|провер\w+|перевір\w+) на (?:наличие |наявність )?(?:трещ|тріщ|дефект)\w*",
    r"corrosion (?:inhibit|protect|resist|prevent|coat|ring|cap)\w*|anti corrosion",
    r"leak tight|thin (?:film|dope|coat\w*)",
    # "hold 5 min"
    r"hold (?:time|period|pressure|down|\d+ ?(?:s|sec|min))\w*|\d+ ?(?:s|sec|min)\w* hold|mud pits?",
    r"(?:ng|nok|scr|oos|oot|dbr|pit|hold) ?\d[\d ]*$",  # an id or a place, such as NG-101
    # "washed and dried"
    r"(?:pressure|power|jet|cleaned (?:and|&)) washed(?! out)|washed(?= (?:and|&) | ?, ?(?:dried|clean))",
    r"(?:after|post) (?:repair|re ?cut|re ?face|re ?check|re ?test)|(?:после|після) ремонт[ау]",
    r"re ?(?:check|test) ?:? ?(?:ok|passed)|broken? (?:in|out)|(?:от|від) (?:коррозии|корозії)",
    r"(?:go ?/? ?no ?go|no ?go(?= ga))(?: gau?ge)?(?= ?:? ?(?:ok|passed)\b)",  # "go/no go gauge OK"
    # "protector damaged", "worn stencil"
    rf"(?:^|(?<=[,.;] ))(?:thread )?(?:{_ACCESSORY} (?:is )?{_DAMAGE}|{_DAMAGE} {_ACCESSORY}){_CLAUSE_END}",
)


@cache
def _whole_words(*patterns: str) -> re.Pattern[str]:
    """Compiled on first use, since that takes a tenth of a second and most sheets need none."""
    return re.compile(rf"(?<![^\W\d])(?:{'|'.join(patterns)})(?![^\W\d])")


#: "Not crack free" says that there is a crack.
_DOUBLE_DENIAL = rf"{_NOT} (?:{_DEFECT} free|free (?:of|from)|without|без)"
_OBJECTIONS = (_DEFECT, _REFUSAL, _CROSS)
_REJECTIONS = (_REJECTION, _REFUSAL, r"damaged|defective|cracked|bent|дефектн\w*")

#: Without classes of Unicode letters, which make the search hundreds of times slower.
_STEMS = _DEFECT.replace(r"\w*", "[a-zа-яієїґ]*").replace(r"[\W_]?", "[^a-z]*")
_ODD_LETTERS = r"[a-z][а-яі]|[а-яі][a-z]|ё|[^\x00-\u04ff]"
CANDIDATES = (
    f"(?i){_STEMS}|n.?t(?:$|[^a-z])|never|не|no[^a-z]*pass"
    f"|: *no|ні|except|кроме|крім|[nuн]/[gsг]|{_ODD_LETTERS}"
)
"""A pattern, for Polars, that is found in every text that objects. It spares most texts a closer look."""

_LATIN, _CYRILLIC = "abeikmhopctyx", "авеікмнорстух"
_TO_CYRILLIC, _TO_LATIN = str.maketrans(_LATIN, _CYRILLIC), str.maketrans(_CYRILLIC, _LATIN)


def plain(text: str) -> str:
    """The text in lower case, with single spaces, and with each word in one alphabet.

    >>> plain("Crack-free\\nБPAK")
    'crack free; брак'
    """
    text = unicodedata.normalize("NFKC", text).casefold().replace("ё", "е").strip()
    text = re.sub(r"\s*\n\s*", "; ", text)
    text = re.sub(r"\s+[-–—]+\s+", ": ", text)
    text = re.sub(r"[\s_\-‐-―]+", " ", text)
    text = re.sub(r"\w{40}\B", r"\g<0> ", text)  # an endless word would make the patterns slow
    return re.sub(r"\b\w*(?:[a-z][а-яі]|[а-яі][a-z])\w*", _in_one_alphabet, text)


def _in_one_alphabet(word: re.Match[str]) -> str:
    latin = word[0].translate(_TO_LATIN)
    return latin if latin.isascii() else word[0].translate(_TO_CYRILLIC)


def _asserted(text: str) -> str:
    """What is left of a text without its denials and harmless phrases."""
    text = plain(text)
    if _whole_words(_DOUBLE_DENIAL).search(text):
        return text
    return _whole_words(*_DENIALS).sub(";", _whole_words(*_OTHER_MEANINGS).sub(";", text))


@lru_cache(maxsize=4096)
def objects(text: str) -> bool:
    """Whether a text rejects a joint or describes damage.

    >>> [objects(text) for text in ("Cracked pin", "no cracks", "трещин нет", "no cracks, bent")]
    [True, False, False, True]
    """
    objection = _whole_words(*_OBJECTIONS)
    return bool(objection.search(plain(text)) and objection.search(_asserted(text)))


def beside_rejection(text: str) -> list[str] | None:
    """The other words of a text that holds a rejection. None if it holds none.

    >>> beside_rejection("Whole lot REJECTED"), beside_rejection("Crack survey")
    (['whole', 'lot'], None)
    """
    rest, count = _whole_words(*_REJECTIONS).subn(" ", _asserted(text))
    return re.findall(r"[^\W\d]+", rest) if count else None


def refuses_use(text: str) -> bool:
    """Whether a text forbids the use of something, as "Do not run" does."""
    return bool(_whole_words(_REFUSAL).search(_asserted(text)))


def approves(text: str) -> bool:
    """Whether a text holds a word of approval, or denies a defect.

    >>> approves("Drift OK"), approves("Crack free"), approves("Rack")
    (True, True, False)
    """
    text = plain(text)
    if not _whole_words(*_OBJECTIONS).search(text):
        return bool(_whole_words(_APPROVAL, "go").search(text))
    rest = _whole_words(*_OBJECTIONS).sub(" ", text)
    return bool(_whole_words(_APPROVAL, "go").search(rest) or _whole_words(*_DENIALS).search(text))


# Texts that have such words and speak of no joint: proper names, legends, rules and disclaimers.

NAMES = ideas_in(
    "well lease field rig pad customer client operator company contractor supplier vendor manufacturer yard "
    "location site rack order report job inspector by name скважина куст месторождение заказчик стеллаж "
    "контролер инспектор свердловина кущ родовище замовник інспектор"
)
"""The ideas in a heading or label whose value is the name of a place, a person or a paper."""

_CODE = r"\b(?!(?:NB|PS|ALL|LOT)\b)(?-i:[A-ZА-Я/]{1,3})"
_COLOUR = r"\b(?:red|yellow|blue|green|white|orange)\b"
_LEGEND = (
    r"^\W*(?:legend|key|(?:defect |colou?r )?codes?|abbrev\w*|(?:\w+ )?(?:обозначен|позначен)\w+)\b",
    r"[^\W\d] ?= ?[^\W\d]",  # "R = reject"
    rf"^{_CODE} ?[-–—] |{_CODE}: .+[;,] {_CODE}: ",  # "DT - damaged thread"
    rf"{_COLOUR}(?: bands?)? ?[-–—:] ?[^\d\s]|{_COLOUR} bands?\b.+{_COLOUR} bands?\b",  # "Red: scrap"
)
_LIMIT = r"(?:under|below|over|above|less than|more than|exceeding|менее|более|ниже|менше|більше|[<>])"
_RULE = (
    r"^[^,]*\b(?:if|unless|means|если|якщо)\b(?!.*: \d)",  # "Reject if cracked"
    r"^\W*(?:\w+ ?[ /] ?){0,2}(?:criteri\w+|limits?|критери\w+|критері\w+|уровень|рівень)\b",
    r"^\W*(?:scope|calibration|method|procedure|equipment|методика|настройка)\b|\bto (?:prevent|avoid)\b",
    rf"(?:^|: )(?:reject|scrap|брак\w*)(?: \w+)? (?:{_LIMIT}|at|when|for|при)",  # "Reject below 80 %"
    # The condition stands first: "Any joint with a crack is rejected".
    rf"(?:\b(?:any|with|having)\b|{_LIMIT} ?\d).*\b(?:is|are|be|бракуются|бракуется|бракуються)\b",
    # "Rejected joints are painted red"
    r"(?:^|: )(?:rejects|(?:rejected|scrap|cracked|bent|damaged|defective) \w+) (?:are|is|shall|must|will)\b",
    # "Трубы с трещинами подлежат отбраковке"
    r"^\D*\b(?:с|з|із) .*\b(?:подлеж|підляга)|\b(?:маркиру[ею]тся|марку[єю]ться)",
)
_DISCLAIMER = (
    r"\b(?:liab(?:le|ility)|warrant(?:y|ies|s)|responsib|reproduc|claims|harmless|ответственност|відповідальн)",
    r"\b(?:перепечат|воспроизв|копирован|передрук|відтвор|копіюван)",
)
_IS_LEGEND = re.compile("|".join(_LEGEND), re.IGNORECASE)
_IS_GENERAL = re.compile("|".join([*_RULE, *_DISCLAIMER]), re.IGNORECASE)
_LONGEST_SEARCH = 1000


def is_proper_name(text: str) -> bool:
    """Whether a text is written like "Bent Creek 4H", and not like a remark on a joint."""
    words = re.findall(r"[^\W\d]{2,}", text)
    others = [word for word in words if not objects(word)]
    is_capitalised = all(word[0].isupper() for word in words) and objects(" ".join(words))
    has_initial = re.search(r"\b[A-ZА-Я]\.", text)
    names_no_part = bool(others or has_initial) and all(
        subject_of(ideas_of(word)) - {"seal", "shoulder"} for word in others
    )
    return is_capitalised and names_no_part and not re.search(r"(?i)rej|scrap|junk|брак|\bnot?\b", text)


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
