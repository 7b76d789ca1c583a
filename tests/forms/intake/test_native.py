import json

import pytest

from forms.intake import native, read_bytes, read_file, read_steps
from models.advisory import Category, Colour, Stage
from models.decision import (
    AreaOverride,
    Crossing,
    LandfallOverride,
    Overrides,
    SignalOverride,
    StageOverride,
)
from models.errors import InputError
from models.signals import Signal
from resources import SHIPPED
from tests.builders import stormdesk
from tests.forms.intake.inputs import EXAMPLES, example, read, utc

FIX = {"time": "2030-10-30T08:30+05:30", "lat": 14.6, "lon": 86.2, "wind_kt": 50}


@pytest.mark.parametrize("name", ["national.txt", "two-systems.txt", "after-landfall.txt"])
def test_json_keeps_everything_but_the_notices(name):
    situation = read_file(EXAMPLES / name)
    again = native.from_json(native.to_json(situation))
    for one, other in zip(situation.systems, again.systems, strict=True):
        kept = [field for field in one.__slots__ if field != "notices"]
        assert [getattr(one, field) for field in kept] == [getattr(other, field) for field in kept]


def test_one_system_prints_as_the_contracts_advisory_with_enums_by_name():
    data = json.loads(native.to_json(read_file(EXAMPLES / "national.txt")))
    assert (data["version"], data["name"], data["stage"]["stage"]) == (1, "Murasu", "WARNING")
    contract = {"time": "2030-10-30T03:00:00Z", "lat": 14.6, "wind_kt": 51, "category": "SCS"}
    assert data["fixes"][0].items() >= contract.items()


def test_two_systems_print_as_a_situation():
    data = json.loads(native.to_json(read_file(EXAMPLES / "two-systems.txt")))
    assert list(data) == ["version", "time", "systems"]


def test_name_and_fixes_alone_are_version_one():
    fix = read(json.dumps({"name": "Murasu", "fixes": [FIX]})).analysis
    assert (fix.time, fix.category) == (utc("2030-10-30T03:00"), Category.SCS)


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"version": 2, "fixes": [FIX]}, "version '2'.*newer Stormdesk"),
        ({"fixes": []}, "at least the analysis"),
        ({"fixes": [FIX | {"time": "2030-10-30T03:00"}]}, r"fixes\[0\].time needs Z"),
        ({"fixes": [FIX | {"lat": float("nan")}]}, r"fixes\[0\].lat must be from -90 to 90"),
        ({"fixes": [FIX | {"category": 4}]}, "category must be text"),
        ({"fixes": [FIX | {"presure_hpa": 990}]}, "unknown key 'presure_hpa'"),
        ({"fixes": [FIX | {"wind": {"low_kmph": 95, "high_kmph": 85}}]}, "'low_kmph' beyond"),
        ({"fixes": [FIX], "past": [FIX]}, "past must end before"),
        ({"type": "FeatureCollection"}, "not an advisory"),
    ],
)
def test_faulty_json_is_refused_with_the_place(data, words):
    with pytest.raises(InputError, match=words):
        read(json.dumps(data))


def test_a_key_given_twice_is_refused():
    with pytest.raises(InputError, match="'name' is given twice"):
        read('{"name": "A", "name": "B"}')


def test_overrides_are_read_by_name():
    overrides = Overrides(
        signals=(SignalOverride("puri", Signal.LOCAL_WARNING, "Swell"),),
        stages=(StageOverride("ganjam", Stage.WARNING, "Radar", Colour.RED),),
        landfalls=(
            LandfallOverride(Crossing(utc("2030-11-01T00:00"), 18.3, 84.1), "Radar"),
            LandfallOverride(None, "Recurves", 1),
        ),
        areas=(AreaOverride("goa", 0, "Calm"),),
    )
    crossing = {"time": "2030-11-01T00:00Z", "lat": 18.3, "lon": 84.1}
    text = json.dumps(
        {
            "signals": [{"port": "puri", "signal": "LOCAL_WARNING", "reason": "Swell"}],
            "stages": [
                {"district": "ganjam", "stage": "WARNING", "reason": "Radar", "colour": "RED"}
            ],
            "landfalls": [
                {"crossing": crossing, "reason": "Radar"},
                {"crossing": None, "reason": "Recurves", "system": 1},
            ],
            "areas": [{"area": "goa", "days": 0, "reason": "Calm"}],
        }
    )
    assert native.overrides_from_json(text.encode("utf-16")) == overrides
    with pytest.raises(InputError, match="newer"):
        native.overrides_from_json('{"version": 2}')


@pytest.mark.parametrize("name", ["arnab-2026", "fani-2019", "tauktae-2021"])
def test_each_sample_storm_is_credited_and_free_of_doubt(name):
    (system,) = read_steps(SHIPPED / "samples" / f"{name}.json")[0].systems
    assert "India Meteorological Department" in system.source or "IMD" in system.source
    assert system.notices == ()


def test_the_calm_day_is_marked_as_made_up_and_covers_every_area(geography):
    situation = read_file(SHIPPED / "samples" / "calm-day.json")
    assert "Made-up" in situation.synopsis
    assert {each.area for each in situation.forecasts} == {*geography.sea_areas, *geography.strips}


def test_reading_reads_own_output_gives_the_same_bytes(tmp_path):
    first = stormdesk(
        "read",
        EXAMPLES / "national.txt",
        *("--radii", EXAMPLES / "quadrants.txt"),
        *("--installations", EXAMPLES / "installations.csv"),
        *("--users", EXAMPLES / "users.csv"),
    )
    data = json.loads(first.stdout)
    assert (len(data["installations"]), len(data["users"])) == (2, 2)
    assert data["systems"][0]["fixes"][0]["radii"]
    assert "radii do not cover" in first.stderr
    (tmp_path / "other-name").write_text(first.stdout, encoding="utf-16")
    assert stormdesk("read", tmp_path / "other-name").stdout == first.stdout


def test_at_works_on_json_as_on_the_track_it_came_from():
    track, at = example("track.csv").encode(), utc("2030-10-31T00:00")
    assert read_bytes(native.to_json(read_bytes(track)).encode(), at=at) == read_bytes(track, at=at)


def test_the_command_lists_storms():
    result = stormdesk("read", EXAMPLES / "ibtracs.csv", "--storms")
    assert result.stdout.splitlines()[0] == "2030302N14087\t2030-10-30\tMurasu"


def test_a_file_that_is_no_advisory_gets_one_sentence_and_status_2():
    result = stormdesk("read", EXAMPLES / "README.md")
    assert (result.returncode, result.stdout) == (2, "")
    assert (
        result.stderr
        == "stormdesk: README.md: This is not a cyclone bulletin, advisory or track.\n"
    )
