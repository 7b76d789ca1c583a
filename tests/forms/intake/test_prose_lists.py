"""The lists of prose under `hazards`: files of the first release, and programs written for it."""

import json
import re
from dataclasses import replace

import pytest

from forms.intake import native, read_file
from models.advisory import Topic
from models.errors import InputError, Level
from models.weather import Advice, Fishing, Hazard, RainClass, Surge, WindRange
from tests.forms.intake.inputs import EXAMPLES, utc

NOW = "2030-10-30T03:00"
TRACK = {
    "name": "Murasu",
    "fixes": [
        {"time": f"{NOW}Z", "lat": 14.6, "lon": 86.2, "wind_kt": 50},
        {"time": "2030-11-01T03:00Z", "lat": 19.6, "lon": 85.2, "wind_kt": 50},
    ],
}
# Midnight in India, at the start of each day.
OCTOBER_31, NOVEMBER_1, NOVEMBER_2 = (
    utc(f"2030-{eve}T18:30") for eve in ("10-30", "10-31", "11-01")
)
DAYS = {"first_day": "2030-10-31", "last_day": "2030-11-01"}
SURGE = "A surge of 1.0 to 1.5 m may flood low ground in Puri district."
GALE = {"amount": {"wind": {"low_kmph": 60, "high_kmph": 70}}, "start": f"{NOW}Z"}
PROSE = {
    "rain": [{"region": "Odisha", "text": "Heavy rain on 31st October.", "heaviest": "HEAVY"}],
    "surge": [{"text": SURGE, "low_m": 2, "high_m": 3}],
    "wind": [{"text": "90-100 kmph gusting to 110", "heading": "Ganjam district", **DAYS}],
    "sea": [{"text": "Very rough sea over northwest Bay of Bengal.", **DAYS}],
    "fishermen": [{"text": "Westcentral Bay of Bengal, 31st October to 1st November", **DAYS}],
    "impacts": [{"text": "Damage to thatched houses.", "heading": "South Odisha", **DAYS}],
}


def opened(data):
    return native.from_json(json.dumps(TRACK | data)).systems[0]


def printed(data):
    return json.loads(native.to_json(native.from_json(json.dumps(TRACK | data))))


def only_row(key, item):
    advisory = opened({"hazards": {key: [item]}})
    assert (advisory.unread, advisory.notices) == ((), ())
    (statement,) = advisory.weather
    return statement


def rows(advisory, hazard):
    return {
        (each.amount, each.start, each.end, place)
        for each in advisory.weather
        if each.hazard is hazard
        for place in each.districts + each.areas
    }


@pytest.fixture(scope="module")
def bulletin():
    return native.to_json(read_file(EXAMPLES / "national.txt"))


def test_every_list_is_read_into_rows():
    advisory = opened({"hazards": PROSE | {"wave_height_m": 6}})
    assert {each.hazard for each in advisory.weather} == set(Hazard) - {Hazard.FLOOD}
    (listed,) = advisory.impacts
    assert (listed.start, listed.end) == (OCTOBER_31, NOVEMBER_2)
    assert "ganjam" in listed.districts
    assert [each.entry for each in listed.impacts] == ["thatched-houses"]
    assert (advisory.hazards.wave_height_m, advisory.unread, advisory.notices) == (6, (), ())


@pytest.mark.parametrize("text", [SURGE, "Low ground will be inundated in Puri.", "Puri district"])
def test_a_surges_typed_heights_prevail_over_its_words(text):
    statement = only_row("surge", {"text": text, "low_m": 2, "high_m": 3})
    assert (statement.amount, statement.districts) == (Surge(2, 3), ("puri",))


def test_a_lesser_surge_in_the_same_item_keeps_its_own_height():
    text = "Storm surge of 2-3 m is likely over Puri district and 0.5 m over Ganjam district."
    advisory = opened({"hazards": {"surge": [{"text": text, "low_m": 3, "high_m": 4}]}})
    heights = {each.districts: each.amount.high_m for each in advisory.weather}
    assert heights == {("puri",): 4, ("ganjam",): 0.5}


