"""Every input is model-written, in the idioms of IMD's bulletins."""

import textwrap
import time
from dataclasses import replace

import pytest

from forms.intake import limits, read_bytes, read_file
from forms.intake.imd.footers import without_footers
from forms.intake.imd.hazards import hazards_in_excerpts, hazards_in_text
from models.advisory import Excerpt, StatedLandfall, Topic
from models.errors import Level
from models.units import IST
from models.weather import (
    Advice,
    Fall,
    Fishing,
    Flood,
    FloodRisk,
    Hazard,
    Likelihood,
    Rain,
    RainClass,
    Sea,
    SeaState,
    Spread,
    Surge,
    WindRange,
)
from tests.forms.intake.inputs import example, ist, read, without_lines

# The analysis is at 0830 and the issue at 1130 of the 24th. Landfall is on the 26th afternoon.
LANDFALL = StatedLandfall(earliest=ist("2031-05-26T12:00"), latest=ist("2031-05-26T16:00"))
TIMES = ist("2031-05-24T08:30"), ist("2031-05-24T11:30"), LANDFALL
WESTCENTRAL, EASTCENTRAL = "westcentral-bay-of-bengal", "eastcentral-bay-of-bengal"
HEAVY, VERY_HEAVY, EXTREME = RainClass


def stated(text):
    return hazards_in_text(without_footers(text), *TIMES)


def clock(moment):
    return moment and f"{moment.astimezone(IST):%d/%H%M}"


def of(found, place, hazard=None):
    return [
        each
        for each in found.weather
        if place in each.districts + each.areas and hazard in (None, each.hazard)
    ]


def run(found, place, hazard=None):
    """The top of each figure, with its start and end."""
    return [
        (each.amount.severity[0], clock(each.start), clock(each.end))
        for each in of(found, place, hazard)
    ]


def wind(text):
    return stated(f"Wind warning:\n{text}")


def rain(text):
    return stated(f"Rainfall warning:\n{text}")


@pytest.mark.parametrize(
    ("words", "spans"),
    [
        ("", [("24/0830", None)]),
        ("from 25th morning", [("25/0400", None)]),
        ("by early hours of 25th May", [("25/0000", None)]),
        ("by 25th May midnight", [("26/0000", None)]),
        ("till 25th noon", [("24/0830", "25/1200")]),
        ("till eveing of 25 th", [("24/0830", "25/2000")]),
        ("from early morning to forenoon of 26th", [("26/0400", "26/1200")]),
        ("from night to morning of 26th", [("25/2000", "26/0800")]),
        ("from today evening, the 24th May", [("24/1600", None)]),
        ("tonight and tomorrow", [("24/2000", "26/0000")]),
        ("on 24th and 25th", [("24/0830", "26/0000")]),
        ("on 25th & 27th May", [("25/0000", "26/0000"), ("27/0000", "28/0000")]),
        ("during 25-27 May", [("25/0000", "28/0000")]),
        ("during May 25-27", [("25/0000", "28/0000")]),
        ("from 31st May to 1st June", [("31/0000", "02/0000")]),
        ("on 25.05.2031", [("25/0000", "26/0000")]),
        ("between 25th evening and 26th morning", [("25/1600", "26/0800")]),
        ("in the evening/night of 25th", [("25/1600", "26/0000")]),
        ("during next 24 hours", [("24/0830", "25/1130")]),
        ("after 24 hours", [("25/1130", None)]),
        ("from 25th evening for subsequent 12 hours", [("25/1600", "26/0400")]),
        ("from 0600 to 1200 UTC of 25th", [("25/1130", "25/1730")]),
        ("at the time of landfall", [("26/1200", "26/1600")]),
        ("till the time of landfall (26th forenoon)", [("24/0830", "26/1200")]),
        ("on Monday", [("26/0000", "27/0000")]),
        ("from noon of Monday, the 26th May", [("26/1200", None)]),
        ("26th onwards", [("26/0000", None)]),
    ],
)
def test_a_time_runs_from_the_start_of_its_first_part_to_the_end_of_its_last(words, spans):
    found = wind(f"Gale wind reaching 60-70 kmph is likely over westcentral Bay of Bengal {words}.")
    assert [span[1:] for span in run(found, WESTCENTRAL)] == spans
    assert found.notices == found.unread == ()


