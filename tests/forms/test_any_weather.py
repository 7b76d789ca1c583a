"""Whatever is stated and entered, the table is sound and the products bear it out."""

from dataclasses import replace
from itertools import pairwise

from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from forms.check import check_set
from models.decision import Overrides
from models.situation import Situation
from models.weather import Hazard, Place, PlaceKind, Source
from rules.assess import assess
from tests.builders import hour
from tests.forms.check.sets import COAST, cyclone, drafted
from tests.forms.random_weather import entries, statements

STATED = st.lists(statements(), min_size=3, max_size=10).map(tuple)
ENTERED = st.lists(entries(), max_size=4).map(tuple)
EASING = (Hazard.WIND, Hazard.SEA)
HOURS = [hour(each) for each in (0, 1, 3, 10, 14, 16, 20, 22, 30, 40, 50, 64, 90, 120)]


def situation(weather):
    return Situation.of(replace(cyclone(), weather=weather, impacts=()))


def covers(span, moment):
    return span.start <= moment and (span.end is None or moment < span.end)


def places(statement):
    yield from (Place(PlaceKind.DISTRICT, id) for id in statement.districts)
    yield from (Place(PlaceKind.AREA, id) for id in statement.areas)


def test_runs_never_overlap_and_every_stated_or_entered_hour_has_its_row(
    geography, rulebook, thorough
):
    @settings(max_examples=400 if thorough else 12, phases=[Phase.generate])
    @given(STATED, ENTERED)
    def holds(weather, typed):
        overrides = Overrides(weather=typed)
        table = assess(situation(weather), geography, rulebook, overrides=overrides).weather
        for run in table.runs.values():
            assert all(row.end is None or row.start < row.end for row in run)
            assert all(one.end and one.end <= other.start for one, other in pairwise(run))
        for moment in HOURS:
            found = {(row.place, row.hazard): row for row in table if covers(row, moment)}
            latest = {(Place(e.kind, e.place), e.hazard): e for e in typed if covers(e, moment)}
            for key, entry in latest.items():
                row = found.get(key)
                given_as = entry.amount and (entry.amount, Source.ENTERED)
                assert (row and (row.amount, row.source)) == given_as
            # A place whose wind or sea is said to ease may get nothing after it.
            over = (each for each in weather if each.last and each.end and each.end <= moment)
            eased = {(at, e.hazard) for e in over if e.hazard in EASING for at in places(e)}
            for each in (each for each in weather if covers(each, moment)):
                assert {(place, each.hazard) for place in places(each)} <= {*found, *latest, *eased}

    holds()


def test_the_drafted_set_passes_the_check(thorough):
    @settings(max_examples=150 if thorough else 3, phases=[Phase.generate])
    @given(STATED, ENTERED)
    def holds(weather, typed):
        files = drafted(situation(weather), COAST, overrides=Overrides(weather=typed))
        assert list(map(str, check_set(files))) == []

    holds()
