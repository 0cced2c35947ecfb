import io
import json
import os
from concurrent.futures import ThreadPoolExecutor

import openpyxl
import pypdf
import pytest
from playwright.sync_api import expect

from jointcheck.signoff import sign, verify
from signoff.keys import make_key, make_root
from web.talking import EXAMPLES, PACK, sheet

pytestmark = pytest.mark.browser

MARKUP = "<img src=x onerror=alert(1)>'><b id=injected>{{7*7}}"


def drop(page, *paths):
    """As from a file manager: the browser itself opens the files and folders."""
    session = page.context.new_cdp_session(page)
    data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
    for step in ("dragEnter", "dragOver", "drop"):
        session.send("Input.dispatchDragEvent", {"type": step, "x": 400, "y": 40, "data": data})


def saved(folder, name, content):
    (folder / name).parent.mkdir(parents=True, exist_ok=True)
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def shown(page, selector):
    return page.locator(f"section:not([hidden]) {selector}")


def press_check(page, verdict):
    page.get_by_role("button", name="Check", exact=True).click()
    expect(shown(page, ".word")).to_have_text(verdict)


def download(page, link):
    with page.expect_download() as started:
        page.get_by_role("link", name=link).click()
    return started.value.suggested_filename, started.value.path().read_bytes()


def test_from_a_dropped_sheet_to_a_downloaded_and_verified_pdf(page, tmp_path):
    drop(page, saved(tmp_path, "rack.csv", sheet(800, 700, "", 900)))
    expect(page.get_by_role("combobox", name="Kind of joint")).to_have_value("sucker-rod")
    expect(page.get_by_label("What torque (N*m) holds")).to_have_value("makeup_torque")
    press_check(page, "FAIL")
    expect(page.locator(".tally")).to_contain_text("2 accept 1 re-inspect 1 reject")

    worst = page.locator(".finding").first
    expect(worst).to_contain_text("FAIL R2 Make-up torque 700 N·m")
    worst.locator("summary").click()
    expect(worst.locator(".steps")).to_contain_text("optimum_torque")
    expect(worst.locator("img").first).not_to_have_js_property("naturalWidth", 0)
    page.locator(".chips").get_by_text("Incomplete").click()
    expect(page.locator(".subject")).to_have_text(["R3"] * 3)

    workbook = openpyxl.load_workbook(io.BytesIO(download(page, "Marked workbook")[1]))
    assert any({"R2", "reject"} <= set(row) for row in workbook.worksheets[0].values)
    name, pdf = download(page, "PDF")
    assert name == "rack-fail.pdf"
    assert "Report of nonconformity" in pypdf.PdfReader(io.BytesIO(pdf)).pages[0].extract_text()
    assert verify(pdf).holds

    drop(page, saved(tmp_path, name, pdf))
    expect(shown(page, ".word")).to_have_text("VERIFIED, UNSIGNED")
    expect(shown(page, ".result")).to_contain_text("anyone could have produced this file")
    expect(shown(page, ".is-pass")).to_have_count(0)
    root = make_root()
    with ThreadPoolExecutor() as pool:  # Playwright has this thread's event loop
        signed = pool.submit(sign, pdf, role="prepared", key=make_key(MARKUP, root).p12()).result()
    drop(page, saved(tmp_path, "signed.pdf", signed))
    expect(shown(page, ".result")).to_contain_text(f"prepared: {MARKUP}")
    drop(page, saved(tmp_path, "other.pem", make_root("Another root").pem))
    expect(shown(page, ".word")).to_have_text("NOT VERIFIED")
    drop(page, saved(tmp_path, "root.pem", root.pem))
    expect(shown(page, ".result")).to_contain_text("chains to a trusted root")
    page.get_by_role("link", name="Sheet or case").click()
    drop(page, tmp_path / "signed.pdf", tmp_path / "root.pem")
    expect(shown(page, ".word")).to_have_text("VERIFIED")


def test_strange_columns_are_settled_in_the_page(page, tmp_path):
    drop(page, saved(tmp_path, "a.csv", "Stamp,Wrench\nA1,600\nA2,650\n"))
    page.get_by_role("combobox", name="Kind of joint").select_option("sucker-rod")
    page.get_by_label("What Stamp holds").select_option("id")
    expect(page.get_by_text("2 joints found")).to_be_visible()
    page.get_by_label("What Wrench holds").select_option("makeup_torque")
    page.get_by_label("Unit of Wrench").fill("ft-lbf")
    page.get_by_label("Size", exact=True).fill("3/4 in")
    page.get_by_label("Steel", exact=True).fill("S200h")
    press_check(page, "PASS")
    # 600 ft·lbf × 1.355818
    expect(page.locator(".finding").first).to_contain_text("A1 Make-up torque 813.5 N·m")