def test_each_step_lasts_until_the_next_and_keeps_its_own_line():
    found = wind(
        "Wind of 40-50 gusting to 60 kmph is prevailing over westcentral Bay of Bengal, becoming\n"
        "90-100 gusting to 110 kmph from 25th morning till 26th forenoon. It would decrease to\n"
        "50-60 kmph by 26th evening and decrease thereafter."
    )
    assert run(found, WESTCENTRAL) == [
        (50, "24/0830", "25/0400"),
        (100, "25/0400", "26/1600"),
        (60, "26/1600", "26/2000"),
    ]
    assert found.weather[1].amount == WindRange(90, 100, 110)
    assert [(each.line, clock(each.eases), each.last) for each in found.weather] == [
        (2, None, False),
        (3, "26/1200", False),
        (4, None, True),
    ]


def test_a_bracket_narrows_its_step_and_the_higher_ones_but_not_the_lower():
    found = wind(
        "Wind of 50-60 kmph is likely along & off Odisha coast from 25th morning, becoming 80-90 "
        "kmph (over Bhadrak and Balasore districts) from 25th night and 120-130 kmph from 26th "
        "forenoon. It would decrease becoming 40-50 kmph by 27th morning."
    )
    assert run(found, "puri") == [(60, "25/0400", "27/0400"), (50, "27/0400", None)]
    assert (130, "26/0800", "27/0400") in run(found, "bhadrak")
    assert (130, "26/0800", "27/0400") in run(found, "north-odisha")
    assert max(run(found, "south-odisha"))[0] == 60


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        ("", [(70, "24/0830", "25/0400")]),
        (
            " and 130-140 kmph over eastcentral Bay of Bengal from 26th morning",
            [(70, "24/0830", "25/0400"), (110, "25/0400", "26/0400"), (140, "26/0400", None)],
        ),
    ],
)
def test_a_rise_leaves_an_adjoining_sea_area_unless_the_run_goes_on_there(more, expected):
    found = wind(
        "Wind of 60-70 kmph is prevailing over westcentral and adjoining eastcentral Bay of "
        f"Bengal. It would increase to 100-110 kmph from 25th morning{more}."
    )
    assert run(found, EASTCENTRAL) == expected


@pytest.mark.parametrize(
    ("words", "change"),
    [
        ("by forenoon of 24th", "24/1200"),
        ("by early hours of 24th", "24/1200"),
        ("till 24th evening", "24/1600"),
        ("thereafter", "24/1730"),
    ],
)
def test_a_fall_never_erases_the_wind_that_is_prevailing(words, change):
    found = wind(
        "Westcentral Bay of Bengal: Wind of 90-100 kmph is prevailing and would decrease "
        f"becoming 50-60 kmph {words}."
    )
    first, second = run(found, WESTCENTRAL)
    assert (first, second[:2]) == ((100, "24/0830", change), (60, change))


def test_a_time_after_the_word_decrease_is_an_end_and_not_a_start():
    found = wind(
        "GALE WIND OF 45-50 KNOTS GUSTING TO 55 KNOTS IS PREVAILING OVER WESTCENTRAL BAY OF "
        "BENGAL AND WOULD DECREASE FROM 1200 UTC OF 26TH."
    )
    assert run(found, WESTCENTRAL) == [(95, "24/0830", "26/1730")]
    assert (found.weather[0].amount, found.weather[0].last) == (WindRange(85, 95, 100), True)


def test_a_sentence_with_no_figure_can_give_the_end_of_the_one_before():
    found = wind(
        "Northeasterly wind of 60-70 kmph is prevailing over Pune district. It is likely to "
        "continue for next 6 hours and reduce thereafter."
    )
    assert run(found, "pune") == [(70, "24/0830", "24/1730")]
    assert (found.weather[0].direction_deg, found.unread) == (45, ())


def test_a_part_of_the_day_does_not_take_its_date_from_another_paragraph():
    found = wind(
        "• Wind of 60-70 kmph is likely over eastcentral Bay of Bengal on 28th.\n"
        "• Wind of 40-50 kmph is likely over westcentral Bay of Bengal from evening."
    )
    assert run(found, WESTCENTRAL) == [(50, "24/1600", None)]