def test_a_surge_whose_words_say_nothing_keeps_its_heights():
    advisory = opened({"hazards": {"surge": [{"text": "As INCOIS advises.", "high_m": 2}]}})
    assert [each.amount for each in advisory.weather] == [Surge(2, 2)]


@pytest.mark.parametrize(
    "text",
    [
        "Westcentral Bay of Bengal, 31st October to 1st November",
        "Westcentral Bay of Bengal",
        "Westcentral Bay of Bengal till 1st November",
        "Do not venture into westcentral Bay of Bengal from 31st October.",
    ],
)
def test_typed_days_serve_where_the_words_give_none(text):
    statement = only_row("fishermen", {"text": text, **DAYS})
    assert (statement.amount, statement.areas) == (Fishing(), ("westcentral-bay-of-bengal",))
    assert (statement.start, statement.end) == (OCTOBER_31, NOVEMBER_2)


def test_a_bare_coast_under_fishermen_is_a_ban():
    statement = only_row("fishermen", {"text": "South Odisha", **DAYS})
    assert (statement.amount.advice, statement.areas) == (Advice.DO_NOT_VENTURE, ("south-odisha",))


def test_a_wind_takes_its_place_from_its_heading():
    statement = only_row("wind", PROSE["wind"][0])
    assert (statement.amount, statement.districts) == (WindRange(90, 100, 110), ("ganjam",))
    assert (statement.start, statement.end) == (OCTOBER_31, NOVEMBER_2)


def test_the_fishermens_typed_days_prevail_over_their_words_as_they_did():
    item = {"text": "Westcentral Bay of Bengal on 31st October", **DAYS}
    (statement,) = opened({"hazards": {"fishermen": [item]}}).weather
    assert (statement.start, statement.end) == (OCTOBER_31, NOVEMBER_2)


@pytest.mark.parametrize(
    "text", ["Widespread rain on 31st October.", "On 31st October", "Very heavy rain", "As before"]
)
def test_a_rains_typed_class_and_region_serve_where_the_words_give_none(text):
    statement = only_row("rain", {"region": "Ganjam", "text": text, "heaviest": "VERY_HEAVY"})
    assert (statement.amount.heaviest, statement.districts) == (RainClass.VERY_HEAVY, ("ganjam",))


@pytest.mark.parametrize(
    ("key", "item"),
    [
        ("wind", {"text": "Strong in the usual places."}),
        ("sea", {"text": "A buoy reported a long swell."}),
        ("fishermen", {"text": "Listen to the radio."}),
        ("rain", {"region": "Myanmar", "text": "Heavy rain on 31st October."}),
        ("impacts", {"text": "Damage to thatched houses.", "heading": "Bangladesh"}),
    ],
)
def test_an_item_that_gives_no_row_is_unread(key, item):
    advisory = opened({"hazards": {key: [item]}})
    assert [(each.topic, each.text) for each in advisory.unread] == [(Topic(key), item["text"])]
    assert (advisory.weather, advisory.impacts) == ((), ())


def test_a_stage_with_only_coasts_gets_its_districts():
    stage = opened({"stage": {"stage": "WARNING", "coasts": "West Bengal"}}).stage
    assert set(stage.districts) == {"east-medinipur", "south-24-parganas", "north-24-parganas"}


def test_a_stages_districts_follow_coasts_that_a_program_has_changed():
    data = printed({"stage": {"stage": "WARNING", "coasts": "West Bengal"}})
    data["stage"]["coasts"] = "South Odisha"
    assert set(opened(data).stage.districts) == {"ganjam", "puri"}


def test_lists_are_printed_as_they_were_given_and_read_back_the_same():
    data = printed({"hazards": PROSE})
    assert data["version"] == 1
    assert {key: data["hazards"][key] for key in PROSE} == PROSE
    assert opened(data) == opened({"hazards": PROSE})
    assert printed(data) == data


def test_a_bulletin_is_printed_with_the_lists_that_the_first_release_printed(bulletin):
    released = json.loads((EXAMPLES / "version-1.json").read_text(encoding="utf-8"))["hazards"]
    hazards = json.loads(bulletin)["hazards"]
    assert {key: hazards[key] for key in released} == released


