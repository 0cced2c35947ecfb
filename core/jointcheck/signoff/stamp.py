"""How a signature looks in its box. Matplotlib draws it, since it embeds the font as PDF/A demands."""

import io
import textwrap
from collections.abc import Sequence

import matplotlib.style
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties, get_font
from matplotlib.textpath import text_to_path
from pyhanko.pdf_utils.content import PdfContent
from pyhanko.pdf_utils.layout import AxisAlignment, BoxConstraints, SimpleBoxLayoutRule
from pyhanko.pdf_utils.reader import PdfFileReader
from pyhanko.stamp import StaticStampStyle

from jointcheck.reports.certificate.html import FONTS

_POINTS_PER_INCH = 72
_MARGIN = 5
_NAME_SIZE, _DETAIL_SIZE = 9.0, 7.0
_LEADING = 1.25
_LETTER_WIDTH = 0.65
"""Of the bold font, on average, in ems."""


def stamp(size: tuple[float, float], name: str, details: Sequence[str]) -> StaticStampStyle:
    """The signer's name above the details, to fill a box of this size in points."""
    width, height = size
    room = width - 2 * _MARGIN
    lines = _fit(_halves(name, room), "bold", _NAME_SIZE, room) + _fit(details, "normal", _DETAIL_SIZE, room)
    drawn = io.BytesIO()
    with matplotlib.style.context(["default", {"pdf.fonttype": 42, "text.parse_math": False}]):
        figure = Figure(figsize=(width / _POINTS_PER_INCH, height / _POINTS_PER_INCH), frameon=False)
        baseline = height - _MARGIN / 2
        for text, font in lines:
            baseline -= font.get_size() * _LEADING
            figure.text(_MARGIN / width, baseline / height, text, fontproperties=font)
        figure.savefig(drawn, format="pdf")
    filling = SimpleBoxLayoutRule(AxisAlignment.ALIGN_MID, AxisAlignment.ALIGN_MID)
    return StaticStampStyle(
        background=_DrawnPage(drawn.getvalue(), size), background_layout=filling, border_width=0
    )


def _halves(name: str, room: float) -> list[str]:
    """The name on one line if it fits, or else on two."""
    letters = max(int(room / (_LETTER_WIDTH * _NAME_SIZE)), len(name) * 3 // 5, 1)
    lines = textwrap.wrap(name, letters, break_long_words=False, break_on_hyphens=False)
    return [*lines[:1], " ".join(lines[1:])]


def _fit(lines: Sequence[str], weight: str, points: float, room: float) -> list[tuple[str, FontProperties]]:
    """Small enough to fit. PDF/A forbids a letter that the font lacks; the signature keeps the name whole."""
    font, known = FontProperties(fname=FONTS[weight], size=points), get_font(FONTS[weight]).get_charmap()
    texts, widths = [], []
    for line in lines:
        if line:
            text = "".join(one if ord(one) in known and one.isprintable() else "?" for one in line)
            texts.append(text)
            widths.append(text_to_path.get_text_width_height_descent(text, font, ismath=False)[0])
    font.set_size(points * room / max([room, *widths]))
    return [(text, font) for text in texts]


class _DrawnPage(PdfContent):
    def __init__(self, pdf: bytes, size: tuple[float, float]) -> None:
        super().__init__(box=BoxConstraints(*size))
        self._pdf = pdf

    def render(self) -> bytes:
        page = self._ensure_writer.import_page_as_xobject(PdfFileReader(io.BytesIO(self._pdf)))
        self.resources.xobject["/Stamp"] = page
        return b"/Stamp Do"