@pytest.mark.parametrize(
    "text",
    [
        "It would become 90-100 kmph along & off Myanmar coast on 26th.",
        "\n(b) Along & off Myanmar coast:\nWind of 90-100 kmph is likely on 26th.",
        "\nAlong & off Myanmar coast\nGale wind of 90-100 kmph is likely on 26th.",
    ],
)
def test_the_wind_of_another_country_is_not_given_to_the_place_before(text):
    found = wind(f"Westcentral Bay of Bengal:\nWind of 40-50 kmph is likely on 25th. {text}")
    assert run(found, WESTCENTRAL) == [(50, "25/0000", "26/0000")]
    assert (len(found.unread), found.notices) == (1, ())


@pytest.mark.parametrize(
    "text",
    [
        "Westcentral Bay of Bengal:\no 25th May: 40-50 kmph\no 26th May: 60-70 kmph",
        "25th May:\nWestcentral Bay of Bengal: 40-50 kmph.\n"
        "26th May:\nWestcentral Bay of Bengal: 60-70 kmph.",
        "25.05.2031 Westcentral Bay of Bengal 40-50 gusting to 60\n"
        "26.05.2031 Westcentral Bay of Bengal 60-70 gusting to 80",
        "Wind of 40-50 kmph on 25th and 60-70 kmph on 26th over westcentral Bay of Bengal.",
    ],
)
def test_days_and_places_may_stand_in_labels_or_in_rows(text):
    assert run(wind(text), WESTCENTRAL) == [(50, "25/0000", "26/0000"), (70, "26/0000", "27/0000")]


def test_a_lead_in_gives_its_figure_to_each_item():
    found = wind("Wind of 45-55 kmph is likely over:\n• Comorin area on 25th;\n• Gulf of Mannar.")
    assert run(found, "comorin-area") == [(55, "25/0000", "26/0000")]
    assert run(found, "gulf-of-mannar") == [(55, "24/0830", None)]


def test_a_sea_that_is_high_starts_now_and_a_new_place_does_not_join_its_run():
    found = stated(
        "Sea condition: Sea condition is high over westcentral Bay of Bengal and will become very "
        "high by 25th evening. It is also likely to be rough over Gulf of Mannar on 25th, "
        "becoming very rough to high on 26th."
    )
    assert run(found, WESTCENTRAL) == [
        (SeaState.HIGH, "24/0830", "25/1600"),
        (SeaState.VERY_HIGH, "25/1600", None),
    ]
    assert of(found, "gulf-of-mannar")[1].amount == Sea(SeaState.HIGH, SeaState.VERY_ROUGH)


def test_an_outlook_gives_its_winds_from_the_landfall_but_not_the_storms_own():
    found = stated(
        "Post landfall outlook: The system would weaken into a cyclonic storm of 80-90 kmph over "
        "Jharkhand. Gale wind of 100-110 kmph would prevail for 6 hours and 60-70 for subsequent "
        "6 hours over Mayurbhanj district."
    )
    assert run(found, "mayurbhanj") == [(110, "26/1200", "26/1800"), (70, "26/1800", "27/0000")]
    assert (of(found, "ranchi"), found.unread) == ([], ())


def test_rain_keeps_each_class_with_its_spread():
    (each,) = rain(
        "Kerala: Light to moderate rainfall at most places with heavy to very falls (7-20 cm) at "
        "a few places and extremely heavy falls at one or two places is very likely on 25th."
    ).weather
    falls = Fall(VERY_HEAVY, HEAVY, Spread.FEW), Fall(EXTREME, None, Spread.ISOLATED)
    assert (each.amount, each.likelihood) == (Rain(falls, Spread.MOST), Likelihood.VERY_LIKELY)


def test_each_clause_of_a_day_has_its_own_class():
    found = rain(
        "25th May: Extremely heavy rain over Telangana; heavy rain over Kerala\n"
        "26th May: Very heavy rain over Kerala"
    )
    assert run(found, "hyderabad") == [(EXTREME, "25/0000", "26/0000")]
    assert run(found, "kollam") == [
        (HEAVY, "25/0000", "26/0000"),
        (VERY_HEAVY, "26/0000", "27/0000"),
    ]


def test_a_class_carries_to_the_next_place_and_a_foreign_day_is_not_ours():
    found = rain("Heavy rain is likely over Goa on 25th, Myanmar on 26th and over Bihar on 27th.")
    assert run(found, "north-goa") == [(HEAVY, "25/0000", "26/0000")]
    assert run(found, "patna") == [(HEAVY, "27/0000", "28/0000")]


