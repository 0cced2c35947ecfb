"""The page and its parts as HTML. Every value is escaped, and a figure goes in as an image."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from starlette.responses import HTMLResponse

from jointcheck.engine.finding import Finding, Status
from jointcheck.lots.lot import LotOrigin
from jointcheck.reports import text
from jointcheck.reports.certificate.content import describe_pack
from jointcheck.reports.certificate.details import Details
from jointcheck.reports.certificate.figures import Drawing, FigureRenderer
from jointcheck.reports.certificate.front import listings
from jointcheck.reports.certificate.html import data_url
from jointcheck.reports.certificate.lots import lot_pages
from jointcheck.reports.text import account_of
from jointcheck.web import wording
from jointcheck.web.findings import address_of, rules_in
from jointcheck.web.result_cache import CachedResult
from jointcheck_templates import FOLDER

TEMPLATES = FOLDER / "web"
_FALLBACK_FONT = '<style>text{font-family:"DejaVu Sans",Verdana,sans-serif!important}</style></svg>'
"""An image cannot use the page's fonts."""


def html(template: str, code: int = 200, /, **values: Any) -> HTMLResponse:
    return HTMLResponse(text.printable(_environment().get_template(f"{template}.html").render(values)), code)


def about(cached: CachedResult, template: str, /, **values: Any) -> HTMLResponse:
    return html(template, url=f"/checks/{cached.id}", result=cached.result, units=cached.units, **values)


def summary(cached: CachedResult) -> HTMLResponse:
    """It has the lists of the certificate's first page, less those that the findings repeat."""
    result = cached.result
    lists = [listing for listing in listings(result, cached.units) if listing.continued]
    lots = result.lots
    account = account_of(result, cached.units, [lot.origin for lot in lots])
    response = about(cached, "result", listings=lists, account=account, lots=lots, rules=rules_in(result))
    response.status_code, response.headers["Location"] = 201, f"/checks/{cached.id}"
    return response


def overview_figures(cached: CachedResult) -> Iterator[Drawing]:
    """Those that the certificate has."""
    renderer = FigureRenderer(cached.units)
    for lot in cached.result.lots:
        pages = lot_pages(lot, renderer)
        yield from (*pages.histograms, *pages.drawings)
    details = Details(cached.result.apart_from_lots(), cached.units, renderer, overviews=True)
    yield from details.drawings
    for subject in details.subjects:
        yield from subject.drawings


def own_figures(finding: Finding, cached: CachedResult) -> Iterator[Drawing]:
    renderer = FigureRenderer(cached.units)
    for figure, values in finding.assessment.drawings(finding.row):
        yield renderer.draw(figure.title, figure.caption, figure.calculation.function, *values)


def _image(drawing: Drawing) -> str:
    svg = str(drawing.svg).rstrip().removesuffix("</svg>") + _FALLBACK_FONT
    return data_url(svg.encode(), "image/svg+xml")


def _row_in_sheet(finding: Finding) -> str:
    origin = finding.assessment.rows.origin
    return f"{origin.lot.file}, {origin.place(finding.row)}" if isinstance(origin, LotOrigin) else ""


def _grouped(count: int) -> str:
    return f"{count:,}"


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    shared = (text.counted, text.percent, text.remark, text.shortened, text.status, text.tone, text.typeset)
    own = (wording.for_page, wording.box_of, wording.place_of, address_of, _image, _row_in_sheet, _grouped)
    environment.filters |= {one.__name__.lstrip("_"): one for one in (*shared, describe_pack, *own)}
    environment.globals["Status"] = Status
    return environment
