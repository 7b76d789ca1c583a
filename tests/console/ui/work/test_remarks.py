import pytest

from console.ui.work.remarks import NO_ROOM, conflicts, facts_of, key_of
from console.ui.work.sheets import wording
from console.ui.work.state import Source, Work
from console.ui.work.track import with_fix_moved
from console.ui.work.weather_entries import Span, typed_entries
from forms.drafting import draft_set
from forms.occasion import Occasion
from models.decision import SignalOverride
from models.settings import Settings
from models.signals import Signal
from models.situation import Situation
from models.units import HOUR
from models.weather import Hazard, Place, PlaceKind
from rules.assess import assess
from tests.builders import START, advisory

STORM = advisory((0, 15, 85, 50), (12, 15.8, 83.5, 55), (24, 16.6, 82, 55), (36, 17.5, 81, 30))
WORK = Work.calm("visakhapatnam", START).taking(Situation.of(STORM), Source())
PORT = "visakhapatnam/port-kakinada"


@pytest.fixture(scope="module")
def assessed(geography, rulebook):
    return lambda work: assess(work.situation, geography, rulebook, overrides=work.orders.overrides)


@pytest.fixture(scope="module")
def drafted(geography, rulebook, assessed):
    def draft(centre, remarks):
        given = {"geography": geography, "rulebook": rulebook, "settings": Settings()}
        occasion = Occasion(
            assessment=assessed(WORK),
            centre=geography.centres[centre],
            issued=START,
            remarks=remarks,
            **given,
        )
        return draft_set([occasion])

    return draft


@pytest.fixture(scope="module")
def products(drafted):
    return drafted("visakhapatnam", {})


@pytest.fixture
def remarked(products, assessed):
    port = next(each for each in products if key_of(each) == PORT)
    return WORK.remarked(PORT, "The jetty is closed.", facts_of(port, assessed(WORK)))


def test_remark_to_one_port_outlasts_a_change_at_another(remarked, products, assessed):
    work = remarked.overruled(SignalOverride("krishnapatnam", Signal.DANGER_OVER, "Radar"))
    assert conflicts(work, products, assessed(work)) == []


def test_remark_is_in_conflict_once_its_own_signal_changes(remarked, products, assessed):
    work = remarked.overruled(SignalOverride("kakinada", Signal.DISTANT_CAUTIONARY, "Radar"))
    (conflict,) = conflicts(work, products, assessed(work))
    assert "Kakinada has DC I" in conflict.cause


def test_remark_is_in_conflict_once_the_track_moves(remarked, products, assessed, rulebook):
    work = remarked.with_system(0, with_fix_moved(STORM, 3, 17.8, 81, rulebook))
    (conflict,) = conflicts(work, products, assessed(work))
    assert "the track of Murasu" in conflict.cause


def with_surge(work, district):
    block = [Span(Place(PlaceKind.DISTRICT, district), START + 20 * HOUR, START + 24 * HOUR)]
    return work.entered(*typed_entries(block, Hazard.SURGE, "2-3", "Tide gauge"))


def test_remark_follows_the_weather_of_its_own_places_only(remarked, products, assessed):
    elsewhere, here = with_surge(remarked, "nellore"), with_surge(remarked, "kakinada")
    assert conflicts(elsewhere, products, assessed(elsewhere)) == []
    (conflict,) = conflicts(here, products, assessed(here))
    assert "the surge for Kakinada port" in conflict.cause


def test_remark_to_a_centres_bulletin_follows_all_its_districts(products, assessed):
    warning = next(each for each in products if each.name == "four-stage")
    work = WORK.remarked(key_of(warning), "Schools are shut.", facts_of(warning, assessed(WORK)))
    work = with_surge(work, "nellore")
    (conflict,) = conflicts(work, products, assessed(work))
    assert "the surge for" in conflict.cause


def test_remark_whose_bulletin_has_gone_is_in_conflict(remarked, products, assessed):
    others = [each for each in products if key_of(each) != PORT]
    (conflict,) = conflicts(remarked, others, assessed(remarked))
    assert (conflict.key, conflict.remark) == (PORT, "The jetty is closed.")


@pytest.mark.parametrize("centre", ["visakhapatnam", "kolkata", "delhi"])
def test_remark_is_offered_only_where_it_will_appear(drafted, centre):
    offered = [each for each in drafted(centre, {}) if each.kind not in NO_ROOM]
    keys = {key_of(each) for each in offered}
    remarked = [
        each for each in drafted(centre, dict.fromkeys(keys, "Jetty")) if key_of(each) in keys
    ]
    assert [each.name for each in remarked if "jetty" not in wording(each.files).lower()] == []