@pytest.mark.parametrize(
    ("text", "region"),
    [
        ("South Odisha: Heavy rain over Odisha on 25th.", "south Odisha"),
        ("Odisha: Heavy rain in the southern districts on 25th.", "south Odisha"),
        ("Odisha: Heavy rain over north Odisha on 25th.", "north Odisha"),
    ],
)
def test_a_place_under_a_label_is_never_wider_than_the_label(text, region):
    assert [each.region for each in rain(text).weather] == [region]


def test_rain_that_commences_on_a_coast_does_not_hide_heavier_rain_in_its_state():
    found = rain(
        "Rain at many places is likely to commence over coastal Odisha from 25th morning, with "
        "heavy falls over Odisha and extremely heavy falls at isolated places on 26th."
    )
    assert run(found, "puri") == [
        (0, "25/0400", "26/0000"),
        (0, "27/0000", None),
        (EXTREME, "26/0000", "27/0000"),
    ]


def test_excepted_districts_get_no_rain():
    found = rain("Heavy rain is likely over Odisha except Puri district on 25th.")
    assert (len(of(found, "ganjam")), of(found, "puri")) == (1, [])


@pytest.mark.parametrize(
    "text",
    [
        "NIL.",
        "No heavy rain is expected over Kerala.",
        "Heavy rain occurred over Kerala during past 24 hours.",
        "It would decrease thereafter.",
        "Details are given in the annexure.",
    ],
)
def test_a_sentence_that_warns_of_nothing_is_understood(text):
    found = rain(text)
    assert found.weather == found.unread == found.notices == ()


@pytest.mark.parametrize(
    "text",
    [
        "Heavy rain is very likely over south",
        "Heavy rain occurred over Kerala and is likely over Goa on 25th.",
        "Heavy rain is likely over Goa, no heavy rain is expected over Kerala.",
        "Region 25 May 26 May Odisha Rainfall at a few places Rainfall with heavy falls",
        "Hail may fall in the hills.",
    ],
)
def test_a_sentence_that_cannot_be_read_safely_is_listed_as_unread(text):
    found = rain(text)
    assert (found.weather, found.unread) == (
        (),
        (Excerpt(Topic.RAIN, text, "Rainfall warning", 2),),
    )


@pytest.mark.parametrize(
    ("words", "fault"),
    [
        ("90-80 kmph over Puri district on 25th", "90-80"),
        ("80-90 gusting to 70 kmph over Puri district on 25th", "gusting to 70"),
        ("80-90 kmph over Puri district on 35th May", "35th May"),
        ("80-90 kmph over Puri district on 25th August", "25th August"),
        ("80-90 kmph over Puri district onth May", "onth May"),
        ("80-90 kmph over Puri district from 27th to 25th", "27th to 25th"),
        ("80-90 kmph over Xyzpuram district on 25th", "Xyzpuram"),
    ],
)
def test_a_figure_time_or_name_that_makes_no_sense_gets_a_doubt_and_no_statement(words, fault):
    found = wind(f"Wind of {words}.")
    (notice,) = found.notices
    assert (notice.level, notice.line, found.weather) == (Level.DOUBT, 2, ())
    assert fault in notice.text


def test_each_height_of_a_surge_is_for_its_own_shore_districts_at_the_landfall():
    found = stated(
        "Storm surge: A surge of 2-3 m above astronomical tide may inundate Bhadrak and Balasore "
        "districts and 1 m over Ganjam district. The peak surge is expected over Bhadrak. The "
        "astronomical tides there could be 4-6 m."
    )
    assert [(each.amount, each.districts, each.areas) for each in found.weather] == [
        (Surge(2, 3), ("bhadrak", "balasore"), ("north-odisha",)),
        (Surge(1, 1), ("ganjam",), ("south-odisha",)),
        (Surge(2, 3, highest=True), ("bhadrak",), ("north-odisha",)),
    ]
    assert {(each.start, each.end) for each in found.weather} == {
        (LANDFALL.earliest, LANDFALL.latest)
    }


def test_a_surge_with_no_place_is_kept_but_one_abroad_is_not():
    (each,) = stated("Storm surge: A surge of 1-2 m is likely during next 2 hours.").weather
    assert (each.districts, each.areas, clock(each.end)) == ((), (), "24/1330")
    assert not stated("Storm surge: A surge of 1-2 m may inundate the Myanmar coast.").weather


def test_a_paragraph_on_clouds_ends_a_section():
    found = stated(
        "Storm surge: A surge of 1 m may inundate Puri district.\n\n"
        "Satellite imagery shows intense convection over Lakshadweep and Kerala."
    )
    assert [len(part) for part in (found.weather, found.excerpts, found.unread)] == [1, 1, 0]


