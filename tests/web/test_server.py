import signal
import subprocess
import sys

import httpx
import pytest

from jointcheck.web.app import ROUTES
from jointcheck.web.server import listen
from support import run
from web.talking import PACK, checked, post, sheet, words


@pytest.mark.parametrize("host", ["example.test", "127.0.0.1.example.test", "localhost.example.test:80", ""])
def test_another_host_is_refused(client, host):
    assert client.get("/", headers={"Host": host}).status_code == 403


def test_localhost_is_served_on_any_port_as_through_a_tunnel(client):
    headers = {"Host": "localhost:9000", "Origin": "http://localhost:9000"}
    assert client.get("/", headers=headers).status_code == 200


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://example.test"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
    ],
)
def test_another_site_can_neither_check_nor_read_nor_delete(client, headers):
    url = checked(client, {"a.csv": sheet(800)}, kind="sucker-rod")
    for method, path in [
        ("POST", "/checks"),
        ("POST", "/verify"),
        ("GET", f"{url}/findings"),
        ("DELETE", url),
    ]:
        assert client.request(method, path, headers=headers).status_code == 403
    assert client.get(f"{url}/findings").status_code == 200


def test_a_link_from_another_site_opens_the_page(client):
    assert client.get("/", headers={"Sec-Fetch-Site": "cross-site"}).status_code == 200


@pytest.mark.parametrize("path", ["/", "/static/page.js", "/absent"])
def test_every_answer_has_the_policy(client, path):
    policy = client.get(path).headers["content-security-policy"]
    assert policy.startswith("default-src 'none'")
    assert "unsafe" not in policy


@pytest.mark.parametrize("path", ["/static/..%2Fpage.html", "/static/page.html", "/docs", "/openapi.json"])
def test_nothing_else_is_served(client, path):
    assert client.get(path).status_code == 404


def test_a_large_upload_is_refused(client):
    response = post(client, "/checks", {"a.csv": b"1" * 5 * 2**20})
    assert (response.status_code, words(response)[:24]) == (413, "The files are over 4 MiB")


def test_so_is_one_that_does_not_state_its_length(client):
    start = b'--b\r\nContent-Disposition: form-data; name="files"; filename="a.csv"\r\n\r\n'
    content = iter([start, *[b"1" * 2**20] * 5, b"\r\n--b--\r\n"])
    headers = {"Content-Type": "multipart/form-data; boundary=b"}
    assert client.post("/checks", content=content, headers=headers).status_code == 413


def test_a_large_file_stays_off_the_disk(client, monkeypatch):
    monkeypatch.setattr("tempfile.SpooledTemporaryFile.rollover", lambda file: pytest.fail("It was written."))
    assert checked(client, {"a.csv": sheet(800), "photo.jpg": b"1" * 3 * 2**20}, kind="sucker-rod")


@pytest.mark.parametrize("key", ["lots: [{{kind: sucker-rod, file: '{}.csv'}}]", "standards: ['{}.yaml']"])
@pytest.mark.parametrize("place", ["{}/own", "own", "../{.name}/own"])
def test_no_file_is_read_from_the_disk(client, tmp_path, monkeypatch, key, place):
    (tmp_path / "own.csv").write_text(sheet(800))
    (tmp_path / "own.yaml").write_text(PACK)
    monkeypatch.chdir(tmp_path)
    case = f"jointcheck: 1\n{key.format(place.format(tmp_path))}\n"
    assert "not among those dropped" in words(post(client, "/checks", {"c.yaml": case}, source="c.yaml"))


def test_nor_one_that_the_choices_name(client, tmp_path, monkeypatch):
    (tmp_path / "own.yaml").write_text(PACK)
    monkeypatch.chdir(tmp_path)
    for choices in (
        {"source": str(tmp_path / "own.yaml")},
        {"mode": "joint", "standards": {"own.yaml": True}},
    ):
        assert "not among those dropped" in words(post(client, "/checks", **choices))


def test_a_malformed_request_gets_a_message(client):
    assert "multipart/form-data" in words(client.post("/checks", json={}))
    assert "units: Input should be 'si' or 'field'" in words(post(client, "/checks", units="cubits"))
    assert "nothing to check yet" in words(post(client, "/checks"))


@pytest.mark.skipif(sys.platform == "win32", reason="It sends SIGINT.")
def test_the_command_serves_on_loopback_until_it_is_interrupted():
    command = [sys.executable, "-m", "jointcheck", "serve", "--port", "0", "--no-browser"]
    with subprocess.Popen(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # a background job ignores it
    ) as server:
        try:
            address = server.stdout.readline().split()[-1]
            assert address.startswith("http://127.0.0.1:")
            assert "Drop a sheet" in httpx.get(address, trust_env=False, timeout=60).text
        finally:
            server.send_signal(signal.SIGINT)
        assert (server.communicate()[1], server.returncode) == ("", 0)


def test_a_port_in_use_is_named():
    with listen(0) as taken:
        host, port = taken.getsockname()
        done = run("serve", "--port", port, "--no-browser", timeout=60)
    assert (host, done.returncode) == ("127.0.0.1", 2)
    assert f"Port {port} is in use" in done.stderr


def test_the_command_line_starts_without_the_extra_and_says_how_to_install_it():
    code = (
        "import sys; sys.modules |= dict.fromkeys(['fastapi', 'starlette', 'uvicorn', 'jointcheck.web']);"
        "from jointcheck.cli import main; main()"
    )
    done = subprocess.run([sys.executable, "-c", code, "serve"], capture_output=True, text=True, timeout=60)
    assert done.returncode == 2
    assert 'pip install "jointcheck[web]"' in done.stderr


def test_the_routes_of_the_first_release_stay():
    assert {f"{method} {route.path}" for route in ROUTES.routes for method in route.methods} >= {
        "GET /",
        "GET /static/{name}",
        "POST /form",
        "POST /checks",
        "DELETE /checks/{id}",
        "GET /checks/{id}/findings",
        "GET /checks/{id}/findings/{part}/{outcome}/{row}",
        "GET /checks/{id}/figures",
        "GET /checks/{id}/report.{format}",
        "POST /verify",
    }