def test_a_file_of_the_first_release_gives_the_rows_of_its_bulletin():
    released, text = (read_file(EXAMPLES / name) for name in ("version-1.json", "national.txt"))
    for hazard in set(Hazard) - {Hazard.FLOOD}:
        assert rows(released.systems[0], hazard) == rows(text.systems[0], hazard) != set()


def test_a_changed_list_replaces_the_rows_of_its_hazard_alone(bulletin):
    data = json.loads(bulletin)
    before = opened(data)
    data["hazards"]["surge"][0] |= {"low_m": 4, "high_m": 5}
    after = opened(data)
    assert max(amount.high_m for amount, *_ in rows(after, Hazard.SURGE)) == 5
    kept = [each for each in before.weather if each.hazard is not Hazard.SURGE]
    assert [each for each in after.weather if each.hazard is not Hazard.SURGE] == kept
    assert ["hazards.surge" in each.text for each in after.notices] == [True]


def test_a_list_that_a_program_has_removed_takes_its_rows_with_a_doubt(bulletin):
    data = json.loads(bulletin)
    del data["hazards"]["rain"]
    advisory = opened(data)
    assert not rows(advisory, Hazard.RAIN)
    assert [each.level for each in advisory.notices] == [Level.DOUBT]


def test_rows_rule_over_a_list_that_fits_its_seal_and_its_copy_follows_them():
    data = printed({"hazards": PROSE})
    (surge,) = (each["amount"]["surge"] for each in data["weather"] if "surge" in each["amount"])
    surge["high_m"] = 6
    assert {amount for amount, *_ in rows(opened(data), Hazard.SURGE)} == {Surge(2, 6)}
    assert [each["high_m"] for each in printed(data)["hazards"]["surge"]] == [6]


def test_rows_with_no_source_text_get_lists_that_read_back_as_those_rows():
    situation = read_file(EXAMPLES / "national.txt")
    bare = replace(situation.systems[0], excerpts=())
    data = json.loads(native.to_json(replace(situation, systems=(bare,))))
    del data["hazards"]["seals"], data["weather"], data["impacts"]
    again = opened(data)
    for hazard in (Hazard.RAIN, Hazard.WIND, Hazard.FISHING):
        assert rows(again, hazard) == rows(bare, hazard)
    assert again.impacts


@pytest.mark.parametrize(
    ("more", "words"),
    [
        ({"districts": ["puri", "ganjaam"]}, "unknown district 'ganjaam'.*nearest is 'ganjam'"),
        ({"districts": ["puri"], "areas": ["atlantic"]}, "unknown area 'atlantic'"),
        ({}, "no district or area"),
        ({"districts": ["puri"], "amount": {"sea": {"worst": "HIGH"}}}, "has no area"),
        ({"districts": ["puri"], "end": f"{NOW}Z"}, "no time left"),
    ],
)
def test_a_written_row_that_warns_nobody_is_a_doubt(more, words):
    (notice,) = opened({"weather": [GALE | more]}).notices
    assert notice.level is Level.DOUBT
    assert re.search(rf"weather\[0\] .*{words}", notice.text)


@pytest.mark.parametrize(
    "amount",
    [
        {"wind": {"low_kmph": 60, "high_kmph": 70, "gust_kmph": 50}},
        {"surge": {"low_m": 20, "high_m": 30}},
        {"surge": {"low_m": 2}},
        {"rain": {"falls": [{"heaviest": "HEAVY", "least": "VERY_HEAVY"}]}},
    ],
)
def test_an_impossible_amount_is_refused(amount):
    with pytest.raises(InputError, match=r"weather\[0\].amount is not possible"):
        opened({"weather": [GALE | {"amount": amount, "districts": ["puri"]}]})


def test_a_misspelt_key_in_a_list_is_refused():
    with pytest.raises(InputError, match=r"hazards.surge\[0\] has the unknown key 'hihg_m'"):
        opened({"hazards": {"surge": [{"text": SURGE, "hihg_m": 2}]}})
