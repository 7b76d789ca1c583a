"""Whose word prevails for one place, hazard and hour."""

from dataclasses import replace

import pytest

from models.errors import Level
from models.weather import Source, worst
from tests.builders import advisory, coast, entered, hour, stated
from tests.rules.storms import towards_chennai

NORTH = coast("north Tamil Nadu coast", "north-tamil-nadu")
QUESTION = "The track gives worse winds"


def storm(*weather, **more):
    """It crosses at Chennai at hour 24, with 125-135 kmph."""
    return towards_chennai(24, weather=weather, **more)


def peak(decided, district):
    return worst(decided.rows(district))


def test_entered_prevails_over_stated_and_stated_over_estimated_hour_by_hour(decide):
    system = storm(stated("wind", "90-100", 6, 24, districts="chennai"))
    decided = decide(system, weather=(entered("district", "chennai", "wind", "70-80", 12, 18),))
    assert [decided.at(hours, "chennai") for hours in (6, 11.9, 12, 17.9, 18, 23.9)] == [
        *["stated 90-100"] * 2,
        *["entered 70-80"] * 2,
        *["stated 90-100"] * 2,
    ]
    assert decided.at(24, "chennai").startswith("estimated")


def test_where_new_delhi_is_silent_about_a_place_the_estimate_stands(decide):
    silent, told = decide(storm()), decide(storm(stated("wind", "50-60", districts="puri")))
    assert told.rows("chennai") == silent.rows("chennai") != ()
    assert {row.source for row in told.rows("chennai")} == {Source.ESTIMATED}
    assert (silent.at(0, "puri"), told.at(0, "puri")) == (None, "stated 50-60")
    assert told.districts["Puri"].wind.high_kmph == 60


def test_an_entry_of_none_clears_only_its_own_hours(decide):
    system = storm(stated("wind", "90-100", 6, 24, districts="chennai"))
    decided = decide(system, weather=(entered("district", "chennai", "wind", "none", 12, 18),))
    told = [decided.at(hours, "chennai") for hours in (11, 12, 18)]
    assert told == ["stated 90-100", None, "stated 90-100"]


def test_a_later_entry_prevails_over_an_earlier_one(decide):
    entries = (
        entered("district", "chennai", "wind", "100-110", 0, 24),
        entered("district", "chennai", "wind", "50-60", 6, 12),
    )
    decided = decide(storm(), weather=entries)
    told = [decided.at(hours, "chennai") for hours in (5, 6, 12)]
    assert told == ["entered 100-110", "entered 50-60", "entered 100-110"]


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(
    ("narrow", "prevails"),
    [
        ({"districts": "vellore"}, "heavy"),
        ({"districts": "vellore madurai puri ganjam"}, "heavy"),
        ({"districts": "vellore ranipet", "region": "north interior Tamil Nadu"}, "heavy"),
        ({"districts": "vellore ranipet madurai", "region": "Tamil Nadu"}, "very heavy"),
    ],
    ids=["named", "named among many", "part of the region", "the same region"],
)
def test_of_two_statements_the_narrower_wins_and_else_the_worse(decide, narrow, prevails, order):
    wide = stated("rain", "very heavy", districts="vellore ranipet madurai", region="Tamil Nadu")
    decided = decide(storm(*(wide, stated("rain", "heavy", **narrow))[::order]))
    assert decided.at(1, "vellore", "rain") == f"stated {prevails}"


def test_the_wider_statement_holds_in_the_hours_that_the_narrower_leaves(decide):
    decided = decide(
        storm(
            stated("wind", "60-70", 0, 30, **NORTH),
            stated("wind", "40-50", 10, 20, districts="cuddalore"),
        )
    )
    told = [decided.at(hours, "cuddalore") for hours in (9, 10, 20)]
    assert told == ["stated 60-70", "stated 40-50", "stated 60-70"]


def test_a_named_district_whose_wind_eases_does_not_go_back_to_its_coasts_stronger_one(decide):
    named = stated("wind", "40-50", 0, 20, districts="cuddalore", last=True)
    decided = decide(storm(stated("wind", "60-70", 0, 30, last=True, **NORTH), named))
    assert [decided.at(25, id) for id in ("chennai", "cuddalore")] == ["stated 60-70", None]


def test_the_estimate_gives_no_earlier_onset(decide):
    assert decide(storm()).at(12, "chennai")
    decided = decide(storm(stated("wind", "120-130", 20, 30, districts="chennai")))
    assert decided.rows("chennai")[0].start == hour(20)
    assert decided.districts["Chennai"].exposure.squally.onset == hour(20)


