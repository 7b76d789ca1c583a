"""Surge, signals, fishing bans, colours and evacuation, as they follow from the table."""

import pytest

from models.advisory import Colour, Stage, StatedStage
from models.decision import StageOverride
from models.impacts import EVACUATE, SUSPEND_FISHING, Impact, RegionImpacts
from models.signals import Signal
from models.situation import Situation
from models.storm import Evacuation
from tests.builders import START, advisory, coast, entered, hour, stated
from tests.rules.storms import towards_chennai

NORTH = coast("north Tamil Nadu coast", "north-tamil-nadu")
CALM = Situation(time=START)
BAN = "no-fishing", "do not venture"
MIDNIGHT = 15.5  # the end of Friday 25 October, IST


def storm(*weather, hours=24, **more):
    return towards_chennai(hours, weather=weather, **more)


def flooded(decided):
    rows = (row for row in decided.assessment.weather if row.hazard == "surge")
    return {row.place.id for row in rows if row.place.kind == "district"}


def closed(decided, area):
    return [each.day.day for each in decided.areas[area].fishing.value]


def test_a_surge_for_named_districts_is_for_those_and_their_ports(decide):
    decided = decide(storm(stated("surge", "1-2", districts="cuddalore yanam")))
    assert flooded(decided) == {"cuddalore", "yanam"}
    assert decided.at(1, "cuddalore", "surge", "port") == "stated 1-2"
    assert decided.ports["chennai"].surge == ()


@pytest.mark.parametrize("places", [NORTH, {"areas": "north-tamil-nadu"}])
def test_a_surge_for_a_whole_coast_is_for_its_districts_under_gales(decide, places):
    districts = flooded(decide(storm(stated("surge", "1-2", **places))))
    assert {"chennai", "tiruvallur"} <= districts <= set(NORTH["districts"].split())
    assert "pudukkottai" not in districts


def test_a_surge_for_a_coast_with_no_gales_is_not_dropped(decide):
    decided = decide(storm(stated("surge", "0.5", areas="south-odisha")))
    assert flooded(decided) == {"ganjam", "puri"}


def test_a_surge_for_no_place_is_given_round_the_landfall_with_a_doubt(decide):
    decided = decide(storm(stated("surge", "1-2", line=7)))
    assert {"chennai", "tiruvallur"} <= flooded(decided)
    assert not {"nagapattinam", "ranipet", "prakasam"} & flooded(decided)
    assert [each.line for each in decided.notices("surge names no place")] == [7]


def test_a_surge_for_no_place_of_a_storm_far_from_india_goes_to_no_district(decide):
    system = advisory((0, 15, 57, 70), (24, 17, 54, 70), weather=(stated("surge", "1-2"),))
    decided = decide(system)
    assert flooded(decided) == set()
    assert decided.notices("No district gets it")


def test_a_port_has_what_is_stated_or_entered_for_its_district(decide):
    system = storm(stated("wind", "90-100", districts="tiruvallur"))
    decided = decide(system, weather=(entered("district", "krishna", "wind", "50-60"),))
    told = [decided.at(1, port, kind="port") for port in ("ennore", "machilipatnam")]
    assert told == ["stated 90-100", "entered 50-60"]


@pytest.mark.parametrize("order", [1, -1])
def test_an_entry_for_a_port_prevails_over_one_for_its_district(decide, order):
    entries = (
        entered("port", "ennore", "wind", "50-60"),
        entered("district", "tiruvallur", "wind", "90-100"),
    )
    decided = decide(storm(), weather=entries[::order])
    told = [decided.at(1, port, kind="port") for port in ("ennore", "kattupalli")]
    assert told == ["entered 50-60", "entered 90-100"]


def test_squally_weather_that_is_stated_or_entered_hoists_lc_iii_beyond_our_winds(decide):
    assert not decide(storm()).signals["gopalpur"].is_local
    told = decide(storm(stated("wind", "45-55", 6, 30, districts="ganjam")))
    typed = decide(storm(), weather=(entered("district", "ganjam", "wind", "45-55", 6, 30),))
    assert told.signals["gopalpur"] is typed.signals["gopalpur"] is Signal.LOCAL_CAUTIONARY


