"""The manual's own files and commands."""

import re
import shlex

import pytest

import jointcheck
from support import ROD, ROOT, check

GUIDE, FORMAT = (ROOT / "docs" / "company-rules.md").read_text(encoding="utf-8").split("## The pack format")
STEP = re.compile(r"(?:(Save this as|Add this to)\s+`(\S+)`:\n\n)?```\w+\n(.*?)```", re.DOTALL)


def test_the_ten_minute_guide_ends_in_a_pass_with_waivers(command, tmp_path):
    for verb, name, text in STEP.findall(GUIDE):
        if verb:
            with (tmp_path / name).open("a", encoding="utf-8") as file:
                file.write(text)
        else:
            done = command(*shlex.split(text)[1:], "--as-of", "2027-01-15")
            assert done.returncode == 0, done
    assert "PASS WITH WAIVERS" in done.stdout


@pytest.mark.parametrize("text", [text for _, _, text in STEP.findall(FORMAT)], ids=lambda text: text[:6])
def test_each_fragment_of_the_format_loads(pack, tmp_path, text):
    (tmp_path / "steels.csv").write_text("Steel,Yield strength (ksi)\nA,95\n")
    assert check(ROD, standards=[pack(text, kinds="sucker-rod")]).packs[-1].name == "acme"


def test_the_example_carries_its_stationery_and_its_departure():
    rulebook = jointcheck.load(ROOT / "examples/company/case.yaml").rulebook
    assert (rulebook.branding.company, rulebook.branding.logo.media_type) == ("Acme Oil", "image/svg+xml")
    assert [step.describe() for step in rulebook.departures] == [
        "rod.pin-yield: the minimum is 1.55 in place of 1.7."
    ]