@pytest.mark.parametrize(
    ("ending", "source"),
    [({"end": 12}, "estimated"), ({"end": 12, "last": True}, None), ({}, "stated")],
    ids=["stops short", "decreases thereafter", "open"],
)
def test_the_estimate_resumes_only_where_new_delhi_stops_short(decide, ending, source):
    told = decide(storm(stated("wind", "50-60", districts="chennai", **ending))).at(24, "chennai")
    assert (told and told.split()[0]) == source


def test_the_estimate_does_not_fill_a_gap_between_two_stated_steps(decide):
    steps = (stated("wind", "120-130", *span, districts="chennai") for span in ((0, 12), (24, 30)))
    assert decide(storm(*steps)).at(18, "chennai") is None


def test_what_was_over_before_the_chart_is_no_row_and_what_has_begun_starts_at_it(decide):
    decided = decide(
        storm(
            stated("rain", "extremely heavy", -30, -6, districts="madurai"),
            stated("rain", "heavy", -6, 18, districts="madurai"),
        )
    )
    assert [(row.start, row.end) for row in decided.rows("madurai", "rain")] == [
        (hour(0), hour(18))
    ]


def test_within_a_coast_the_worst_gets_the_stated_peak_and_none_gets_more_or_sooner(decide):
    decided = decide(storm(stated("wind", "100-110", 18, 30, last=True, **NORTH)))
    peaks = {id: peak(decided, id) for id in NORTH["districts"].split()}
    assert decided.at(24, "chennai") == "stated 100-110"
    assert max(row.wind.high_kmph for row in peaks.values()) == 110
    assert {decided.rows(id)[0].start for id in peaks} == {hour(18)}
    assert peaks["pudukkottai"].wind.high_kmph < 100
    assert peaks["pudukkottai"].source is Source.ESTIMATED


def test_districts_that_are_named_get_exactly_what_is_said_and_are_not_ranked(decide):
    decided = decide(storm(stated("wind", "100-110", 18, 30, districts=NORTH["districts"])))
    assert {decided.at(24, id) for id in NORTH["districts"].split()} == {"stated 100-110"}


def test_what_is_said_of_a_whole_coast_is_told_of_that_coast(decide):
    decided = decide(storm(stated("wind", "100-110", 18, 30, areas="north-tamil-nadu", **NORTH)))
    assert decided.at(24, "north-tamil-nadu", kind="area") == "stated 100-110"


def test_an_estimate_a_damage_class_worse_is_asked_about_and_the_stated_figure_stands(decide):
    decided = decide(storm(stated("wind", "60-70", districts="chennai", line=41)))
    (question,) = decided.notices(QUESTION)
    assert (question.level, question.line) == (Level.DOUBT, 41)
    assert "Chennai" in question.text
    assert [each.stated.place.id for each in decided.assessment.differences] == ["chennai"]
    assert decided.districts["Chennai"].wind.high_kmph == 70


@pytest.mark.parametrize("wind", ["120-130", "180-190"])
def test_nothing_is_asked_where_the_estimate_is_of_the_same_class_or_lower(decide, wind):
    decided = decide(storm(stated("wind", wind, districts="chennai")))
    assert (decided.notices(QUESTION), decided.assessment.differences) == ([], ())


@pytest.mark.parametrize(("answer", "high_kmph"), [("60-70", 70), ("120-130", 130)])
def test_an_entered_wind_answers_the_question_for_its_own_place_only(decide, answer, high_kmph):
    system = storm(stated("wind", "60-70", districts="chennai tiruvallur"))
    decided = decide(system, weather=(entered("district", "chennai", "wind", answer),))
    assert [each.stated.place.id for each in decided.assessment.differences] == ["tiruvallur"]
    assert decided.districts["Chennai"].wind.high_kmph == high_kmph


def test_gales_long_before_the_first_stated_wind_are_asked_about(decide):
    decided = decide(storm(stated("wind", "120-130", 40, 50, districts="chennai")))
    assert [each.sooner for each in decided.assessment.differences] == [True]
    assert decided.at(24, "chennai") is None


def test_a_sea_that_nobody_gives_follows_the_stated_wind_and_is_an_estimate(decide):
    decided = decide(storm(stated("wind", "70-80", areas="west-bengal")))
    assert decided.at(1, "west-bengal", "sea", "area") == "estimated high"


