import json
import socket
from dataclasses import replace
from xml.etree import ElementTree

import pytest

import jointcheck
from jointcheck.cli import jobs
from jointcheck.reports import junit
from support import AS_OF, ROD, check

TORQUES = {"good": "800 N*m", "loose": "500 N*m", "blank": None, "bad": 800}
DYING = """
import os
from jointcheck import at_least, rule

@rule("ours.dies", "sucker-rod", judges="makeup_torque")
def dies(makeup_torque):
    return os._exit(9) if makeup_torque[0] == 500 else at_least(makeup_torque, 0.0)
"""


@pytest.fixture
def fleet(command, tmp_path):
    for name, torque in TORQUES.items():
        case = {"jointcheck": 1, "joints": [{"id": "a", **ROD, "makeup_torque": torque}]}
        (tmp_path / f"{name}.yaml").write_text(json.dumps(case))
    return lambda names, *options: command("check", *(f"{name}.yaml" for name in names), *options)


def verdicts(done):
    return [case["results"] and case["results"]["verdict"] for case in json.loads(done.stdout)["cases"]]


@pytest.mark.parametrize(("names", "status"), [(["good", "blank"], 3), (["blank", "loose"], 1)])
def test_the_worst_case_sets_the_exit_status(fleet, names, status):
    assert fleet(names).returncode == status


def test_one_bad_case_does_not_stop_the_others_and_jobs_change_nothing(fleet, tmp_path):
    names = ["bad", "good", "loose", "blank"]
    alone, side_by_side = (fleet(names, "--json", "-", "--junit", f"{n}.xml", "--jobs", n) for n in (1, 2))
    assert (alone.returncode, verdicts(alone)) == (2, [None, "pass", "fail", "incomplete"])
    assert "bad.yaml:1" in alone.stderr
    assert (side_by_side.returncode, side_by_side.stdout) == (2, alone.stdout)
    assert (tmp_path / "1.xml").read_bytes() == (tmp_path / "2.xml").read_bytes()
    suites = ElementTree.parse(tmp_path / "1.xml").getroot()
    assert [(suite.get("name"), suite.get("failures"), suite.get("errors")) for suite in suites] == [
        ("bad.yaml", "0", "1"),
        ("good.yaml", "0", "0"),
        ("loose.yaml", "1", "0"),
        ("blank.yaml", "0", "3"),
    ]


def test_a_process_that_dies_costs_only_its_own_case(fleet, tmp_path):
    (tmp_path / "ours.py").write_text(DYING)
    done = fleet(["loose", "good"], "--json", "-", "--jobs", 2, "--plugin", "ours.py")
    assert (done.returncode, verdicts(done)) == (2, [None, "pass"])


def test_each_case_gets_its_own_report(fleet, tmp_path):
    assert "Put {case} in the name" in fleet(["good", "loose"], "--pdf", "all.pdf").stderr
    assert fleet(["good", "loose"], "--json", "out/{case}.json").returncode == 1
    written = {path.name: json.loads(path.read_text())["verdict"] for path in (tmp_path / "out").iterdir()}
    assert written == {"good.json": "pass", "loose.json": "fail"}


def test_a_report_never_replaces_the_input_of_a_later_case(fleet, tmp_path):
    pack = '{"jointcheck": 1, "pack": "ours"}'
    (tmp_path / "good.json").write_text(pack)
    (tmp_path / "later.yaml").write_text(
        (tmp_path / "good.yaml").read_text().replace("{", '{"standards": ["good.json"], ', 1)
    )
    done = fleet(["good", "later"], "--json", "{case}.json")
    assert (done.returncode, (tmp_path / "good.json").read_text()) == (2, pack)


def test_a_worker_without_a_plugin_refuses_the_case(fleet, tmp_path):
    job = jobs.Job(tmp_path / "good.yaml", jobs.Settings(AS_OF), jointcheck.load_plugins().versions)
    assert jobs.run(job).verdict == "pass"
    answer = jobs.run(replace(job, plugins={**job.plugins, "acme": "1.0"}))
    assert (answer.verdict, "acme" in str(answer.problems[0])) == (None, True)


@pytest.mark.filterwarnings("ignore")  # Dask's own, on its way down
def test_a_local_dask_cluster_gives_the_same_verdicts(fleet):
    from distributed import LocalCluster

    local = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "processes": False}
    with LocalCluster(n_workers=1, threads_per_worker=1, **local) as cluster:
        done = fleet(TORQUES, "--json", "-", "--scheduler", cluster.scheduler_address)
    assert (done.returncode, verdicts(done)) == (2, ["pass", "fail", "incomplete", None])


@pytest.mark.filterwarnings("ignore")
def test_a_scheduler_that_does_not_answer_is_named(monkeypatch):
    monkeypatch.setattr(jobs, "_SECONDS_TO_CONNECT", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        with pytest.raises(jointcheck.InputError, match="No Dask scheduler answers"):
            next(jobs.on_cluster([], f"tcp://127.0.0.1:{ours.getsockname()[1]}"))


def test_junit_keeps_text_as_text_and_marks_a_waiver_as_skipped():
    name = "<a>&\x01"
    waiver = {
        "rule": "rod.makeup-torque",
        "subject": name,
        "reason": "]]>",
        "approver": "x",
        "expires": "2030-01-01",
    }
    result = check(ROD | {"id": name, "makeup_torque": "500 N*m"}, waivers=[waiver])
    suite = ElementTree.fromstring(jointcheck.render(result, "junit"))[0]
    assert (suite.get("tests"), suite.get("skipped"), suite.get("failures")) == ("3", "1", "0")
    assert suite.find("testcase").get("classname") == "<a>&\ufffd"


def test_junit_counts_what_it_does_not_list(monkeypatch):
    monkeypatch.setattr(junit, "MOST_LISTED", 2)
    result = check(*[ROD | {"makeup_torque": "500 N*m"}] * 5)
    failures = list(ElementTree.fromstring(jointcheck.render(result, "junit")).iter("failure"))
    assert len(failures) == 3
    assert failures[-1].text.startswith("3 more findings have the status fail")


@pytest.mark.parametrize(
    ("arguments", "fix"),
    [
        (["lot.csv"], "with --kind"),
        (["good.yaml", "--set", "a=b"], "Add --kind"),
        (["good.yaml", "--json", "-", "--junit", "-"], "Only one report"),
    ],
)
def test_a_usage_mistake_gets_its_fix(fleet, arguments, fix):
    done = fleet([], *arguments)
    assert (done.returncode, fix in done.stderr) == (2, True)