def test_a_result_goes_as_soon_as_an_input_changes(page, tmp_path):
    path = saved(tmp_path, "a.csv", sheet(800))
    drop(page, path)
    for change in (
        lambda: page.get_by_label("Show results in").select_option("field"),
        lambda: page.get_by_label("As of").fill("2027-01-15"),
        lambda: page.get_by_label("Unit of size (in)").fill("inch"),
        lambda: drop(page, saved(tmp_path, "acme.yaml", PACK)),
    ):
        press_check(page, "PASS")
        change()
        expect(page.locator(".result")).to_have_count(0)
    press_check(page, "FAIL")

    path.write_text(sheet(900))
    os.utime(path, (0, 1e9))
    page.evaluate("dispatchEvent(new Event('focus'))")
    expect(shown(page, ".outcome")).to_have_text(
        "a.csv has been changed or moved since it was dropped. Drop it again."
    )
    drop(page, path)
    expect(page.locator(".columns")).to_contain_text("900")
    press_check(page, "PASS")
    page.get_by_label("Remove a.csv").click()
    expect(page.locator(".result")).to_have_count(0)


def test_an_answer_that_arrives_after_a_change_is_not_shown(page, tmp_path):
    drop(page, saved(tmp_path, "a.csv", sheet(800)))
    page.evaluate("""() => {
        const send = fetch, released = new Promise((resolve) => (window.release = resolve));
        window.fetch = async (url, options) => {
            const response = await send(url, options);
            if (url !== "/checks") return response;
            const html = await response.text();
            document.title = "answered";
            await released;
            return { ok: true, text: () => html };
        };
    }""")
    page.get_by_role("button", name="Check", exact=True).click()
    expect(page).to_have_title("answered")
    page.get_by_label("Confirmed sources only").check()
    page.evaluate("async () => { release(); await new Promise((resolve) => setTimeout(resolve)); }")
    assert page.locator(".result").count() == 0
    press_check(page, "INCOMPLETE")


def test_a_case_names_its_missing_file_and_comes_as_a_folder_too(page, tmp_path):
    case = saved(tmp_path, "well/c.yaml", "jointcheck: 1\nlots: [{kind: sucker-rod, file: data/a.csv}]\n")
    drop(page, case)
    expect(page.locator(".missing")).to_have_text("data/a.csv missing")
    drop(page, saved(tmp_path, "well/data/a.csv", sheet(800)))
    expect(page.locator(".missing")).to_have_count(0)
    press_check(page, "PASS")

    page.get_by_role("button", name="Remove all").click()
    saved(tmp_path, "well/a.csv", sheet(700))
    drop(page, case.parent)
    expect(page.locator(".files .muted")).to_contain_text("well/a.csv not used")
    press_check(page, "PASS")
    (case.parent / "data/a.csv").unlink()
    drop(page, case.parent)
    expect(page.locator(".missing")).to_have_text("data/a.csv missing")

    page.get_by_role("button", name="Remove all").click()
    page.get_by_label("Choose a folder").set_input_files(EXAMPLES / "company")
    expect(page.get_by_text("comes with the case")).to_have_count(2)
    press_check(page, "PASS WITH WAIVERS")


def test_one_joint_in_the_form(page):
    page.get_by_role("link", name="One joint").click()
    page.get_by_role("combobox", name="Kind of joint").select_option("sucker-rod")
    page.get_by_role("button", name="Fill in an example").click()
    press_check(page, "PASS")
    torque = page.get_by_label("Make-up torque", exact=True)
    torque.fill("450 kg")
    expect(page.locator(".result")).to_have_count(0)
    torque.press("Enter")
    expect(torque).to_have_attribute("aria-invalid", "true")
    torque.fill("450 ± 20 %")
    page.get_by_label("Show results in").select_option("field")
    press_check(page, "FAIL")
    expect(page.get_by_label("Unit of Make-up torque")).to_have_value("N*m")
    expect(page.locator(".finding").first).to_contain_text("worst case of the tolerances")


def test_users_text_stays_text(page, tmp_path):
    name = MARKUP + ".csv" if os.name == "posix" else "a.csv"
    rows = f"{MARKUP}\nid,size (in),steel,torque (N*m),{MARKUP}\n{MARKUP},3/4,S200h,700,{MARKUP}\n"
    limits = {"rod.makeup-torque": {"min": "750 N*m", "reference": MARKUP, "reason": MARKUP}}
    pack = json.dumps({"jointcheck": 1, "pack": MARKUP, "title": MARKUP, "limits": limits})
    drop(page, saved(tmp_path, name, f"{rows}R2,3/4,{MARKUP},{MARKUP},\n"), saved(tmp_path, "p.json", pack))
    page.get_by_label(f"What {MARKUP} holds").select_option("inspector")
    press_check(page, "FAIL")
    page.locator(".finding summary").first.click()
    expect(page.locator(".subject").first).to_have_text(MARKUP)
    for part in (".columns", ".packs", ".lines >> nth=0", ".workings >> nth=0", ".overview"):
        expect(page.locator(part)).to_contain_text(MARKUP)
    expect(page.locator("#injected, [onerror]")).to_have_count(0)


def test_files_over_the_limit_are_refused_before_they_are_sent(page, tmp_path):
    drop(page, saved(tmp_path, "a.csv", b"1" * 5 * 2**20))
    expect(page.get_by_role("alert")).to_contain_text("over 4 MiB")
