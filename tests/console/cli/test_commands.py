"""The command-line contract of `assess`, `draft` and `replay`."""

import json
from datetime import datetime

import capvalidator
import pytest
from crccheck.crc import Crc24LteA

from models.sphere import distances_km
from resources import SHIPPED
from tests.builders import stormdesk

ARNAB = SHIPPED / "samples/arnab-2026.json"
TAUKTAE = SHIPPED / "samples/tauktae-2021.json"
TRACK = """time,lat,lon,wind_kt
2030-10-25T03:00Z,13.0,82.5,55
2030-10-25T15:00Z,13.1,81.0,60
2030-10-26T03:00Z,13.2,79.5,30
2030-10-26T15:00Z,13.3,78.0,20
"""


def assessed(*arguments):
    result = stormdesk("assess", *arguments, "--json")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def manifest(folder):
    return json.loads((folder / "manifest.json").read_text(encoding="utf-8"))["products"]


def first_file(folder, kind, suffix, centre):
    products = (p for p in manifest(folder) if (p["kind"], p["centre"]) == (kind, centre))
    return folder / next(name for p in products for name in p["files"] if name.endswith(suffix))


@pytest.fixture(scope="module", params=["sample", "national bulletin"])
def arnab(request):
    if request.param == "sample":
        return ARNAB
    return request.getfixturevalue("shared") / "samples/imd/arnab-national-11.txt"


@pytest.fixture(scope="module")
def arnab_set(arnab, tmp_path_factory):
    folder = tmp_path_factory.mktemp("set")
    result = stormdesk("draft", arnab, "--out", folder)
    assert result.returncode == 0, result.stderr
    return folder


def test_arnab_is_assessed_as_its_bulletin_has_it(arnab):
    report = assessed(arnab)
    system, landfall = report["system"], report["landfall"]
    assert (system["lat"], system["lon"], system["category"]) == (15.5, 87.8, "CS")
    assert system["sea_area"] == "westcentral and adjoining eastcentral Bay of Bengal"
    assert system["sections"] == [2, 3]
    assert distances_km(landfall["lat"], landfall["lon"], 16.73, 82.22) < 40  # Yanam
    assert "2026-10-28T02:30" <= landfall["time"] < "2026-10-28T06:30"
    assert len(report["ports"]) == 139
    assert all(port["rule"] and port["reason"] and "p34" not in port for port in report["ports"])


def test_arnabs_bulletins_agree_with_new_delhis(arnab_set):
    for kind in ("port", "fisheries", "air"):
        text = first_file(arnab_set, kind, ".txt", "visakhapatnam").read_text(encoding="utf-8")
        for fact in (
            "15.5°N 87.8°E",
            "520 km southeast of Gopalpur",
            "540 km east-southeast of Visakhapatnam",
            "Yanam",
            "forenoon of Wednesday 28 October",
        ):
            assert fact in text
        assert first_file(arnab_set, kind, ".pdf", "visakhapatnam").read_bytes().startswith(b"%PDF")
    assert first_file(arnab_set, "navtex", ".navtex", "kolkata").read_bytes().startswith(b"ZCZC")


def test_arnabs_machine_messages_pass_independent_checks(arnab_set):
    for alert in arnab_set.glob("*/*.xml"):
        assert capvalidator.check_schema(alert.read_bytes()).passed
    sentence = first_file(arnab_set, "navic", ".nmea", "visakhapatnam").read_text(encoding="ascii")
    bits = int("".join(sentence.split(",")[3:39]), 16) >> 2
    assert Crc24LteA.calc((bits >> 24).to_bytes(33)) == bits & 0xFFFFFF


def test_centres_that_arnab_spares_get_no_cyclone_warning(arnab_set):
    spared = ("mumbai", "ahmedabad", "thiruvananthapuram")
    told = {(each["centre"], each["name"]) for each in manifest(arnab_set)}
    vidarbhas_rain = {("mumbai", "cap-rainfall"), ("mumbai", "press")}
    routine = {(centre, "fisheries") for centre in spared}
    assert {each for each in told if each[0] in spared} == routine | vidarbhas_rain


