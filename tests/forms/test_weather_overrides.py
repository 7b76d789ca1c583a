"""The `weather` of the assessment's JSON and of an overrides file."""

import json

import pytest

from forms.intake.native import overrides_from_json, to_json
from forms.report import assessment_json
from models.errors import InputError
from models.situation import Situation
from rules.assess import assess
from tests.builders import entered, stated, stormdesk
from tests.forms.stated_storm import NORTH, stated_cyclone

ROW = {
    "kind": "district",
    "place": "kurnool",
    "hazard": "wind",
    "from": "2030-10-25T14:30+05:30",
    "to": "2030-10-26T03:00Z",
    "low": 60,
    "high": 70,
    "gust": 80,
    "reason": "Radar",
}
BARE = {key: value for key, value in ROW.items() if key not in ("low", "high", "gust")}
AT_SEA = BARE | {"kind": "area", "place": "goa"}


def overrides(*rows):
    return overrides_from_json(json.dumps({"weather": rows}))


@pytest.fixture(scope="module")
def report(geography, rulebook):
    def report(*rows):
        situation = Situation.of(stated_cyclone(stated("surge", "surge", districts="nellore")))
        return assessment_json(assess(situation, geography, rulebook, overrides=overrides(*rows)))

    return report


def rows_of(report, place, hazard):
    rows = (row for row in report["weather"] if row["kind"] != "port")
    return [row for row in rows if (row["place"], row["hazard"]) == (place, hazard)]


@pytest.mark.parametrize(
    ("row", "amount"),
    [
        (ROW, "60-70 gusting 80"),
        (BARE | {"class": "none"}, "none"),
        (BARE | {"hazard": "surge", "low": 2, "high": 3}, "2-3"),
        (BARE | {"hazard": "rain", "class": "extremely heavy"}, "extremely heavy"),
        (BARE | {"hazard": "flood", "class": "moderate"}, "moderate"),
        (AT_SEA | {"hazard": "sea", "class": "very rough"}, "very rough"),
        (AT_SEA | {"hazard": "no-fishing"}, "do not venture"),
    ],
)
def test_a_row_with_the_contracts_keys_is_an_entry(row, amount):
    expected = entered(row["kind"], row["place"], row["hazard"], amount, 6, 24)
    assert overrides(row).weather == (expected,)


def test_the_assessment_has_the_contracts_keys(report):
    told = report(ROW | {"to": None, "direction_deg": 90})
    (wind,) = rows_of(told, "kurnool", "wind")
    keys = ("kind", "from", "to", "source", "low", "high", "gust", "direction_deg")
    values = ["district", "2030-10-25T09:00:00Z", None, "entered", 60, 70, 80, 90]
    assert [wind[key] for key in keys] == values
    (surge,) = rows_of(told, "kakinada", "surge")
    assert (surge["low"], surge["high"], surge["source"]) == (1, 1.5, "stated")
    assert [row["class"] for row in rows_of(told, NORTH, "sea")] == ["very rough", "phenomenal"]
    peaks = {each["name"]: each["wind_kmph"] for each in told["districts"]}
    assert (peaks["Kurnool"], peaks["Kakinada"]) == (70, 125)


def test_any_row_of_an_assessment_can_be_entered_again_with_a_reason(report):
    def weather(row):
        origin = ("source", "reason", "system", "line", "region")
        return {key: value for key, value in row.items() if key not in origin}

    before = [weather(row) for row in report()["weather"] if row["source"] == "stated"]
    after = report(*(row | {"reason": "Agreed"} for row in before))["weather"]
    again = [weather(row) for row in after if row["source"] == "entered"]
    assert [row for row in before if row not in again] == []


def test_the_class_of_a_copied_row_prevails_over_its_old_detail():
    row = AT_SEA | {"hazard": "sea", "class": "high", "detail": "rough to very rough"}
    assert overrides(row).weather == (entered("area", "goa", "sea", "high", 6, 24),)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("gale", "must be an object"),
        (ROW | {"reason": " "}, "reason"),
        (ROW | {"reason": None}, "reason"),
        (ROW | {"from": None}, "from"),
        (ROW | {"from": "tomorrow"}, "from"),
        (ROW | {"to": "2030-10-25T04:00Z"}, "must end after it begins"),
        (ROW | {"hazard": "hail"}, "wind, sea, rain"),
        (ROW | {"kind": "town"}, "kind"),
        (ROW | {"place": "atlantis"}, "atlantis"),
        (ROW | {"low": 90}, "low to high"),
        (ROW | {"low": "strong"}, "low"),
        (ROW | {"low": -10}, "low"),
        (ROW | {"gust": 1e9}, "gust"),
        (ROW | {"high": float("inf")}, "high|endless"),
        (ROW | {"direction_deg": 400}, "direction_deg"),
        (ROW | {"source": "stated"}, "source"),
        (ROW | {"hihg": 70}, "hihg"),
        (ROW | {"hazard": "surge", "low": 2, "high": 3}, "gust"),
        (BARE, '"low" and "high"'),
        (BARE | {"hazard": "rain", "class": "torrential"}, "write it like"),
        (BARE | {"hazard": "sea", "class": "rough"}, "not sea"),
        (AT_SEA | {"place": "comorin-area", "hazard": "surge", "high": 3}, "not surge"),
    ],
)
def test_a_bad_row_is_refused_with_its_cause(report, row, cause):
    with pytest.raises(InputError, match=cause):
        report(row)


def test_the_command_takes_a_row_and_exits_2_for_a_bad_one(tmp_path):
    advisory, file = tmp_path / "advisory.json", tmp_path / "overrides.json"
    advisory.write_text(to_json(Situation.of(stated_cyclone())), encoding="utf-8")

    def run(row):
        file.write_text(json.dumps({"weather": [row]}), encoding="utf-8")
        return stormdesk("assess", advisory, "--json", "--overrides", file)

    assert rows_of(json.loads(run(ROW).stdout), "kurnool", "wind")[0]["source"] == "entered"
    refused = run(ROW | {"low": 90})
    assert (refused.returncode, refused.stdout) == (2, "")
    assert "weather[0]" in refused.stderr
    assert "Traceback" not in refused.stderr
