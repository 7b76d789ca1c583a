"""Real bulletins, from the text to the table and on to a set that passes the check."""

import csv
import re
from datetime import datetime
from functools import cache

import pytest

from forms.check import check_set
from forms.intake import read_file
from forms.report import assessment_json
from models.errors import InputError
from rules.assess import assess
from tests.builders import stormdesk
from tests.forms.check.sets import drafted

WHOLE = ("arnab-national-11.txt", "more/murasu-2026-national-20.txt")
CLASSES = (
    *("low", "slight", "moderate", "rough", "very rough", "high", "very high", "phenomenal"),
    *("heavy", "very heavy", "extremely heavy"),
)


def covers(row, at_ist):
    moment = datetime.fromisoformat(f"{at_ist}+05:30")
    over = row["to"] and datetime.fromisoformat(row["to"]) <= moment
    return datetime.fromisoformat(row["from"]) <= moment and not over


def meets(case, rows):
    """A case with no time is about the place's worst row."""
    rows = [row for row in rows if all(row[k] == case[k] for k in ("kind", "place", "hazard"))]
    rows = [row for row in rows if not case["at_ist"] or covers(row, case["at_ist"])]
    if not rows:
        return case["test"] in ("none", "at most")
    if case["hazard"] not in ("wind", "surge"):
        return max((row["class"] for row in rows), key=CLASSES.index) == case["value"]
    high, low = max((row["high"], row["low"]) for row in rows)
    if case["test"] in ("at least", "at most"):
        limit = float(case["value"])
        return high >= limit if case["test"] == "at least" else high <= limit
    return f"{low:g}-{high:g}" == case["value"]


def test_the_table_has_what_real_bulletins_state(shared, geography, rulebook):
    @cache
    def table(name):
        situation = read_file(shared / "samples/imd" / name)
        return assessment_json(assess(situation, geography, rulebook))["weather"]

    with (shared / "cases/weather.csv").open(newline="", encoding="utf-8") as file:
        cases = list(csv.DictReader(file))
    assert cases
    assert [case for case in cases if not meets(case, table(case["file"]))] == []


@pytest.mark.parametrize("name", WHOLE)
def test_a_whole_bulletin_passes_the_check_with_no_english_in_its_translations(
    shared, name, tmp_path
):
    out = tmp_path / "set"
    drafting = stormdesk("draft", shared / "samples/imd" / name, "--lang", "local", "--out", out)
    assert drafting.returncode == stormdesk("check", out).returncode == 0
    translations = list(out.glob("*/*.??.txt"))
    assert len({path.suffixes[0] for path in translations}) >= 5
    lines = (line for path in translations for line in path.read_text("utf-8").splitlines())
    assert [line for line in lines if re.search(r"\b(?!iii)[a-z]{3,}\b", line)] == []


def test_every_text_that_reads_is_drafted_and_passes_the_check(
    shared, geography, rulebook, thorough
):
    """All are assessed. Only the thorough run drafts all of them."""
    paths = sorted((shared / "samples/imd/more").glob("*.txt"))
    findings, read = [], 0
    for at, path in enumerate(paths):
        try:
            situation = read_file(path)
        except InputError:
            continue
        read += 1
        if thorough or at % 14 == 1:
            findings += [f"{path.name}: {each}" for each in check_set(drafted(situation))]
        else:
            assess(situation, geography, rulebook)
    assert read > len(paths) * 0.8
    assert findings == []