def test_flash_floods_are_for_the_listed_districts_even_after_the_signature():
    found = stated(
        "Flash Flood Guidance:\nLow to moderate flash flood risk over few watersheds of following "
        "Met Sub-divisions during next 24 hours.\nRayalaseema - Tirupati and Nandyal districts.\n"
        "(Duty Officer)\n\nWind warning\n\nMap of Odisha\n\n"
        "Persistent Flash Flood Threat (PFFT) till 1430 IST of 24-05-2031:\n\n"
        "High flash flood threat over following Met Sub-divisions during next 6 hours.\n\n"
        "Odisha: Puri district"
    )
    assert [(each.amount, each.districts, clock(each.end)) for each in found.weather] == [
        (Flood(FloodRisk.MODERATE, FloodRisk.LOW), ("tirupati", "nandyal"), "25/1130"),
        (Flood(FloodRisk.HIGH), ("puri",), "24/1430"),
    ]
    assert found.unread == ()


def test_fishermen_get_the_advice_and_days_of_each_area():
    found = stated(
        "Fishermen warning:\nFishermen are advised not to venture into\n"
        "• Westcentral Bay of Bengal till 26th afternoon;\n"
        "• Along & off Kerala coast from 27th onwards.\n"
        "Fishermen are advised to be cautious over Gulf of Mannar and those out at sea are "
        "advised to return to coast by 25th."
    )
    ban, caution = Fishing(Advice.DO_NOT_VENTURE), Fishing(Advice.BE_CAUTIOUS)
    assert [
        (s.amount, s.districts, s.areas, clock(s.start), clock(s.end)) for s in found.weather
    ] == [
        (ban, (), (WESTCENTRAL,), "24/0830", "26/1600"),
        (ban, (), ("kerala",), "27/0000", None),
        (caution, (), ("gulf-of-mannar",), "24/0830", "25/1130"),
    ]
    ((action,),) = (each.impacts for each in found.impacts)
    assert (action.action, clock(action.end)) == (True, "26/0000")


def test_a_ban_among_the_actions_counts_only_where_the_fishermens_section_is_silent():
    found = stated(
        "Fishermen warning: Fishermen should not venture into westcentral Bay of Bengal on 25th.\n"
        "Action suggested:\n• Fishermen are advised not to venture into\n"
        "- Westcentral and eastcentral Bay of Bengal on 27th\n"
        "• Regulation of tourism along Odisha coast"
    )
    assert [(each.areas, clock(each.start)) for each in found.weather] == [
        ((WESTCENTRAL,), "25/0000"),
        ((EASTCENTRAL,), "27/0000"),
    ]
    assert [(notice.level, notice.line) for notice in found.notices] == [(Level.NOTE, 4)]


def test_actions_belong_to_the_impacts_before_them():
    first, second = stated(
        "(a) Damage Expected over Puri and Ganjam\ndistricts on 26th May and Action Suggested\n"
        "• Major damage to kutcha roads.\nAction Suggested\n"
        "• Total suspension of fishing operations till 27th.\n"
        "(b) Impact Expected over south Chhattisgarh\n• Minor damage to kutcha roads."
    ).impacts
    assert (first.districts, clock(first.start), clock(first.end)) == (
        ("puri", "ganjam"),
        "26/0000",
        "27/0000",
    )
    assert [(each.action, each.line, clock(each.end)) for each in first.impacts] == [
        (False, 3, None),
        (True, 5, "28/0000"),
    ]
    assert (second.regions, second.start) == (("south Chhattisgarh",), None)


def test_an_older_bulletin_without_headings_still_gives_its_warnings():
    found = stated(
        "The storm would cross Odisha coast with a wind of 100-110 kmph. Under its influence, "
        "fairly widespread rainfall is likely over Odisha on 25th.\n\nSqually winds of 45-55 kmph "
        "are likely along and off Odisha coast on 25th. Sea condition will be rough along these "
        "coasts during the same period and fishermen are advised not to venture into these areas."
    )
    assert [each.amount for each in found.weather] == [
        Rain(spread=Spread.MANY),
        WindRange(45, 55),
        Sea(SeaState.ROUGH),
        Fishing(),
    ]
    assert run(found, "south-odisha", Hazard.SEA) == [(SeaState.ROUGH, "25/0000", "26/0000")]


