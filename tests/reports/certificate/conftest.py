import io
import re

import pypdf
import pytest

import jointcheck


class Printed:
    """A PDF certificate, read back by another library than the one that wrote it."""

    def __init__(self, data):
        self.data = data
        self.reader = pypdf.PdfReader(io.BytesIO(data), strict=True)
        self.pages = [" ".join(page.extract_text().split()) for page in self.reader.pages]
        self.text = " ".join(self.pages)
        self.attachments = {name: contents[0] for name, contents in self.reader.attachments.items()}


@pytest.fixture(scope="session")
def printed():
    """Reads the PDF of a result, or one that is already made."""
    return lambda result, **options: Printed(
        result if isinstance(result, bytes) else jointcheck.render(result, "pdf", **options)
    )


@pytest.fixture(scope="session")
def markup():
    """The body of a result's HTML certificate, without the cost of its fonts."""
    from jointcheck.reports.certificate.content import Certificate
    from jointcheck.reports.certificate.html import body_of

    def made(result, units="si"):
        return re.sub(r"\s+", " ", str(body_of(Certificate(result, jointcheck.Units(units)), "screen")))

    return made


@pytest.fixture
def no_figures(monkeypatch):
    """They are the slowest part."""
    monkeypatch.setattr("jointcheck.engine.assessment.Assessment.drawings", lambda self, row=None: ())
