"""The certificate as HTML: for a browser, and as the source of the PDF."""

import base64
import html
import io
from functools import cache
from pathlib import Path

import matplotlib
from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from jointcheck.cases.result import Result
from jointcheck.engine.finding import Status
from jointcheck.names import either
from jointcheck.reports import text
from jointcheck.reports.certificate.content import Certificate, describe_pack
from jointcheck.reports.text import printable
from jointcheck.units import Units
from jointcheck_templates import FOLDER

FONTS = {
    weight: Path(matplotlib.get_data_path(), "fonts", "ttf", name)
    for weight, name in {"normal": "DejaVuSans.ttf", "bold": "DejaVuSans-Bold.ttf"}.items()
}
"""They come with Matplotlib, so Cyrillic prints on a machine that has no fonts."""


def render_html(result: Result, units: Units) -> bytes:
    """One file that needs no other, and no Pango."""
    certificate = Certificate(result, units)
    body = body_of(certificate, "screen")
    letters = html.unescape(body)
    fonts = {weight: data_url(_subset(path, letters), "font/woff") for weight, path in FONTS.items()}
    return page_of(certificate, "screen", body, fonts).encode()


def body_of(certificate: Certificate, medium: str) -> Markup:
    template = _environment().get_template("body.html")
    return Markup(printable(template.render(certificate=certificate, medium=medium)))


def page_of(certificate: Certificate, medium: str, body: Markup, fonts: dict[str, str]) -> str:
    """`fonts` has the address of each weight."""
    template = _environment().get_template("page.html")
    return printable(template.render(certificate=certificate, medium=medium, body=body, fonts=fonts))


def data_url(data: bytes, media_type: str) -> str:
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(FOLDER / "certificate"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    wording = (text.counted, text.percent, text.remark, text.shortened, text.some, text.status, text.tone)
    filters = (*wording, text.typeset, text.unbroken, data_url, describe_pack, either)
    environment.filters |= {function.__name__: function for function in filters}
    environment.globals["Status"] = Status
    return environment


def _subset(path: Path, letters: str) -> bytes:
    from fontTools import subset, ttLib

    options = subset.Options(hinting=False, layout_features=[], name_IDs=["*"])
    options.drop_tables += ["FFTM", "GPOS", "GSUB", "GDEF", "MATH", "kern"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(text="".join(set(letters + letters.upper())))
    with ttLib.TTFont(io.BytesIO(path.read_bytes()), recalcTimestamp=False) as font:
        subsetter.subset(font)
        font.flavor, written = "woff", io.BytesIO()
        font.save(written)
    return written.getvalue()
