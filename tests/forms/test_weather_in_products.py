"""A figure lives in one row: a change reaches every product, and nothing keeps the old one."""

import re
from dataclasses import replace

import pytest

from forms.check import check_set
from models.decision import Overrides
from models.situation import RegisteredUser, Situation
from tests.builders import advisory, entered, hour, stated
from tests.forms.check.sets import COAST, depression, drafted
from tests.forms.marine import calm
from tests.forms.stated_storm import BAY, NORTH, WORST, stated_cyclone, stated_set

ASHORE = ("four-stage", "air", "air-news", "press", "user-canals")
ENTRIES = (
    *(entered("district", id, "wind", "165-175 gusting 195", 9.5, 27.5) for id in WORST.split()),
    *(entered("area", id, "wind", "165-175 gusting 195", 9.5, 27.5) for id in (NORTH, BAY)),
    *(entered("district", id, "surge", "2-3", 15.5, 21.5) for id in ("kakinada", "konaseema")),
    entered("district", "tirupati", "wind", "42-52", 0, 27.5),
)


def texts(files):
    """By name, on one line, in lower case, and without the outlines of CAP's areas."""
    return {
        path.partition(".")[0].removeprefix(f"{COAST}/"): " ".join(
            re.sub(r"<polygon>.*", "", data.decode()).lower().split()
        )
        for path, data in files.items()
        if path.endswith((".txt", ".xml"))
    }


@pytest.fixture(scope="module")
def changed():
    users = (RegisteredUser("Canals", COAST, ("kakinada",)),)
    situation = replace(Situation.of(stated_cyclone()), users=users)
    return drafted(situation, COAST, "kolkata", "delhi", overrides=Overrides(weather=ENTRIES))


@pytest.mark.parametrize(
    ("names", "words"),
    [
        ((*ASHORE, "delhi/press", "cap-cyclone"), "165-175 kmph"),
        (("fisheries", "cap-fishermen", "cap-squall"), "165-175 kmph"),
        (("sms-cyclone-andhra-pradesh-evacuate", "sms-fishermen-andhra-pradesh"), "175 kmph"),
        ((f"coastal-{NORTH}", "navtex-qb-coastal"), "90 to 95 knots"),
        (("kolkata/sea-area", "kolkata/navtex-qb-sea-area"), "ninety to ninety five knots"),
        (("kolkata/sea-area",), "two decimal zero to three decimal zero metres"),
        (("port-krishnapatnam", "four-stage", "air", "press"), "42-52 kmph"),
        ((*ASHORE, "delhi/press", "fisheries", "port-kakinada", "cap-surge"), r"3\.0 m"),
        ((f"coastal-{NORTH}", "navtex-qb-coastal"), r"2\.0 to 3\.0 metres"),
        (("sms-surge-andhra-pradesh-evacuate",), "up to 3 m"),
    ],
)
def test_an_entered_wind_or_surge_reaches_every_product(changed, names, words):
    told = texts(changed)
    assert [name for name in names if not re.search(words, told[name])] == []


def test_no_product_keeps_the_figure_that_was_typed_over(changed):
    old = r"115-125|up to 125 kmph|(?<![\d.])1\.5(?![\d°])|wind 60 to 65 knots|one decimal five m"
    kept, before = (
        {name for name, text in texts(files).items() if re.search(old, text)}
        for files in (changed, stated_set())
    )
    assert {"four-stage", "port-kakinada", "navtex-qb-coastal", "cap-surge"} <= before
    assert kept == set()


def test_the_changed_set_passes_the_check(changed):
    assert check_set(changed) == ()


def test_estimated_is_said_of_our_own_figures_and_of_no_others(changed):
    for files, given in ((stated_set(), "115-125|65-75"), (changed, "165-175|42-52")):
        for name, text in texts(files).items():
            sentences = re.split(r"\. |<", text)
            told = [each for each in sentences if re.search(given, each)]
            assert [each for each in told if "estimated" in each] == [], name
    for name in ("four-stage", "air", "press", "cap-cyclone"):
        sentences = re.split(r"\. |<", texts(stated_set())[name])
        ours = [each for each in sentences if "kmph" in each and "anakapalli" in each]
        assert ours
        assert all("estimated" in each for each in ours), name