def test_a_gale_that_is_stated_or_entered_hoists_a_danger_signal(decide):
    gale = "wind", "70-80", 6, 30
    assert not decide(storm(hours=18)).signals["pamban"].is_danger
    told = decide(storm(stated(*gale, districts="ramanathapuram"), hours=18))
    typed = decide(storm(hours=18), weather=(entered("district", "ramanathapuram", *gale),))
    assert told.signals["pamban"] is Signal.GREAT_DANGER_LEFT
    assert typed.signals["pamban"] is Signal.GREAT_DANGER_LEFT


def test_the_signals_wait_for_the_stated_onset(decide):
    assert decide(storm(hours=48)).signals["chennai"].is_local
    late = stated("wind", "120-130", 46, 54, districts="chennai")
    assert decide(storm(late, hours=48)).signals["chennai"] is Signal.DISTANT_WARNING


def test_new_delhis_days_for_fishermen_prevail_over_ours(decide):
    wind = stated("wind", "40-50", 0, 100, areas="north-tamil-nadu")
    ban = stated(*BAN, MIDNIGHT, MIDNIGHT + 48, areas="north-tamil-nadu")
    assert closed(decide(storm(wind)), "north-tamil-nadu") == [25, 26, 27, 28, 29]
    decided = decide(storm(wind, ban))
    assert closed(decided, "north-tamil-nadu") == [26, 27]
    assert decided.areas["north-tamil-nadu"].fishing.rule == "5.8.3"


def test_a_stated_gale_outside_the_stated_days_is_pointed_out(decide):
    wind = stated("wind", "70-80", 0, 60, areas="west-bengal")
    decided = decide(storm(wind, stated(*BAN, 0, MIDNIGHT, areas="west-bengal")))
    assert closed(decided, "west-bengal") == [25]
    assert decided.notices("on 26 October, outside its own days")


def test_a_ban_entered_over_new_delhis_does_not_bring_our_own_days_back(decide):
    wind = stated("wind", "40-50", 0, 100, areas="west-bengal")
    system = storm(wind, stated(*BAN, 0, MIDNIGHT, areas="west-bengal"))
    longer = entered("area", "west-bengal", *BAN, 0, MIDNIGHT + 24)
    assert closed(decide(system, weather=(longer,)), "west-bengal") == [25, 26]


def test_be_cautious_does_not_become_do_not_go_out(decide):
    wind = stated("wind", "45-55", 0, 30, areas="west-bengal")
    decided = decide(storm(wind, stated("no-fishing", "be cautious", 0, 30, areas="west-bengal")))
    assert closed(decided, "west-bengal") == []
    assert decided.at(1, "west-bengal", "no-fishing", "area") == "stated be cautious"


def test_an_entered_gale_closes_a_coast_beyond_new_delhis_days(decide):
    system = storm(stated(*BAN, 0, MIDNIGHT, areas="west-bengal"))
    gale = entered("area", "west-bengal", "wind", "70-80", MIDNIGHT + 30, MIDNIGHT + 36)
    assert closed(decide(system, weather=(gale,)), "west-bengal") == [25, 27]


def test_a_ban_can_be_entered_and_a_stated_one_lifted_each_with_its_reason(decide):
    entries = (
        entered("area", "goa", *BAN, MIDNIGHT, MIDNIGHT + 24, reason="Swell"),
        entered("area", "west-bengal", "no-fishing", "none", MIDNIGHT, reason="Calm at the buoy"),
    )
    decided = decide(storm(stated(*BAN, 0, MIDNIGHT + 48, areas="west-bengal")), weather=entries)
    assert (closed(decided, "goa"), closed(decided, "west-bengal")) == ([26], [25])
    lifted = decided.areas["west-bengal"].fishing
    assert "Calm at the buoy" in lifted.reason
    assert [each.day.day for each in lifted.proposed.value] == [25, 26, 27]
    assert decided.at(MIDNIGHT, "west-bengal", "no-fishing", "area") is None


@pytest.mark.parametrize(
    ("hazard", "amount", "colour"),
    [
        ("wind", "55-65", Colour.ORANGE),
        ("wind", "60-70", Colour.RED),
        ("rain", "very heavy", Colour.ORANGE),
        ("rain", "extremely heavy", Colour.RED),
        ("surge", "0.5", Colour.RED),
        ("flood", "high", Colour.ORANGE),
    ],
)
def test_red_takes_a_gale_a_surge_or_extremely_heavy_rain(decide, hazard, amount, colour):
    said = (("wind", "50-60"), (hazard, amount))
    system = storm(
        *(stated(*each, 6, 14, districts="chennai", last=True) for each in said), hours=10
    )
    chennai = decide(system).districts["Chennai"]
    assert (chennai.stage.value, chennai.message_colour) == (Stage.OUTLOOK, Colour.RED)
    assert chennai.colour is colour


