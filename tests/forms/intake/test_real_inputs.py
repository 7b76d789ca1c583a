"""Documents that others issued."""

import csv

import pytest

from forms.intake import list_storms, read_file, read_steps
from models.advisory import Colour, Radii, Stage
from models.errors import InputError
from models.weather import Hazard
from resources import SHIPPED
from tests.forms.intake.inputs import doubts, figures, ist, read, utc


def test_arnabs_national_bulletin(shared):
    (system,) = read_file(shared / "samples/imd/arnab-national-11.txt").systems
    (sample,) = read_file(SHIPPED / "samples/arnab-2026.json").systems
    assert figures(system.fixes)[0] == (ist("2026-10-26T14:30"), 15.5, 87.8, 49)
    assert (system.fixes, system.landfall, system.stage) == (
        sample.fixes,
        sample.landfall,
        sample.stage,
    )
    assert (system.stage.stage, system.stage.colour) == (Stage.WARNING, Colour.RED)
    bans = {each.line: each.end for each in system.weather if each.hazard is Hazard.FISHING}
    assert list(bans.values()) == [ist(f"2026-10-{day}T00:00") for day in (30, 30, 30, 29, 27)]
    assert doubts(system) == []


def test_the_rsmc_advisorys_three_mistakes_each_get_a_notice(shared):
    (system,) = read_file(shared / "samples/imd/arnab-rsmc-04-excerpt.txt").systems
    (national,) = read_file(shared / "samples/imd/arnab-national-11.txt").systems
    assert sorted(doubt.line for doubt in doubts(system)) == [64, 66, 76]
    assert figures(system.fixes) == figures(national.fixes)
    assert (system.number, system.analysis.pressure_hpa) == (4, 999)


def test_a_table_relayed_on_one_line(shared):
    (system,) = read_file(shared / "samples/imd/remal-relayed-by-sri-lanka.txt").systems
    assert [fix.lat for fix in system.fixes] == [15, 15.9, 17.1, 18, 19.3, 20.9, 21.9, 23.1, 23.9]
    assert (system.analysis.time, system.notices) == (utc("2024-05-24T00:00"), ())


def test_jtwcs_warning_on_arnab(shared):
    (system,) = read_file(shared / "samples/jtwc/arnab-003.tcw").systems
    assert [fix.wind_kt for fix in system.fixes] == [80, 100, 105, 80, 50, 30, 20]
    assert system.fixes[3].radii[2] == Radii(64, 15, 15, 0, 0)
    assert (len(system.past), system.analysis.pressure_hpa, doubts(system)) == (19, 974, [])


def test_every_fix_of_every_deck_is_read(shared):
    decks = sorted((shared / "samples/atcf").glob("*.dat"))
    assert len(decks) == 69
    for path in decks:
        rows = csv.reader(path.read_text().splitlines(), skipinitialspace=True)
        expected = sorted({(row[2], *(int(cell.strip("NE")) for cell in row[6:9])) for row in rows})
        last = read_steps(path)[-1].systems[0]
        assert expected == [
            (f"{fix.time:%Y%m%d%H}", round(fix.lat * 10), round(fix.lon * 10), fix.wind_kt)
            for fix in last.past + last.fixes
        ]


def test_each_icao_example_reads_or_is_refused_for_its_true_cause(shared):
    causes = {"1500": "test message", "sigmet": "SIGMET", "failed": "gives no position"}
    paths = sorted((shared / "samples/icao").iterdir())
    assert len(paths) == 15
    for path in paths:
        if cause := next((cause for part, cause in causes.items() if part in path.name), None):
            with pytest.raises(InputError, match=cause):
                read_file(path)
        else:
            (system,) = read_file(path).systems
            assert system.name.upper() in path.read_text()
            assert any("outside the north Indian Ocean" in each.text for each in doubts(system))


def test_the_sops_own_tc_advisory(shared):
    text = (shared / "spec/marine-sop.txt").read_text(encoding="utf-8")
    system = read(text[text.index("TC ADVISORY\n") : text.index("TOO: ")])
    assert figures(system.fixes)[::4] == [
        (utc("2023-05-11T06:00"), 11.6, 88, 45),
        (utc("2023-05-12T06:00"), 13.8, 88.3, 70),
    ]


def test_all_of_imds_best_tracks_read_but_two_with_no_wind(shared):
    lines, refused = {}, {}
    for storm in list_storms(shared / "tracks/all-1982-2026.csv"):
        try:
            lines[storm.name or storm.id, storm.id] = [doubt.line for doubt in doubts(storm.read())]
        except InputError as error:
            refused[storm.id] = str(error)
    assert (len(lines), list(refused)) == (426, ["1986-003", "1996-004"])
    assert "line 373, it has no wind" in refused["1986-003"]
    assert lines["Gaja", "2018-013"] == [5614]
    assert lines["Michaung", "2023-009"] == [6999]
    assert {5564, 5572} <= set(lines["Luban", "2018-011"])