def test_a_stated_sea_prevails_over_the_one_that_the_stated_wind_would_raise(decide):
    said = (stated(*e, areas="west-bengal") for e in (("wind", "70-80"), ("sea", "rough")))
    assert decide(storm(*said)).at(1, "west-bengal", "sea", "area") == "stated rough"


def test_of_two_systems_each_place_gets_the_worse_and_its_row_names_that_system(decide):
    other = advisory(
        (0, 15, 66, 45),
        (24, 16, 64, 45),
        name="Akvan",
        weather=(stated("rain", "very heavy", 6, 12, districts="madurai udupi"),),
    )
    decided = decide(storm(stated("rain", "heavy", 0, 24, districts="madurai")), other)
    first, second = (each.key for each in decided.assessment.storms)
    told = [(row.rain.heaviest.term, row.system) for row in decided.rows("madurai", "rain")]
    assert told == [("heavy", first), ("very heavy", second), ("heavy", first)]
    assert [row.system for row in decided.rows("udupi", "rain")] == [second]


def test_an_entry_prevails_over_both_of_two_systems(decide):
    other = replace(towards_chennai(20, lat=14), name="Akvan")
    decided = decide(storm(), other, weather=(entered("district", "tirupati", "wind", "50-60"),))
    assert [decided.at(hours, "tirupati") for hours in (0, 20, 24)] == ["entered 50-60"] * 3


def test_a_final_bulletin_ends_our_estimates_and_keeps_what_it_states(decide):
    decided = decide(storm(stated("rain", "heavy", 0, 24, districts="vellore"), final=True))
    assert {(row.place.id, row.source) for row in decided.assessment.weather} == {
        ("vellore", Source.STATED)
    }
    assert not any(each.stage.value for each in decided.assessment.districts)
    assert [each.alert for each in decided.assessment.hazards] == [False]


def test_an_inland_regions_gale_is_squalls_for_unlisted_districts_far_from_the_track(decide):
    region = {"districts": "ranipet vellore madurai", "region": "interior Tamil Nadu", "line": 9}
    whole = stated("wind", "70-80", 24, 36, **region)
    assert decide(storm(whole)).at(25, "madurai") == "stated 70-80"
    decided = decide(storm(whole, stated("wind", "80-90", 24, 36, districts="ranipet")))
    told = [decided.at(25, each) for each in ("ranipet", "vellore", "madurai")]
    assert told == ["stated 80-90", "stated 70-80", "estimated 40-50 gusting 60"]
    (doubt,) = decided.notices("given only 40-50 kmph: Madurai.")
    assert (doubt.level, doubt.line) == (Level.DOUBT, 9)


def test_an_island_has_the_wind_of_its_sea_unless_it_is_named(decide):
    sea = stated("wind", "50-60", areas="north-andaman-sea")
    own = stated("wind", "40-50", areas="andaman-islands")
    for weather, told in (((sea,), "stated 50-60"), ((sea, own), "stated 40-50")):
        decided = decide(storm(*weather))
        assert decided.at(1, "andaman-islands", kind="area") == told
        assert decided.at(1, "nicobar-islands", kind="area") is None


def test_a_wind_entered_for_a_shore_district_raises_its_coast_and_never_lowers_it(decide):
    def coast_at(*entries):
        decided = decide(storm(stated("wind", "70-80", areas="north-tamil-nadu")), weather=entries)
        return [decided.at(hours, "north-tamil-nadu", kind="area") for hours in (1, 7)]

    higher = entered("district", "chennai", "wind", "120-130", 6, 12)
    assert coast_at(higher) == ["stated 70-80", "entered 120-130"]
    assert coast_at(entered("district", "chennai", "wind", "50-60")) == ["stated 70-80"] * 2
    assert coast_at(entered("district", "ranipet", "wind", "120-130")) == ["stated 70-80"] * 2
    own = entered("area", "north-tamil-nadu", "wind", "90-100")
    assert coast_at(own, higher) == ["entered 90-100"] * 2


@pytest.mark.parametrize(("wind", "doubted"), [("400", True), ("6-70", True), ("140-150", False)])
def test_an_entered_wind_that_looks_like_a_slip_is_doubted(decide, wind, doubted):
    decided = decide(storm(), weather=(entered("district", "chennai", "wind", wind),))
    assert bool(decided.notices("Check it for Chennai")) is doubted
