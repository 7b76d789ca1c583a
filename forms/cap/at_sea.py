"""The fishermen, sea state and squall events of a centre's coastal strips and sea areas."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, time

from forms.cap.episode import Episode, Event, Place, Terrain, Warned
from forms.cap.message import Response
from forms.cap.vocabulary import Grade, load_vocabulary
from forms.occasion import Occasion
from models.advisory import Colour
from models.assessment import AreaWarning, Criterion, FishingDay
from models.geography import Area
from models.units import IST
from models.weather import SeaState


def sea_episodes(occasion: Occasion) -> Iterator[Episode]:
    """All three come from the days on which fishermen are warned, so they cannot disagree."""
    own = () if occasion.national else (*occasion.strips, *occasion.sea_areas)
    closed = [each for each in own if each.fishing.value]
    reopened = [each.area for each in own if each.was_warned and not each.fishing.value]
    yield Episode(
        Event.FISHERMEN,
        None,
        tuple(_over(each, each.fishing.value) for each in closed),
        tuple(Warned.no_longer(_place(area), None) for area in reopened),
    )
    yield Episode(Event.SEA_STATE, None, tuple(filter(None, map(_sea_state, closed))))
    yield Episode(Event.SQUALL, None, tuple(filter(None, map(_squall, closed))))


def _place(area: Area) -> Place:
    return Place(
        name=area.name,
        within=area.state or area.basin.value,
        terrain=Terrain.COAST if area.is_strip else Terrain.SEA,
        ids=(area.id,),
        shapes=(area.geometry,),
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
    )


def _graded(warned: Warned, grade: Grade) -> Warned:
    return replace(warned, colour=grade.colour, subcategory=grade.subcategory)


def _sea_state(warning: AreaWarning) -> Warned | None:
    days = [day for day in warning.fishing.value if (day.sea_state or 0) >= SeaState.ROUGH]
    if not days:
        return None
    worst = max(day.sea_state for day in days if day.sea_state)
    return _graded(_over(warning, days), load_vocabulary().sea_states[worst.term])


def _squall(warning: AreaWarning) -> Warned | None:
    """Gales count too: the alert must not be cancelled because the wind has got worse."""
    squally = (Criterion.SQUALLY, Criterion.GALE)
    days = [day for day in warning.fishing.value if day.criterion in squally]
    if not days:
        return None
    warned, grades = _over(warning, days), load_vocabulary().squalls
    gust_kmph = (warned.wind.gust_kmph or warned.wind.high_kmph) if warned.wind else 0
    passed = [grade for grade in grades if gust_kmph > grade.above_kmph]
    return _graded(warned, passed[-1] if passed else grades[0])
