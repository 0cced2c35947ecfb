"""The built-in formats of a result, but for the certificate."""

from jointcheck.cases.result import Result
from jointcheck.registry import Reporter, hookimpl
from jointcheck.reports.junit import render_junit
from jointcheck.reports.record import render_json
from jointcheck.units import Units


def _render_workbook(result: Result, units: Units) -> bytes:
    from jointcheck.reports.workbooks.register import render_register

    return render_register(result, units)


@hookimpl
def jointcheck_reporters() -> list[Reporter]:
    """JSON, JUnit XML and the workbook."""
    return [
        Reporter("json", ".json", render_json),
        Reporter("junit", ".xml", render_junit),
        Reporter("xlsx", ".xlsx", _render_workbook),
    ]
