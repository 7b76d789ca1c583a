from dataclasses import replace

import pytest

from models.advisory import Colour, Stage, StatedStage
from models.assessment import Damage
from models.decision import StageOverride
from models.situation import RegisteredUser, Situation
from models.storm import Evacuation
from models.units import HOUR
from models.weather import RainClass, WindRange
from rules.damage import damage
from tests.builders import START, advisory, coast, stated
from tests.rules.storms import issued, later, towards_chennai


def stage_for(stage, colour, *strips):
    districts = coast("", *strips)["districts"].split()
    return StatedStage(stage, "Tamil Nadu coast", colour, tuple(districts))


def test_each_stage_gives_its_least_lead_and_is_not_a_day_early(decide):
    first = {}
    for hours in range(138, 0, -6):
        chennai = decide(towards_chennai(hours)).districts["Chennai"]
        onset_hours = (chennai.exposure.squally.onset - START) / HOUR
        lead = hours if chennai.stage.value is Stage.OUTLOOK else onset_hours
        first.setdefault(chennai.stage.value, (lead - 3, chennai.colour))  # issued 3 h on
    assert list(first) == list(Stage)
    for stage, least_hours in zip(list(Stage)[1:], (72, 48, 24, 12), strict=True):
        assert least_hours <= first[stage][0] < least_hours + 12
    assert [first[stage][1] for stage in list(Stage)[2:]] == ["yellow", "orange", "red"]


def test_storm_that_forms_near_the_coast_skips_straight_to_the_warning(decide):
    chennai = decide(towards_chennai(30)).districts["Chennai"]
    assert (chennai.previous, chennai.stage.value) == (Stage.NONE, Stage.WARNING)


def test_monsoon_depression_gets_no_stage(decide):
    decided = decide(advisory((0, 20, 89, 30), (24, 20.8, 87, 30), (48, 22, 84, 25)))
    assert decided.districts["Bhadrak"].wind.high_kmph >= 50
    assert not any(each.stage.value for each in decided.assessment.districts)


def test_depression_expected_to_become_a_cyclone_gets_one(decide):
    assert decide(advisory((0, 13, 86, 25), (60, 13.1, 80.3, 50))).stage("Chennai") >= Stage.ALERT


def test_interior_districts_share_the_outlook_and_far_ones_get_nothing(decide):
    decided = decide(towards_chennai(10))
    assert not decided.districts["Ranipet"].district.coastal
    assert decided.stage("Ranipet") is Stage.OUTLOOK
    assert not {"Puri", "Kanyakumari", "Udupi"} & decided.districts.keys()


def test_stage_in_force_is_not_stepped_down_when_the_storm_slows(decide):
    warned = issued(decide(towards_chennai(50)))
    slower = later(towards_chennai(85), 6)
    assert decide(slower).stage("Chennai") is Stage.ALERT
    assert decide(slower, in_force=warned).stage("Chennai") is Stage.WARNING


def test_districts_that_the_storm_turns_from_are_dewarned_and_the_rest_stay(decide):
    warned = issued(decide(towards_chennai(50, lat=11.5)))
    turned = decide(later(towards_chennai(44, lat=15), 6), in_force=warned)
    assert turned.districts["Nagapattinam"].dewarned
    assert not turned.districts["Tiruvallur"].dewarned


def test_system_that_is_no_longer_reported_is_ended_with_a_doubt(decide):
    warned = issued(decide(towards_chennai(20)))
    calm = decide(situation=Situation(time=START + 24 * HOUR), in_force=warned)
    assert calm.districts["Chennai"].dewarned
    assert [each.name for each in calm.assessment.ended] == ["Murasu"]
    assert "Murasu is in force but missing" in calm.assessment.notices[0].text


def test_national_bulletins_stage_prevails_upwards_on_its_own_coast(decide):
    stage = stage_for(Stage.WARNING, Colour.RED, "north-tamil-nadu")
    decided = decide(towards_chennai(85, stage=stage))
    assert (decided.stage("Chennai"), decided.districts["Chennai"].colour) == (Stage.WARNING, "red")
    assert decided.stage("Tirupati") is Stage.ALERT


def test_national_bulletins_stage_prevails_downwards(decide):
    stage = stage_for(Stage.ALERT, None, "north-tamil-nadu", "south-tamil-nadu")
    assert decide(towards_chennai(40, stage=stage)).stage("Chennai") is Stage.ALERT


def test_any_district_can_be_overruled(decide, geography):
    puri = StageOverride(geography.district("Puri").id, Stage.WARNING, "Rain band", Colour.RED)
    warning = decide(towards_chennai(40), stages=(puri,)).districts["Puri"]
    assert (warning.stage.value, warning.colour, warning.storm.name) == (3, "red", "Murasu")


def test_stage_overruled_onto_a_mere_depression_is_flagged(decide, geography):
    watch = StageOverride(geography.district("Chennai").id, Stage.WATCH, "To be safe")
    notices = decide(towards_chennai(40, wind_kt=25), stages=(watch,)).assessment.notices
    assert [each.rule for each in notices] == ["8.2"]


