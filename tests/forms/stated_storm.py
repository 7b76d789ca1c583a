"""A made-up storm with a whole bulletin's weather. Hour 15.5 is the first midnight, IST."""

from dataclasses import replace
from functools import cache

from models.situation import Situation
from tests.builders import coastal_andhra, stated
from tests.forms.check.sets import COAST, cyclone, drafted

NORTH, BAY = "north-andhra-pradesh", "westcentral-bay-of-bengal"
WORST = "kakinada konaseema yanam"
WEATHER = (
    stated("wind", "45-55 gusting 65", 0, 9.5, districts=WORST, areas=NORTH),
    stated("wind", "115-125 gusting 135", 9.5, 27.5, districts=WORST, areas=NORTH, last=True),
    stated("wind", "65-75 gusting 85", 21.5, 33.5, districts="srikakulam", last=True),
    stated("wind", "65-75 gusting 85", 21.5, 33.5, districts="vizianagaram", last=True),
    stated("wind", "45-55 gusting 65", 0, 27.5, districts="tirupati", last=True),
    stated("wind", "105-115 gusting 125", 0, 27.5, areas=BAY, last=True),
    stated("sea", "very rough", 0, 9.5, areas=NORTH),
    stated("sea", "phenomenal", 9.5, 27.5, areas=NORTH, last=True),
    stated("surge", "1-1.5", 15.5, 21.5, districts="kakinada konaseema"),
    stated("rain", "very heavy, few", 0, 15.5, **coastal_andhra()),
    stated("rain", "extremely heavy, isolated", 15.5, 39.5, **coastal_andhra()),
    stated("flood", "moderate", 0, 39.5, districts="eluru"),
    stated("no-fishing", "do not venture", 0, 63.5, areas=f"{NORTH} {BAY}"),
)


def stated_cyclone(*more):
    return replace(cyclone(), weather=(*WEATHER, *more), impacts=())


@cache
def stated_set():
    return drafted(Situation.of(stated_cyclone()), COAST)
