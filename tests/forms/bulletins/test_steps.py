"""How the rows of the weather table are told, and to whom."""

import re
from dataclasses import replace

from forms.check import check_set
from models.situation import Situation
from tests.builders import hour, stated
from tests.bulletins import FULL, situation_of
from tests.forms.check.sets import drafted
from tests.rules.storms import towards_chennai

# Hour 0 is 0830 IST on Friday 25 October.
NOON, EVENING, SATURDAY_FORENOON, SATURDAY_NOON = 3.5, 7.5, 23.5, 27.5


def told(*weather, centre="chennai"):
    files = drafted(Situation.of(towards_chennai(24, weather=weather)), centre)
    assert list(map(str, check_set(files))) == []
    return {
        path.partition("/")[2]: " ".join(data.decode().split())
        for path, data in files.items()
        if path.endswith((".txt", ".xml"))
    }


def test_ships_are_not_told_of_a_fall_before_its_part_of_the_day_is_over():
    texts = told(
        stated("wind", "90-100", EVENING, SATURDAY_FORENOON, areas="north-tamil-nadu"),
        stated("wind", "50-60", SATURDAY_FORENOON, areas="north-tamil-nadu"),
    )
    assert "By the forenoon of Saturday 26 October: Squally weather" in texts["fisheries.txt"]
    assert "By 260630 UTC" in texts["coastal-north-tamil-nadu.txt"]  # noon in India


def test_an_end_is_told_to_the_minute_only_if_it_was_stated_so():
    texts = told(stated("wind", "50-60", 0, 26, districts="madurai"))
    ends = re.findall(
        r"\d{4} hrs IST on 26 October \d+(?: \(estimated\))?:", texts["four-stage.txt"]
    )
    assert [end[:4] for end in ends] == ["1030"]
    assert "estimated" not in ends[0]


def test_weather_for_a_part_of_a_sea_is_told_as_that():
    part = stated("wind", "50-60", 0, NOON, areas="southeast-bay-of-bengal", in_part=True)
    assert "(in a part of the area): Squally weather" in told(part)["fisheries.txt"]


def test_a_peak_off_some_districts_names_them():
    peak = stated("wind", "90-100", NOON, areas="north-tamil-nadu", districts="chennai tiruvallur")
    assert "are for the sea off Chennai and Tiruvallur." in told(peak)["fisheries.txt"]


def test_no_short_message_gives_one_district_anothers_wind():
    texts = told(
        stated("wind", "70-80", NOON, districts="madurai"),
        stated("wind", "100-110", NOON, districts="theni"),
    )
    winds = {
        name: re.findall(r"up to (\d+) kmph", text)
        for path, text in texts.items()
        for name in ("Madurai", "Theni")
        if path.startswith("sms-cyclone") and name in text
    }
    assert winds == {"Madurai": ["80"], "Theni": ["110"]}


def test_new_delhi_alerts_for_rain_only_where_no_centre_does():
    rain = stated("rain", "very heavy", 0, 39.5, districts="hyderabad chennai")
    alert = told(rain, centre="delhi")["cap-rainfall.xml"]
    assert "Hyderabad" in alert
    assert "<value>chennai</value>" not in alert
    assert "<value>chennai</value>" in told(rain)["cap-rainfall.xml"]


def test_a_gale_is_not_told_again_for_the_hours_in_which_a_wider_one_eases():
    wide = {"districts": "ranipet vellore", "region": "interior Tamil Nadu"}
    text = told(
        stated("wind", "70-80", 0, NOON, districts="ranipet", last=True),
        stated("wind", "70-80", 0, EVENING, eases=hour(NOON), **wide),
        stated("wind", "50-60", EVENING, **wide),
    )["four-stage.txt"]
    assert "Ranipet and Vellore districts: Now, and until noon of Friday 25 October: Gales" in text
    assert "From the afternoon of Friday 25 October: Gales of 70-80" not in text


def test_navtex_gives_the_wind_now_and_the_worst_sea_of_a_coast():
    bay, coast = {"areas": "southwest-bay-of-bengal"}, {"areas": "north-tamil-nadu"}
    weather = (
        stated("wind", "65-75", 0, EVENING, **bay),
        stated("wind", "90-100", EVENING, **bay),
        stated("wind", "120-130", SATURDAY_FORENOON, **coast),
        stated("sea", "phenomenal", SATURDAY_FORENOON, **coast),
    )
    files = drafted(Situation.of(towards_chennai(24, weather=weather)), "kolkata", "chennai")
    sent = " ".join(b" ".join(d for p, d in files.items() if p.endswith("navtex")).decode().split())
    assert "SOUTHWEST BAY OF BENGAL: NOW: WIND THIRTY FIVE TO FORTY KNOTS" in sent
    assert "WORST SEA PHENOMENAL" in sent


def test_a_short_message_says_when_its_wind_is_our_estimate():
    texts = told(stated("wind", "70-80", NOON, districts="madurai"))
    short = [text for path, text in texts.items() if path.startswith("sms-cyclone")]
    assert {"Estimated" in text for text in short if "Madurai" in text} == {False}
    assert {"Estimated" in text for text in short if "Madurai" not in text and "kmph" in text} == {
        True
    }


def test_an_estimated_onset_is_the_same_in_the_bulletin_and_the_alert():
    def onsets(text):
        found = re.findall(r"are likely in ([^.]+?) districts? from (the [^.]+)\.", text)
        return {name: when for names, when in found for name in re.split(", | and ", names)}

    texts = told()
    assert onsets(texts["four-stage.txt"]) == onsets(texts["cap-cyclone.xml"]) != {}