def test_the_forecaster_may_make_any_district_red(decide):
    red = StageOverride("puri", Stage.WARNING, "Rain band", Colour.RED)
    assert decide(storm(), stages=(red,)).districts["Puri"].colour is Colour.RED


def test_the_stage_runs_to_the_stated_onset(decide):
    stages = [
        decide(storm(stated("wind", "60-70", onset, districts="puri"), hours=100)).stage("Puri")
        for onset in (20, 44, 68)
    ]
    assert stages == [Stage.WARNING, Stage.ALERT, Stage.WATCH]


def test_evacuation_that_new_delhi_asks_for_prevails_on_its_own_coast(decide):
    def advice(*impacts):
        districts = decide(storm(wind_kt=45, impacts=impacts)).districts
        return [districts[name].evacuation for name in ("Chennai", "Ranipet", "Tirupati")]

    move = Impact(entry=EVACUATE, action=True)
    asked = RegionImpacts(impacts=(move,), districts=("chennai", "ranipet"))
    assert advice() == [Evacuation.NONE] * 3
    chennai, inland, unnamed = advice(asked)
    assert (chennai, inland) == (Evacuation.ADVISED, Evacuation.NONE)
    assert unnamed is not Evacuation.ADVISED


def test_an_entered_surge_that_is_no_longer_minor_calls_for_evacuation(decide):
    system = storm(stated("surge", "1-1.5", districts="chennai"), hours=12)
    higher = entered("district", "chennai", "surge", "2-3")
    assert decide(system).districts["Chennai"].evacuation is Evacuation.KEEP_READY
    assert decide(system, weather=(higher,)).districts["Chennai"].evacuation is Evacuation.ADVISED


def test_on_a_calm_day_entries_close_a_coast_and_raise_a_signal(decide):
    entries = (
        entered("area", "kerala", "wind", "45-55", 0, 30),
        entered("port", "kochi", "wind", "45-55", 0, 30),
    )
    decided = decide(situation=CALM, weather=entries)
    assert closed(decided, "kerala") == [25, 26]
    assert {id: each for id, each in decided.signals.items() if each} == {"kochi": 3}
    assert decided.at(1, "kerala", "sea", "area") == "estimated rough"


def test_on_a_calm_day_an_entry_for_a_district_is_not_dropped_in_silence(decide):
    decided = decide(situation=CALM, weather=(entered("district", "idukki", "rain", "heavy"),))
    assert decided.at(1, "idukki", "rain") == "entered heavy"
    assert decided.notices("no bulletin goes to them")


def test_an_inland_district_at_new_delhis_stage_has_its_messages_colour_but_must_earn_red(decide):
    red = StatedStage(stage=Stage.WARNING, colour=Colour.RED, districts=("chennai",))
    ranipet = decide(storm(stated("wind", "50-60", 6, districts="ranipet"), hours=40, stage=red))
    ranipet = ranipet.districts["Ranipet"]
    assert ranipet.stage.value is Stage.WARNING
    assert (ranipet.message_colour, ranipet.colour) == (Colour.RED, Colour.ORANGE)


def test_an_entered_sea_takes_new_delhis_waves_out_of_that_coasts_impacts(decide):
    waves, huts = Impact(entry="waves", low_m=4, high_m=6), Impact(entry=EVACUATE, action=True)
    system = storm(impacts=(RegionImpacts(impacts=(waves, huts), districts=("chennai",)),))
    for coast_id, left in (("north-tamil-nadu", (huts,)), ("kerala", (waves, huts))):
        decided = decide(system, weather=(entered("area", coast_id, "sea", "phenomenal"),))
        assert [each.stated.impacts for each in decided.assessment.impacts] == [left]


@pytest.mark.parametrize(("hours", "doubted"), [(MIDNIGHT, False), (MIDNIGHT + 12, True)])
def test_an_action_that_stops_fishing_beyond_the_stated_days_is_pointed_out(decide, hours, doubted):
    stop = Impact(entry=SUSPEND_FISHING, action=True, end=hour(hours))
    ban = stated(*BAN, 0, MIDNIGHT, areas="south-odisha")
    decided = decide(storm(ban, impacts=(RegionImpacts(impacts=(stop,), districts=("ganjam",)),)))
    assert bool(decided.notices("longer than New Delhi's own days for south Odisha")) is doubted
