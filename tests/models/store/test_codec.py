import json
from dataclasses import replace

import pytest

from models.advisory import Advisory, Colour, Stage
from models.decision import Overrides, SignalOverride, StageOverride
from models.drawing import Circle, Drawing
from models.signals import Signal
from models.situation import Situation
from models.store import codec
from models.store.records import Orders, StoreError
from models.units import IST
from models.weather import Statement, WindRange
from tests.builders import START, advisory

WEATHER = (Statement(amount=WindRange(60, 70), start=START, districts=("chennai",)),)
ORDERS = Orders(
    centre="chennai",
    situation=Situation.of(advisory((0, 12, 84, 50), (12, 12.5, 82, 55), weather=WEATHER)),
    overrides=Overrides(
        signals=(SignalOverride("chennai", Signal.DANGER_LEFT, "Radar"),),
        stages=(StageOverride("chennai", Stage.WARNING, "Radar", Colour.RED),),
    ),
    remarks={"chennai/fisheries": "கடல்"},
    drawings={"chennai/cap": Drawing(polygons=(((1, 2), (3, 4)),), circles=(Circle(1, 2, 3),))},
)


def test_a_value_comes_back_whole_and_is_stored_by_names():
    text = codec.dump(ORDERS)
    assert codec.load(Orders, text) == ORDERS
    assert json.loads(text)["value"]["overrides"]["signals"][0]["signal"] == "DANGER_LEFT"


def test_equal_values_are_stored_alike_whatever_their_zone_or_number_type():
    system = advisory((0, 12.0, 84.0, 50.0), (12, 12.5, 82.0, 55.0), weather=WEATHER)
    same = replace(ORDERS, situation=Situation(time=START.astimezone(IST), systems=(system,)))
    assert codec.dump(same) == codec.dump(ORDERS)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"version": 3, "value": {}}', "newer release"),
        ('{"version": 1, "value": {}}', "damaged"),
        ("{", "damaged"),
    ],
)
def test_what_cannot_be_read_is_refused(text, cause):
    with pytest.raises(StoreError, match=cause):
        codec.load(Orders, text)


def test_what_is_stored_is_marked_as_newer_than_the_first_release_reads():
    assert json.loads(codec.dump(ORDERS))["version"] > 1


def test_a_field_that_is_not_known_is_never_dropped_in_silence():
    with pytest.raises(StoreError, match="retired"):
        codec.load(Overrides, '{"version": 2, "value": {"retired": 1}}')


def test_prose_is_refused_by_a_caller_that_cannot_read_it():
    value = {"name": None, "fixes": [], "hazards": {"wind": [{"text": "Gales."}]}}
    with pytest.raises(StoreError, match="prose"):
        codec.load(Advisory, json.dumps({"version": 1, "value": value}))