def test_the_radio_calls_on_a_region_that_has_only_rain():
    rain = stated("rain", "heavy", 0, 39.5, districts="kanyakumari", region="south Tamil Nadu")
    assert "The rainfall warning is also for south Tamil Nadu." in told(rain)["air.txt"]
    assert "also for" not in told()["air.txt"]


def test_an_enclave_is_not_called_by_its_territory():
    shore = "nellore prakasam bapatla krishna west-godavari konaseema yanam kakinada anakapalli"
    gales = stated("wind", "150-160", NOON, districts=f"{shore} visakhapatnam vizianagaram")
    rain = stated("rain", "extremely heavy", districts=shore)
    surge = stated("surge", "2-3", districts=shore)
    news = told(gales, rain, surge, centre="visakhapatnam")["air-news.txt"]
    assert "Yanam" in news
    assert "Puducherry" not in news.partition("Winds will reach")[2]


def test_the_news_names_an_inland_district_with_the_coasts_worst_wind():
    news = told(stated("wind", "150-160", NOON, districts="chennai ranipet"))["air-news.txt"]
    assert "150-160 kmph in Chennai and Ranipet." in news


def test_a_short_message_for_many_districts_keeps_their_wind():
    shore = "nellore prakasam bapatla krishna west-godavari konaseema kakinada anakapalli"
    texts = told(stated("wind", "150-160", NOON, districts=shore), centre="visakhapatnam")
    short = [text for path, text in texts.items() if path.startswith("sms-cyclone")]
    assert {"160 kmph" in text for text in short if "Bapatla" in text} == {True}


def test_a_fall_that_is_complete_at_its_start_is_not_told_a_part_of_the_day_late():
    texts = told(
        stated("wind", "90-100", 0, NOON, areas="north-tamil-nadu"),
        stated("wind", "50-60", NOON, areas="north-tamil-nadu", reached=True),
    )
    assert "From 250630 UTC: wind 25 to 30 knots" in texts["coastal-north-tamil-nadu.txt"]


def test_ships_are_told_where_and_when_the_surge_is():
    surge = stated("surge", "1-2", SATURDAY_FORENOON, SATURDAY_NOON, districts="chennai")
    text = told(surge, centre="kolkata")["sea-area.txt"]
    assert "likely on the north Tamil Nadu coast from 260230 UTC until 260630 UTC." in text


def test_no_short_message_gives_one_coast_anothers_days():
    ban = "no-fishing", "do not venture"
    texts = told(
        stated(*ban, 0, 15.5, areas="south-tamil-nadu"),
        stated(*ban, 0, 63.5, areas="north-tamil-nadu"),
    )
    short = " ".join(text for path, text in texts.items() if path.startswith("sms-fishermen"))
    assert "south Tamil Nadu coast, 25 Oct" in short
    assert "north Tamil Nadu coast, 25-27 Oct" in short


def test_the_outlook_names_a_state_that_new_delhis_heading_names():
    storm = towards_chennai(6, outlook_districts=("yanam", "madurai"))
    storm = replace(storm, weather=(stated("wind", "70-80", districts="tirupati"),))
    text = drafted(Situation.of(storm), "visakhapatnam")["visakhapatnam/four-stage.txt"].decode()
    assert "Post-landfall outlook for Andhra Pradesh and Yanam\n" in text


def test_navic_gives_the_top_of_a_stated_range():
    text = drafted(situation_of(FULL), "kolkata")["kolkata/navic-cyclone.txt"].decode()
    assert "Maximum wind speed: 112 kmph" in text  # 105-115 kmph, and 31 m/s is 112


def test_fishermen_hear_that_a_closed_coast_includes_its_enclaves():
    ban = "no-fishing", "do not venture"
    texts = told(stated(*ban, 0, 63.5, areas="north-tamil-nadu south-tamil-nadu"))
    for name in ("air.txt", "four-stage.txt", "cap-fishermen.xml"):
        assert "These coasts include Karaikal and Puducherry." in texts[name]


def test_offshore_operators_are_told_when_the_worst_sea_begins():
    sea = stated("sea", "phenomenal", NOON, areas="southwest-bay-of-bengal")
    (text,) = (t for path, t in told(sea, centre="delhi").items() if path.startswith("offshore"))
    assert "From 250630 UTC: sea phenomenal." in text


def test_a_forecast_leaves_out_a_sea_that_has_ended_before_it_is_valid():
    coast = {"areas": "south-tamil-nadu"}
    weather = (
        stated("wind", "50-60", **coast),
        stated("sea", "very high", 0, 1, **coast),
        stated("sea", "rough", 1, reached=True, **coast),
    )
    assert "Sea: rough." in told(*weather)["coastal-south-tamil-nadu.txt"]


def test_a_wind_that_is_held_while_it_falls_keeps_its_sea():
    coast = {"areas": "south-tamil-nadu"}
    weather = (
        stated("wind", "100-110", 0, NOON, **coast),
        stated("wind", "70-80", NOON, **coast),
        stated("sea", "very high", 0, NOON, **coast),
        stated("sea", "rough", NOON, reached=True, **coast),
    )
    assert "Sea: very high." in told(*weather)["coastal-south-tamil-nadu.txt"]