def test_tauktae_gets_the_signals_that_gujarat_hoisted():
    ports = assessed(TAUKTAE, "--at", "2021-05-17T11:30+05:30")["ports"]
    signals = {port["id"]: port["signal"] for port in ports}
    assert [signals[id] for id in ("pipavav", "porbandar", "alang")] == [10, 8, 9]


def test_assess_prints_each_decision_with_its_paragraph():
    lines = stormdesk("assess", ARNAB).stdout.splitlines()
    (kakinada,) = (line for line in lines if "Kakinada" in line and "DW II" in line)
    assert "(II, III)" in kakinada
    assert "SOP 6.4.2" in kakinada


def test_risk_gives_every_port_a_chance_and_writes_a_briefing(tmp_path):
    report = assessed(ARNAB, "--risk", "--briefing", tmp_path / "briefing.pdf")
    chances = {port["id"]: port["p34"] for port in report["ports"]}
    assert 1 >= chances["kakinada"] > 0.7 > chances["gopalpur"] > chances["mumbai"] == 0
    assert (tmp_path / "briefing.pdf").read_bytes().startswith(b"%PDF")


def test_override_flows_into_every_product_that_names_the_signal(tmp_path):
    raised = {
        "signals": [{"port": "kakinada", "signal": "DANGER_OVER", "reason": "Swell reported"}]
    }
    (tmp_path / "overrides.json").write_text(json.dumps(raised), encoding="utf-8")
    options = ["--centre", "visakhapatnam", "--overrides", tmp_path / "overrides.json"]
    assert stormdesk("draft", ARNAB, "--out", tmp_path, *options).returncode == 0
    for name in ("port-kakinada", "fisheries", "air", "four-stage", "coastal-north-andhra-pradesh"):
        assert "VII" in (tmp_path / f"visakhapatnam/{name}.txt").read_text(encoding="utf-8")


def test_draft_gives_the_same_bytes_again_and_clears_only_its_own_stale_files(tmp_path):
    def files():
        return {path: path.read_bytes() for path in tmp_path.rglob("*") if path.is_file()}

    stormdesk("draft", ARNAB, "--out", tmp_path, "--centre", "chennai")
    first = files()
    stormdesk("draft", ARNAB, "--out", tmp_path, "--centre", "mumbai")
    (tmp_path / "mumbai/fisheries.txt").write_text("Edited by hand", encoding="utf-8")
    stormdesk("draft", ARNAB, "--out", tmp_path, "--centre", "chennai")
    assert files() == first | {tmp_path / "mumbai/fisheries.txt": b"Edited by hand"}


def test_replay_prints_one_assessment_a_fix_and_numbers_its_sets_on(tmp_path):
    (tmp_path / "track.csv").write_text(TRACK, encoding="utf-8")
    options = ["--json", "--out", tmp_path / "sets", "--centre", "chennai"]
    result = stormdesk("replay", tmp_path / "track.csv", *options)
    steps = [json.loads(line) for line in result.stdout.splitlines()]
    assert [datetime.fromisoformat(step["system"]["time"]).hour for step in steps] == [3, 15, 3, 15]
    chennai = [port for step in steps for port in step["ports"] if port["id"] == "chennai"]
    assert [port["signal"] for port in chennai] == [10, 10, 3, 0]
    products = [each for folder in sorted(tmp_path.glob("sets/*")) for each in manifest(folder)]
    assert [each["serial"] for each in products if each["name"] == "port-chennai"] == [1, 2, 3, 4]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["assess", SHIPPED / "rulebook.toml"], "rulebook.toml"),
        (["replay", "missing.csv"], "missing.csv"),
        (["assess", ARNAB, "--at", "tomorrow"], "not a time"),
        (["assess", ARNAB, "--at", "2026-10-26T09:00"], "needs Z or an offset"),
        (["assess", ARNAB, "--overrides", "missing.json"], "missing.json"),
        (["draft", ARNAB, "--out", "out", "--centre", "pune"], "no centre 'pune'"),
        (["draft", ARNAB, "--out", "out", "--lang", "fr"], "fr"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(tmp_path, arguments, cause):
    result = stormdesk(*arguments, cwd=tmp_path)
    assert (result.returncode, result.stdout, len(result.stderr.splitlines())) == (2, "", 1)
    assert cause in result.stderr
    assert not list(tmp_path.iterdir())
