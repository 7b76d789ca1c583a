"""The fishermen, sea state and squall events of a centre's coastal strips and sea areas."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta

from forms.bulletins.area_groups import area_groups, has_given_weather
from forms.bulletins.steps import days_of
from forms.cap.episode import Episode, Event, Place, Terrain, Warned
from forms.cap.message import Response
from forms.cap.vocabulary import Grade, load_vocabulary
from forms.occasion import Occasion
from models.advisory import Colour
from models.assessment import AreaWarning, Criterion, FishingDay
from models.geography import Area
from models.units import IST
from models.weather import Fishing, Row, SeaState, is_given, worst
from rules.intensity import strength

_SECOND = timedelta(seconds=1)  # a row ends where the next begins, and an alert just before


def sea_episodes(occasion: Occasion) -> Iterator[Episode]:
    own = () if occasion.national else (*occasion.strips, *occasion.sea_areas)
    closed = [each for each in own if each.fishing.value]
    reopened = [each.area for each in own if each.was_warned and not each.fishing.value]
    yield Episode(
        Event.FISHERMEN,
        None,
        tuple(_fishermen(each, occasion) for each in closed),
        tuple(Warned.no_longer(_place(area), None) for area in reopened),
    )
    for event, warned in ((Event.SEA_STATE, _sea_state), (Event.SQUALL, _squall)):
        yield Episode(event, None, tuple(filter(None, (warned(each, occasion) for each in own))))


def _place(area: Area) -> Place:
    return Place(
        name=area.name,
        within=area.state or area.basin.value,
        terrain=Terrain.COAST if area.is_strip else Terrain.SEA,
        id=area.id,
        shape=area.geometry,
    )


def _over(warning: AreaWarning, days: Sequence[FishingDay]) -> Warned:
    """The worst of those days, from the start of the first to the end of the last."""
    vocabulary = load_vocabulary()
    winds = [day.wind for day in days if day.wind]
    seas = [day.sea_state for day in days if day.sea_state is not None]
    return Warned(
        place=_place(warning.area),
        storm=warning.storm,
        colour=max((vocabulary.fishermen[day.criterion] for day in days), key=list(Colour).index),
        response=Response.AVOID,
        probability=vocabulary.probabilities["sea"],
        onset=datetime.combine(min(day.day for day in days), time.min, IST),
        end=datetime.combine(max(day.day for day in days), time(23, 59, 59), IST),
        wind=max(winds, key=lambda wind: wind.high_kmph, default=None),
        sea_state=max(seas, default=None),
        estimated=bool(warning.winds),
    )


def _as_given(warning: AreaWarning, rows: Sequence[Row], occasion: Occasion) -> Warned:
    """From the first of those rows to the last, with all the area's steps."""
    sea, end = worst(warning.seas), rows[-1].end
    return Warned(
        place=_place(warning.area),
        storm=warning.storm,
        colour=None,
        response=Response.AVOID if warning.fishing.value else Response.MONITOR,
        probability=load_vocabulary().probabilities["sea"],
        onset=rows[0].start,
        end=end and end - _SECOND,
        wind=warning.wind,
        sea_state=sea.sea.worst if sea else None,
        steps=area_groups([warning], occasion)[0],
    )


def _fishermen(warning: AreaWarning, occasion: Occasion) -> Warned:
    warned = by_day = _over(warning, warning.fishing.value)
    bans = [row for row in warning.advice if row.amount == Fishing()]
    if has_given_weather(warning):
        warned = replace(_as_given(warning, bans, occasion), colour=warned.colour)
    if is_given(warning.advice):
        warned = replace(warned, onset=bans[0].start, end=bans[-1].end and bans[-1].end - _SECOND)
    start, end = bans[0].start, bans[-1].end
    today = min(occasion.issued, end - _SECOND) if end else occasion.issued
    # A short message has no "onwards", so a ban with no end runs to the last day that is forecast.
    return replace(warned, end=warned.end or by_day.end, days=days_of(start, end, today))


def _graded(warned: Warned, grade: Grade) -> Warned:
    return replace(warned, colour=grade.colour, subcategory=grade.subcategory)


def _sea_state(warning: AreaWarning, occasion: Occasion) -> Warned | None:
    if has_given_weather(warning):
        rows = [row for row in warning.seas if row.sea.worst >= SeaState.ROUGH]
        warned = _as_given(warning, rows, occasion) if rows else None
    else:
        days = [day for day in warning.fishing.value if (day.sea_state or 0) >= SeaState.ROUGH]
        warned = _over(warning, days) if days else None
    if warned is None or warned.sea_state is None:
        return None
    return _graded(warned, load_vocabulary().sea_states[warned.sea_state.term])


def _squall(warning: AreaWarning, occasion: Occasion) -> Warned | None:
    """Gales count too: the alert must not be cancelled because the wind has got worse."""
    if has_given_weather(warning):
        rows = [row for row in warning.winds if strength(row.wind, occasion.rulebook) != "light"]
        warned = _as_given(warning, rows, occasion) if rows else None
    else:
        squally = (Criterion.SQUALLY, Criterion.GALE)
        days = [day for day in warning.fishing.value if day.criterion in squally]
        warned = _over(warning, days) if days else None
    if warned is None:
        return None
    grades = load_vocabulary().squalls
    gust_kmph = (warned.wind.gust_kmph or warned.wind.high_kmph) if warned.wind else 0
    passed = [grade for grade in grades if gust_kmph > grade.above_kmph]
    return _graded(warned, passed[-1] if passed else grades[0])