@pytest.mark.parametrize(
    ("low_kmph", "row"),
    [(40, "NONE"), (50, "MINOR"), (60, "SOME"), (80, "SOME"), (90, "MAJOR"), (120, "WIDESPREAD")],
)
def test_damage_has_the_rows_of_the_sops_table(rulebook, low_kmph, row):
    assert damage(WindRange(low_kmph, low_kmph + 10), rulebook) is Damage[row]


def test_damage_follows_each_districts_wind_not_the_storms_class(decide):
    districts = decide(towards_chennai(10, wind_kt=90)).districts
    assert districts["Chennai"].damage is Damage.WIDESPREAD
    assert districts["Cuddalore"].damage is Damage.SOME


@pytest.mark.parametrize(
    ("hours", "order", "minutes"),
    [
        (9, "surge gale rain", 30),
        (25, "rain gale surge", 60),
        (18, "gale surge rain", 30),
        (45, "rain gale surge", None),
    ],
)
def test_hazard_order_and_broadcast_interval_follow_the_approach(decide, hours, order, minutes):
    storm = decide(towards_chennai(hours)).storm
    assert (" ".join(storm.hazard_order.value), storm.broadcast_minutes.value) == (order, minutes)


@pytest.mark.parametrize(
    ("hours", "wind_kt", "surge_m", "advice"),
    [
        (12, 70, 4, Evacuation.ADVISED),
        (12, 70, 1.5, Evacuation.KEEP_READY),
        (60, 70, 4, Evacuation.KEEP_READY),
        (12, 40, None, Evacuation.NONE),
    ],
)
def test_evacuation_needs_a_severe_storm_a_sure_landfall_and_more_than_a_minor_surge(
    decide, hours, wind_kt, surge_m, advice
):
    surge = (stated("surge", str(surge_m), districts="chennai"),) if surge_m else ()
    assert decide(towards_chennai(hours, wind_kt, weather=surge)).storm.evacuation.value is advice


def test_each_centre_gets_only_the_rain_and_surge_of_its_own_coast(decide):
    weather = (
        stated("rain", "heavy", districts="chittoor", region="Rayalaseema"),
        stated("rain", "heavy", districts="vellore", region="north Tamil Nadu"),
        stated("rain", "heavy", districts="nagpur", region="Vidarbha"),
        stated("surge", "1", districts="yanam"),
    )
    warned = decide(towards_chennai(20, weather=weather)).assessment.hazards
    assert {(each.district.id, each.hazard, each.district.centre) for each in warned} == {
        ("chittoor", "rain", "visakhapatnam"),
        ("vellore", "rain", "chennai"),
        ("nagpur", "rain", None),
        ("yanam", "surge", "visakhapatnam"),
    }


def test_registered_user_is_warned_by_its_own_area_and_thresholds(decide, geography):
    def user(name, district, **limits):
        return RegisteredUser(name, "chennai", (geography.district(district).id,), **limits)

    users = (
        user("Port railway", "Chennai"),
        user("Dam", "Chennai", wind_kmph=200),
        user("Canals", "Madurai", rain=RainClass.HEAVY),
        user("Reservoir", "Madurai", rain=RainClass.EXTREMELY_HEAVY),
    )
    rain = stated("rain", "very heavy", districts="chennai madurai", region="Tamil Nadu")
    situation = replace(Situation.of(towards_chennai(20, weather=(rain,))), users=users)
    warned = decide(situation=situation).assessment.users
    assert [each.user.name for each in warned] == ["Port railway", "Canals"]


def test_only_the_coast_under_a_severe_storms_winds_is_told_to_evacuate(decide):
    districts = decide(towards_chennai(10, wind_kt=90)).districts
    advice = [districts[name].evacuation for name in ("Chennai", "Cuddalore", "Ranipet")]
    assert advice == [Evacuation.ADVISED, Evacuation.KEEP_READY, Evacuation.NONE]


def test_bay_storm_that_reaches_vidarbha_is_no_business_of_mumbais(decide):
    decided = decide(advisory((0, 16, 83.5, 70), (12, 17, 82, 70), (36, 20, 80.5, 35)))
    assert decided.stage("Gadchiroli")
    assert "mumbai" not in {each.district.centre for each in decided.assessment.districts}


def test_after_a_severe_landfall_people_are_to_stay_in_their_shelters(decide):
    inland = decide(advisory((-6, 13.1, 80.8, 80), (0, 13.1, 80.0, 65), (12, 13.1, 78.5, 25)))
    assert inland.districts["Chennai"].evacuation is Evacuation.STAY


def test_people_prepare_until_the_gales_are_a_day_away_and_then_shelter(decide):
    early, late = (decide(towards_chennai(hours)).districts["Chennai"] for hours in (50, 30))
    assert early.stage.value is late.stage.value is Stage.WARNING
    assert (early.shelter, late.shelter) == (False, True)


def test_islands_beyond_the_peninsula_have_no_part_in_the_post_landfall_outlook(decide):
    rows = (0, 10.5, 80.5, 60), (24, 10.3, 76.5, 30), (48, 10.5, 72.6, 30)
    decided = decide(advisory(*rows))
    assert decided.stage("Nagapattinam") is Stage.OUTLOOK > decided.stage("Lakshadweep") > 0
    assert decided.storm.emergence.sea_area == "southeast Arabian Sea"
