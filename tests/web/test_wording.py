"""The page names its own controls where the command line names a flag."""

import pytest

import jointcheck
from jointcheck.errors import COMMAND_LINE, Hint, Message, joined
from jointcheck.reports.certificate.pdf import _NO_PANGO
from jointcheck.web.wording import for_page
from support import check


def told(**case):
    try:
        return joined(" ", check(**case).notices)
    except jointcheck.InputError as error:
        return joined(" ", [problem.message for problem in error.problems])


@pytest.mark.parametrize(
    "table",
    [
        "size (in),steel,torque (N*m)\n3/4,S200h,800",
        "id,size (in),steel,torque (N*m),peak load by card (kN)\nR1,3/4,S200h,800,50",
        "id,size (in),steel,troque (N*m)\nR1,3/4,S200h,800",
        "alpha,beta\n1,2",
    ],
)
def test_a_sheets_messages_name_no_flag(tmp_path, table):
    (tmp_path / "a.csv").write_text(table)
    message = told(lots=[{"file": "a.csv", "kind": "sucker-rod"}], folder=tmp_path)
    assert "--column" in message
    assert "--" not in for_page(message)


def test_a_surveys_message_names_no_flag(tmp_path):
    (tmp_path / "a.csv").write_text("MD,Inc,Azi\n0,0,0\n100,0,0\n")
    message = told(well={"survey": "a.csv"}, folder=tmp_path)
    assert "--unit" in message
    assert "--unit" not in for_page(message)


def test_the_advice_on_pango_names_no_flag_of_ours():
    assert "--html" not in for_page(_NO_PANGO)


@pytest.mark.parametrize("topic", COMMAND_LINE)
def test_the_page_has_its_own_words_for_every_hint(topic):
    message = Message(Hint(topic, heading="Torque", field="makeup_torque"))
    assert "--" not in for_page(message)
