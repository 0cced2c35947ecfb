import base64
from types import SimpleNamespace
from xml.etree import ElementTree

import matplotlib
import pytest

import jointcheck
from jointcheck import Plot, Units
from jointcheck.reports.certificate import figures
from jointcheck.reports.certificate.figures import FigureRenderer
from support import ROD, check


def texts(paint):
    svg = ElementTree.fromstring(FigureRenderer(Units.SI).draw("Title", "", paint).svg)
    return [element.text for element in svg.iter("{http://www.w3.org/2000/svg}text")]


def test_a_name_is_neither_mathtext_nor_markup():
    name = r"$\nosuch{x}$ </text><g id='a'> & Ж"
    assert name in texts(lambda plot: plot.axes.set_xlabel(name))


def test_logarithmic_axes_are_labelled_without_mathtext():
    labels = texts(lambda plot: plot.axes.loglog([0.001, 100], [2, 6]))
    assert {"10⁻²", "10¹", "3×10⁰"} <= set(labels)


def test_the_users_matplotlib_settings_neither_show_nor_change():
    def draw():
        return FigureRenderer(Units.SI).draw("Title", "", lambda plot: plot.axes.plot([1, 2])).svg

    plain = draw()
    with matplotlib.rc_context({"axes.facecolor": "black"}):
        assert draw() == plain
        assert matplotlib.rcParams["axes.facecolor"] == "black"


def test_a_figure_that_raises_stops_the_certificate(monkeypatch):
    monkeypatch.delenv("JOINTCHECK_DEBUG", raising=False)

    @jointcheck.figure("sucker-rod", "Broken")
    def broken(plot: Plot, makeup_torque: float) -> None:
        raise ZeroDivisionError("no luck")

    class Plugin:
        @jointcheck.hookimpl
        def jointcheck_checkers(self):
            return jointcheck.collect(SimpleNamespace(broken=broken))

    result = check(ROD, plugins=jointcheck.load_plugins({"extra": Plugin()}))
    with pytest.raises(jointcheck.PluginError, match=r"'Broken: a' could not be drawn.*no luck"):
        jointcheck.render(result, "html")


def test_a_figure_that_the_pdf_drops_stops_the_certificate(monkeypatch):
    monkeypatch.setattr(
        figures, "_without_named_groups", lambda svg: svg.replace("<path", '<path transform="rotate()"')
    )
    with pytest.raises(jointcheck.PluginError, match="could not be put in the PDF"):
        jointcheck.render(check(ROD), "pdf")


def test_a_logo_cannot_draw_in_another_file(tmp_path, no_figures):
    pixel = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8DwHwAFBQIAX8jx0gAAAABJRU5ErkJggg=="
    (tmp_path / "other.png").write_bytes(base64.b64decode(pixel))
    image = f'<image width="9" height="9" href="{(tmp_path / "other.png").as_uri()}"/>'
    (tmp_path / "logo.svg").write_text(
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">{image}</svg>'
    )
    (tmp_path / "p.yaml").write_text("{jointcheck: 1, pack: p, certificate: {logo: logo.svg}}")
    with pytest.raises(jointcheck.PluginError, match="disallowed protocol"):
        jointcheck.render(check(ROD, standards=["p.yaml"], folder=tmp_path), "pdf")