@pytest.mark.parametrize(
    "header", ["Page 2 of 5", "India Meteorological Department", "BULLETIN NO. 4 (BOB/01/2031)"]
)
def test_a_page_header_and_a_pdfs_spacing_change_nothing(header):
    found = stated(
        f"Rain fall warn ing:\nHeavyrainfall at isol ated places is likely over south\n{header}\n"
        "Odisha on 26 thMay."
    )
    (each,) = found.weather
    assert (each.region, each.amount.falls) == (
        "south Odisha",
        (Fall(HEAVY, None, Spread.ISOLATED),),
    )
    assert (clock(each.start), found.notices) == ("26/0000", ())


def test_stored_prose_is_read_under_its_region_or_lead_in():
    found = hazards_in_excerpts(
        [
            Excerpt(Topic.RAIN, "Heavy rain on 25th.", "Kerala"),
            Excerpt(Topic.FISHERMEN, "Gulf of Mannar on 25th", "Fishermen should be cautious over"),
            Excerpt(Topic.IMPACTS, "Minor damage to kutcha roads.", "Puri district"),
        ],
        *TIMES,
    )
    assert [each.amount for each in found.weather] == [
        Rain((Fall(HEAVY),)),
        Fishing(Advice.BE_CAUTIOUS),
    ]
    assert (found.weather[0].region, found.impacts[0].districts) == ("Kerala", ("puri",))


def test_a_warning_after_the_last_system_goes_to_the_system_that_it_is_for():
    text = example("two-systems.txt") + (
        "Wind warning:\n• Wind of 70-80 kmph is prevailing over eastcentral Arabian Sea.\n"
        "• Wind of 40-50 kmph is prevailing over southeast Bay of Bengal."
    )
    systems = read_bytes(text.encode()).systems
    winds = [[s.amount for s in each.weather if s.hazard is Hazard.WIND] for each in systems]
    assert winds == [[WindRange(70, 80)], [WindRange(40, 50)]]


def test_a_stage_for_a_coast_is_for_its_shore_districts():
    districts = read(example("national.txt")).stage.districts
    assert {"srikakulam", "ganjam"} <= set(districts)
    assert not {"koraput", "balasore", "nellore"} & set(districts)


@pytest.mark.parametrize("unit", ["25th, ", "40-50 kmph ", "Odisha: ", "(", "a", "• heavy to\n"])
def test_the_longest_text_is_read_in_seconds(unit):
    began = time.process_time()
    wind(unit * ((limits.PROSE_CHARACTERS - 20) // len(unit)))
    assert time.process_time() - began < 20


def test_warnings_beyond_the_limit_get_a_doubt():
    (notice,) = rain("rain " * (limits.WARNING_WORDS + 1)).notices
    assert "limit" in notice.text


@pytest.mark.parametrize("name", ["arnab-national-11.txt", "more/murasu-2026-national-20.txt"])
def test_a_whole_bulletin_has_no_unread_sentence_and_its_excerpts_read_alike(shared, name):
    (system,) = read_file(shared / "samples/imd" / name).systems
    again = hazards_in_excerpts(
        system.excerpts, system.analysis.time, system.issued, system.landfall
    )
    assert system.unread == again.unread == ()
    assert [replace(each, line=None) for each in again.weather] == [
        replace(each, line=None) for each in system.weather
    ]
    assert {each.hazard for each in system.weather} >= set(Hazard) - {Hazard.FLOOD}


@pytest.mark.parametrize("width", range(35, 125, 10))
def test_where_the_lines_break_changes_no_weather(shared, width):
    text = (shared / "samples/imd/arnab-national-11.txt").read_text(encoding="utf-8")
    assert without_lines(read(textwrap.fill(text, width)).weather) == without_lines(
        read(text).weather
    )


def test_a_place_that_is_neither_label_nor_item_is_listed_as_unread():
    found = wind("• Comorin area\n• Gulf of Mannar: Wind of 40-50 kmph on 25th.")
    assert [each.text for each in found.unread] == ["Comorin area"]


def test_a_subdivision_whose_dash_is_wrapped_is_still_only_a_title():
    found = stated(
        "Flash Flood Guidance: Moderate flash flood risk over the following during next 24 hours.\n"
        "Rayalaseema\n- Tirupati and Nandyal districts."
    )
    assert [each.districts for each in found.weather] == [("tirupati", "nandyal")]
