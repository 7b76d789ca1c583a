"""How the rows of the weather table are told, and to whom."""

import re

from forms.check import check_set
from models.situation import Situation
from tests.builders import stated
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
    ends = re.findall(r"\d{4} hrs IST on 26 October \d+(?: \(estimated\))?:", texts["four-stage.txt"])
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
