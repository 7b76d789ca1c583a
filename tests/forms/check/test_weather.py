"""The witness: a product that omits, lowers or moves what is stated. Every digest matches."""

import re

import pytest

from forms.check import check_set
from models.situation import Situation
from resources import SHIPPED, own_folder
from tests.builders import hour, stated
from tests.forms.check.sets import COAST, drafted, edited, product_of, resealed
from tests.forms.stated_storm import NORTH, stated_cyclone, stated_set

DISTRICTS = ("four-stage.txt", "air.txt", "press.txt")
WINDS = (*DISTRICTS, "cap-cyclone.xml")
SURGES = (*DISTRICTS, "cap-surge.xml")
RAINS = (*DISTRICTS, "cap-rainfall.xml")
FISHERIES, COASTAL = ("fisheries.txt",), (f"coastal-{NORTH}.txt",)
LOCAL_PORT, DANGER_PORT = ("port-krishnapatnam.txt",), ("port-kakinada.txt",)
STEPS, BANS = (*WINDS, *FISHERIES), (*FISHERIES, *DANGER_PORT)
SURGE = r"From the early hours[^:]*: The storm surge is[^:]*? tide\."

# What is spoiled, in which files, and how: a pattern and its replacement.
FAULTS = [
    ("a district dropped", DISTRICTS, "In Vizianagaram and (Srikakulam district)s:", r"In \1:"),
    ("a surge's district dropped", SURGES, "In Konaseema and (Kakinada district)s:", r"In \1:"),
    ("a weaker step dropped", STEPS, r"Now: Squally weather[^.]*\.\s", ""),
    ("the peak dropped", STEPS, r"From the evening[^:]*: Gales of 115[^.]*\.", ""),
    ("the wind dropped", LOCAL_PORT, r"At your port:\n.*\n", ""),
    ("the surge dropped", (*SURGES, *DANGER_PORT), SURGE, ""),
    ("a day of rain dropped", RAINS, r"On Saturday 26 October: Extremely[^.]*\.", ""),
    ("the floods dropped", DISTRICTS, r"In Eluru district:\n.*flash floods.*\n", ""),
    ("a sea dropped", FISHERIES, r"Now: The sea is very rough\.\n", ""),
    ("a sea area dropped", FISHERIES, r"Westcentral Bay of Bengal:\n(.+\n)+", ""),
    ("a ban dropped", BANS, r"Fishermen are advised not.* north Andhra.*\n", ""),
    ("a weaker step dropped", COASTAL, r"Now: wind .*\n", ""),
    ("a sea dropped", COASTAL, r"Now: sea .*\n", ""),
    ("the surge dropped", COASTAL, r"Storm surge: .*\n", ""),
    ("a surge's district dropped", COASTAL, "of Konaseema and Kakinada", "of Kakinada"),
    ("the peak lowered", STEPS, "Gales of 115-125", "Gales of 65-75"),
    ("a gust lowered", (*STEPS, *LOCAL_PORT), "(45-55 kmph gusting to) 65", r"\1 60"),
    ("the surge lowered", (*SURGES, *FISHERIES, *DANGER_PORT), r"1\.0-1\.5 m", "1.0 m"),
    ("the rain lowered", RAINS, "Extremely heavy rain at", "Very heavy rain at"),
    ("the sea lowered", (*DISTRICTS, *FISHERIES), "will be phenomenal", "will be very rough"),
    ("the peak lowered", COASTAL, "UTC: wind 60 to 65", "UTC: wind 25 to 30"),
    ("the surge lowered", COASTAL, r"1\.0 to 1\.5 metres", "1.0 metres"),
    ("the onset put off", STEPS, "From the evening of Friday", "From the night of Friday"),
    ("the end brought on", STEPS, "to noon of Saturday", "to the morning of Saturday"),
    ("the end brought on", LOCAL_PORT, "noon of Saturday 26", "noon of Friday 25"),
    ("the surge put off", (*SURGES, *DANGER_PORT), "From the early hours", "From the morning"),
    ("the rain put off", RAINS, "On Saturday 26 October: Ex", "On Sunday 27 October: Ex"),
    ("a ban cut short", BANS, "to Sunday 27 October", "to Saturday 26 October"),
    ("the onset put off", COASTAL, "From 251230 UTC", "From 251830 UTC"),
    ("the surge put off", COASTAL, "from 251830 UTC until", "from 252230 UTC until"),
    ("called an estimate", STEPS, "Now: Squally", "Now (estimated): Squally"),
]  # fmt: skip


def test_a_gale_that_eases_before_the_next_step_and_a_surge_in_hundredths_are_no_findings():
    more = (
        stated("wind", "90-100", 9.5, 39.5, districts="anakapalli", eases=hour(27.5)),
        stated("wind", "40-50", 39.5, 50, districts="anakapalli", last=True),
        stated("surge", "0.25", 0, 12, districts="anakapalli"),
    )
    assert check_set(drafted(Situation.of(stated_cyclone(*more)), COAST)) == ()


def test_a_heading_after_a_step_is_not_taken_for_weather():
    path = f"{COAST}/four-stage.txt"
    files = edited(
        product_of(stated_set(), path), path, "after that.\n", "after that.\nSea condition\n"
    )
    assert check_set(resealed(files)) == ()


def test_the_set_as_drafted_has_no_finding():
    assert check_set(stated_set()) == ()


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        pytest.param(name, old, new, id=f"{name}: {fault}")
        for fault, names, old, new in FAULTS
        for name in names
    ],
)
def test_a_product_that_departs_from_what_is_stated_is_a_finding(name, old, new):
    path = f"{COAST}/{name}"
    files = product_of(stated_set(), path)
    spoiled, count = re.subn(old, new, files[path].decode())
    assert count, files[path].decode()
    findings = check_set(resealed(files | {path: spoiled.encode()}))
    assert path in {each.path for each in findings}


@pytest.mark.parametrize("name", sorted({name for _, names, *_ in FAULTS for name in names}))
def test_a_product_alone_and_unspoiled_is_no_finding(name):
    path = f"{COAST}/{name}"
    assert [each for each in check_set(product_of(stated_set(), path)) if each.path == path] == []


def test_a_centres_template_that_tells_only_the_first_step_is_found_in_every_file_it_wrote():
    text = (SHIPPED / "templates/public/weather.j2").read_text(encoding="utf-8")
    own = own_folder() / "templates/public/weather.j2"
    own.parent.mkdir(parents=True)
    own.write_text(text.replace("for step in run %}", "for step in run[:1] %}"), encoding="utf-8")
    findings = check_set(drafted(Situation.of(stated_cyclone()), COAST))
    blamed = {each.path for each in findings if "115-125" in each.text}
    assert {f"{COAST}/{name}" for name in STEPS} <= blamed
