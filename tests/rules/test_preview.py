from dataclasses import replace

from models.decision import SignalOverride
from models.in_force import InForce
from models.signals import Signal
from rules.preview import hourly, signals_if_moved
from tests.builders import advisory
from tests.rules.storms import towards_chennai


def test_preview_of_a_moved_fix_agrees_with_a_whole_assessment(decide, geography, rulebook):
    system, other = towards_chennai(18), advisory((0, 15, 70, 40), (24, 17, 70, 40), name="Akvan")
    overruled = (SignalOverride("pamban", Signal.LOCAL_WARNING, "To be safe"),)
    before = decide(system, other, signals=overruled)
    preview = signals_if_moved(before.assessment, InForce(), 0, 1, 11.7, 79.9, geography, rulebook)
    fixes = (system.fixes[0], replace(system.fixes[1], lat=11.7, lon=79.9), *system.fixes[2:])
    after = decide(replace(system, fixes=fixes), other, signals=overruled)
    assert preview.signals == after.signals != before.signals
    assert preview.track == after.storm.track


def test_hourly_track_has_a_point_for_every_hour(decide, geography, rulebook):
    longitudes = [
        each.lon for each in hourly(decide(towards_chennai(40)).storm, geography, rulebook)
    ]
    assert (longitudes.index(82.3), len(longitudes)) == (20, 65)