def test_a_coasts_stated_wind_and_sea_are_not_called_estimates_at_sea():
    told = texts(stated_set())["navtex-qb-coastal"]
    south, north = re.findall(r"coast\. wind: (.*?) signals:", told)
    assert (south.count("estimated"), north.count("estimated")) == (2, 0)


def test_fishermen_who_are_asked_to_be_cautious_are_not_told_to_stay_ashore():
    weather = (stated("no-fishing", "be cautious", 0, 39.5, areas="north-gujarat"),)
    files = drafted(Situation.of(replace(depression(), weather=weather)), "ahmedabad")
    sentences = texts(files)["ahmedabad/fisheries"].split(". ")
    advice = [each for each in sentences if "north gujarat" in each and "advised" in each]
    assert [("cautious" in each, "not to go" in each) for each in advice] == [(True, False)]
    assert check_set(files) == ()


def test_what_begins_at_a_later_midnight_is_not_told_as_if_it_had_begun():
    weather = (
        stated("rain", "heavy", 15.5, 27.5, districts="kurnool"),
        stated("no-fishing", "do not venture", 0, 2, areas="south-andhra-pradesh"),
        stated("no-fishing", "do not venture", 39.5, 51.5, areas="south-andhra-pradesh"),
        stated("wind", "25-35", areas="south-andhra-pradesh"),
    )
    files = drafted(Situation.of(stated_cyclone(*weather)), COAST)
    told = texts(files)
    assert "kurnool district: from the early hours of saturday 26 october to noon" in told["press"]
    assert "pradesh coast from the early hours of sunday 27 october to noon" in told["fisheries"]
    assert check_set(files) == ()


def test_a_ban_with_no_end_is_not_cut_to_its_first_day_in_a_short_message():
    ban = stated("no-fishing", "do not venture", 39.5, areas="north-gujarat south-gujarat")
    files = drafted(Situation.of(replace(depression(), weather=(ban,))), "ahmedabad")
    assert "27-29 oct" in texts(files)["ahmedabad/sms-fishermen-gujarat"]
    assert check_set(files) == ()


def test_two_spells_of_the_same_gale_are_told_apart():
    spells = (
        stated("wind", "70-80", 3.5, 33.5, districts="kurnool", eases=hour(15.5)),
        stated("wind", "70-80", 33.5, 39.5, districts="kurnool", last=True),
    )
    files = drafted(Situation.of(stated_cyclone(*spells)), COAST)
    told = texts(files)["press"].partition("in kurnool district:")[2]
    assert re.match(
        r"[^:]*night of friday[^.]*70-80 kmph\.[^:]* from the evening of saturday", told
    )
    assert check_set(files) == ()


def test_two_systems_each_tell_their_own_stated_weather():
    rain = stated("rain", "heavy", 0, 39.5, districts="anantapur")
    wind = stated("wind", "70-80", 0, 24, districts="nellore", last=True)
    other = advisory((0, 13, 83, 40), (24, 14.2, 80.1, 40), name="Akvan", weather=(rain, wind))
    files = drafted(Situation.of(stated_cyclone(), other), COAST)
    first, second = (texts(files)[name] for name in ("four-stage", "four-stage-2"))
    assert ("115-125" in first, "anantapur" in first) == (True, False)
    assert ("115-125" in second, "anantapur" in second) == (False, True)
    assert check_set(files) == ()


def test_a_final_bulletins_rain_is_still_told():
    rain = stated("rain", "very heavy", 0, 39.5, districts="eluru")
    last = advisory((0, 17.5, 81, 15), weather=(rain,), final=True)
    files = drafted(Situation.of(last), COAST, "delhi")
    assert re.search(r"in eluru district: [^.]*very heavy rain", texts(files)["delhi/press"])
    assert check_set(files) == ()


def test_on_a_calm_day_entries_reach_fishermen_ships_and_ports():
    entries = (
        entered("area", "kerala", "wind", "45-55", 0, 30),
        entered("port", "kochi", "wind", "45-55", 0, 30),
    )
    centre = "thiruvananthapuram"
    files = drafted(calm(), centre, overrides=Overrides(weather=entries))
    told = texts(files)
    assert "45-55 kmph" in told[f"{centre}/fisheries"]
    assert "45-55 kmph" in told[f"{centre}/port-kochi"]
    assert "25 to 30 knots" in told[f"{centre}/coastal-kerala"]
    assert check_set(files) == ()
