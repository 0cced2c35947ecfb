import json

import pytest
from PIL import Image

import jointcheck
from jointcheck.reports.certificate.blocks import render_block
from support import ROD, check

VARIABLES = {"company": "A & <B>", "verdict": "fail"}


def with_pack(folder, *joints, pack, **case):
    (folder / "acme.json").write_text(json.dumps({"jointcheck": 1, "pack": "acme", **pack}, indent=1))
    return check(*joints, standards=["acme.json"], folder=folder, **case)


def test_the_fullest_branding_pushes_no_reservation_off_page_one(printed, no_figures, tmp_path):
    Image.new("RGB", (300, 4000), "navy").save(tmp_path / "logo.png")
    roles = ["Prepared", "Chief eng.", "QA", "Client", "Witness", "Approved"]
    blocks = {
        "letterhead": "<p>{{ company }}<p>Yard 4<p>Form 12",
        "statement": "<p>One</p><p>Two</p><p>Three" + "<br>" * 300,
        "footer": "Uncontrolled when printed",
        "terms": "Valid with {{ id }} only",
    }
    pack = {
        "limits": {
            "rod.pin-yield": {"min": 1.3, "reason": "Proved on the bench"},
            "rod.shoulder-contact": {"enabled": False, "reason": "The maker tests it"},
        },
        "certificate": {"company": "Acme Oil", "logo": "logo.png", "signatures": roles, "blocks": blocks},
    }
    waiver = {
        "rule": "rod.makeup-torque",
        "subject": "a",
        "approver": "Chief engineer",
        "expires": "2027-06-30",
    }
    joints = [ROD | {"makeup_torque": "400 N*m"}] * 14
    certificate = printed(
        with_pack(tmp_path, *joints, pack=pack, waivers=[waiver | {"reason": "Re-torqued"}])
    )
    for words in (
        *("Acme Oil", "Witness", "Three", "A limit is not met", "FAIL b", "more (see the following pages)"),
        *("1.3 in place of 1.5", "Proved on the bench", "rod.shoulder-contact: switched off"),
        *("WAIVED a", "Chief engineer until 2027-06-30", "Re-torqued", "Not assessed"),
    ):
        assert words in certificate.pages[0]
    assert all("Uncontrolled when printed" in page for page in certificate.pages)
    assert "Valid with" in certificate.text
    assert len(certificate.reader.pages[0].images) == 1
    assert list(certificate.reader.get_fields()) == [
        "prepared",
        "chief eng ",
        "qa",
        "client",
        "witness",
        "approved",
    ]


def test_a_pass_with_waivers_is_titled_so(markup, no_figures):
    waiver = {
        "rule": "rod.makeup-torque",
        "subject": "a",
        "reason": "R",
        "approver": "A",
        "expires": "2027-06-30",
    }
    assert "PASS WITH WAIVERS · " in markup(check(ROD | {"makeup_torque": "700 N*m"}, waivers=[waiver]))


def test_a_block_is_filled_in_and_cannot_leave_its_place():
    source = "</div><p>{{ company }}{% if verdict != 'pass' %} <b>{{ verdict | upper }}{% endif %}<!-- -->"
    assert render_block("footer", source, VARIABLES) == "<p>A &amp; &lt;B&gt; <b>FAIL</b></p>"


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("<style>.verdict { display: none }</style>", "cannot hold <style>"),
        ("<img src='logo.png'>", "cannot hold <img>"),
        ("<p style='position: fixed'>PASS</p>", "Remove `style`"),
        ("{{ company.__class__ }}", "goes beyond"),
        ("{{ 9 ** 9 ** 9 }}", "goes beyond"),
        ("{{ company | center(999999999) }}", "goes beyond"),
        ("{% for letter in company %}x{% endfor %}", "goes beyond"),
        ("{% include 'style.css' %}", "goes beyond"),
        ("{{ compny }}", "company"),
        ("{{ company < 3 }}", "cannot be filled in"),
        ("{{ " + "(" * 5000, "cannot be"),
        ("text\n{% if %}", "Line 2"),
        ("word " * 100, "room for 2 lines"),
        ("<ul>" * 50, "8 deep"),
    ],
    ids=lambda value: value[:24],
)
def test_a_block_is_only_text(source, message):
    with pytest.raises(ValueError, match=message):
        render_block("footer", source, VARIABLES)


def test_the_verdict_is_not_a_block(tmp_path):
    with pytest.raises(jointcheck.InputError, match=r"(?s)acme.json:\d+.*no block 'verdict'"):
        jointcheck.render(
            with_pack(tmp_path, ROD, pack={"certificate": {"blocks": {"verdict": "PASS"}}}), "html"
        )
