"""Strategies for any weather that New Delhi might state, or the forecaster enter."""

from hypothesis import strategies as st

from models.units import HOUR
from models.weather import (
    HAZARDS_OF,
    Advice,
    Entry,
    Fall,
    Fishing,
    Flood,
    FloodRisk,
    Hazard,
    PlaceKind,
    Rain,
    RainClass,
    Sea,
    SeaState,
    Spread,
    Statement,
    Surge,
    WindRange,
)
from tests.builders import coastal_andhra, hour

# Few places, so that statements and entries meet.
SHORE = ("kakinada", "yanam", "nellore")
PLACES = {
    PlaceKind.DISTRICT: (*SHORE, "eluru", "kurnool"),
    PlaceKind.AREA: ("north-andhra-pradesh", "south-andhra-pradesh", "westcentral-bay-of-bengal"),
    PlaceKind.PORT: ("kakinada", "krishnapatnam"),
}
_SPREADS = st.none() | st.sampled_from(Spread)


def _some(values, most=3):
    return st.lists(st.sampled_from(values), min_size=1, max_size=most, unique=True).map(tuple)


def _ranges(scale):
    """The worst, and the least or None."""
    return _some(list(scale), 2).map(lambda ends: (max(ends), min(ends) if ends[1:] else None))


def amounts(hazard):
    falls = st.builds(lambda ends, spread: Fall(*ends, spread), _ranges(RainClass), _SPREADS)
    several = st.lists(falls, max_size=2, unique_by=lambda fall: fall.heaviest)
    return {
        Hazard.WIND: st.builds(
            lambda low, gusty: WindRange(low, low + 10, low + 20 if gusty else None),
            st.sampled_from((25, 40, 45, 55, 60, 80, 100, 150)),
            st.booleans(),
        ),
        Hazard.SEA: _ranges(SeaState).map(lambda ends: Sea(*ends)),
        Hazard.RAIN: st.builds(
            Rain, several.map(lambda all: tuple(sorted(all, key=lambda f: f.heaviest))), _SPREADS
        ),
        Hazard.SURGE: st.sampled_from((Surge(1, 1.5), Surge(0.25, 0.25), Surge(2, 3), Surge())),
        Hazard.FLOOD: _ranges(FloodRisk).map(lambda ends: Flood(*ends)),
        Hazard.FISHING: st.sampled_from(Advice).map(Fishing),
    }[hazard]


@st.composite
def _spans(draw):
    start = draw(st.sampled_from((0, -3, 2, 9.5, 15.5, 21.5, 39.5, 63.5)))
    length = draw(st.sampled_from((24, 4, 6, 12, 48, None)))
    return {"start": hour(start), "end": hour(length and start + length)}


@st.composite
def statements(draw):
    hazard = draw(st.sampled_from(Hazard))
    places = {}
    if hazard in HAZARDS_OF[PlaceKind.AREA]:
        places["areas"] = draw(_some(PLACES[PlaceKind.AREA]))
    if hazard in HAZARDS_OF[PlaceKind.DISTRICT]:
        known = SHORE if hazard is Hazard.SURGE else PLACES[PlaceKind.DISTRICT]
        places["districts"] = draw(_some(known))
        if hazard is not Hazard.SURGE and draw(st.booleans()):
            whole = coastal_andhra()
            places |= whole | {"districts": tuple(whole["districts"].split())}
    amount, last = draw(amounts(hazard)), draw(st.booleans())
    span = draw(_spans())
    eases = span["start"] + 3 * HOUR if hazard is Hazard.WIND and draw(st.booleans()) else None
    return Statement(amount=amount, last=last, eases=eases, **places, **span)


@st.composite
def entries(draw):
    kind = draw(st.sampled_from(PlaceKind))
    hazard = draw(st.sampled_from(HAZARDS_OF[kind]))
    on_shore = (kind, hazard) == (PlaceKind.DISTRICT, Hazard.SURGE)
    return Entry(
        kind=kind,
        place=draw(st.sampled_from(SHORE if on_shore else PLACES[kind])),
        hazard=hazard,
        amount=draw(amounts(hazard) | st.none()),
        reason="Radar",
        **draw(_spans()),
    )
