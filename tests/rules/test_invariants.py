"""What must hold on any track at all."""

import math
from dataclasses import replace

from hypothesis import given, settings
from hypothesis import strategies as st

from forms.report import assessment_json
from models.advisory import Advisory, Category
from models.geography import PortSystem
from models.in_force import InForce
from models.situation import Situation
from models.weather import WeatherTable
from rules.carry import carry
from rules.footprint import port_winds
from rules.passage import Side, passages, port_onsets
from rules.radii import rings
from rules.replay import replay
from rules.track import resample
from tests.builders import fix

LEGAL = {
    PortSystem.EXTENDED: set(range(11)),
    PortSystem.GENERAL: set(range(11)),
    PortSystem.BRIEF: {0, 3, 4, 7, 10},
    PortSystem.NONE: {0},
}
DEGREES = st.floats(-2, 2)
LEGS = st.tuples(st.sampled_from([3, 6, 12, 24]), DEGREES, DEGREES, st.integers(10, 140))


@st.composite
def lives(draw):
    """A storm's steps, which may wander, stall, or begin inland, and which end in a dying low."""
    hours, lat, lon = 0, draw(st.floats(6, 23)), draw(st.floats(66, 94))
    fixes = []
    for step_hours, north, east, wind_kt in draw(st.lists(LEGS, min_size=2, max_size=6)):
        fixes.append(fix(hours, round(lat, 1), round(lon, 1), wind_kt))
        hours, lat, lon = hours + step_hours, lat + north, lon + east
    fixes.append(fix(hours, round(lat, 1), round(lon, 1), 10))
    return [
        Situation.of(Advisory(name=None, fixes=tuple(fixes[step:]), past=tuple(fixes[:step])))
        for step in range(len(fixes))
    ]


@settings(max_examples=40)
@given(lives())
def test_signals_are_legal_throughout_and_everything_ends_with_the_storm(geography, rulebook, life):
    in_force = InForce()
    for assessment in replay(life, geography, rulebook):
        category = assessment.strongest.now.category
        for warning in assessment.ports:
            signal, system = warning.signal.value, warning.port.system
            assert signal in LEGAL[system]
            assert not warning.sections or (signal.is_distant and system is PortSystem.EXTENDED)
            if signal.is_danger:
                assert category >= Category.CS
                assert signal.is_great_danger == (category >= Category.SCS)
        assert assessment_json(assessment)["system"]["category"] == category.name
        in_force = carry(in_force, assessment)
    assert (in_force.signals, in_force.stages, in_force.warned_areas) == ({}, {}, ())


@settings(max_examples=15)
@given(lives())
def test_final_advisory_ends_everything_however_strong_the_system(decide, life):
    first = decide(situation=life[0])
    in_force = carry(InForce(), first.assessment)
    last = decide(replace(life[1].systems[0], final=True), in_force=in_force)
    assert carry(in_force, last.assessment) == InForce(time=life[1].time)


@settings(max_examples=40)
@given(st.integers(0, 138), st.floats(0, 2 * math.pi), st.floats(0.3, 3))
def test_mirrored_track_gives_the_mirrored_side(geography, rulebook, index, heading, offset):
    port = list(geography.ports.values())[index]

    def side(to_the_right):
        north, east = math.cos(heading), math.sin(heading)
        lat, lon = port.lat - to_the_right * east, port.lon + to_the_right * north
        fixes = [
            fix(12 + 6 * along, lat + along * north, lon + along * east, 60) for along in (-2, 2)
        ]
        track = resample(fixes, geography, rulebook)
        winds = port_winds(track, rings(track, rulebook), geography, rulebook)
        onsets = port_onsets(track, winds, WeatherTable({}), geography, rulebook)
        return dict(passages(track, onsets, (), geography, rulebook))[port].side

    assert (side(offset), side(-offset)) == (Side.LEFT, Side.RIGHT)
