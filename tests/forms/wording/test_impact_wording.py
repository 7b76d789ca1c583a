"""The lines that public/impacts.j2 writes."""

import re
from datetime import UTC, datetime

import pytest

from forms.wording import render
from models.impact_catalogue import load_impact_catalogue
from models.impacts import EVACUATE, Degree, Impact

END = datetime(2026, 10, 28, 6, tzinfo=UTC)
PLAIN = "{{ listed(items) }}"
DATED = (
    "{% call(each) listed(items) %}{% if each.end %}\ntill {{ each.end|date }}\n{% endif %}"
    "{% endcall %}"
)


@pytest.fixture
def lines(home):
    folder = home / "resources/templates"
    folder.mkdir(parents=True)
    for name, body in {"plain": PLAIN, "dated": DATED}.items():
        (folder / f"{name}.j2").write_text('{% from "public/impacts.j2" import listed %}' + body)

    def lines(*items, template="plain", language="en"):
        return render(f"{template}.j2", language, {"items": items}).splitlines()

    return lines


def test_every_entry_has_a_sentence_of_its_own_at_every_degree(lines):
    worded = []
    for entry in load_impact_catalogue().entries.values():
        for degree in (None, *Degree) if entry.harm else (None,):
            (line,) = lines(Impact(entry=entry.id, degree=degree, low_m=4, high_m=6))
            assert re.fullmatch(r"- [A-Z][^.]+\.", line), entry.id
            assert not re.search(r"(?i)\b(none|probably|district)\b", line)
            assert not degree or line.startswith(f"- {degree.name.capitalize()} ")
            worded.append(line)
    assert len(set(worded)) == len(worded)


def test_things_of_one_degree_share_a_sentence_and_the_higher_degree_is_kept(lines):
    assert lines(
        Impact(entry="standing-crops"),
        Impact(entry="thatched-houses", degree=Degree.MAJOR),
        Impact(entry="roofs", line=1),
        Impact(entry="kutcha-houses", degree=Degree.MINOR),
        Impact(entry="railways", degree=Degree.MAJOR),
        Impact(entry="kutcha-houses", degree=Degree.MAJOR),
        Impact(entry="standing-crops", degree=Degree.MAJOR),
        Impact(entry="roofs", line=2),
    ) == [
        "- Major damage to thatched houses, kutcha houses and standing crops.",
        "- Roofs may be blown off.",
        "- Major disruption of railways.",
    ]


def test_a_large_evacuation_replaces_a_plain_one(lines):
    (line,) = lines(Impact(entry=EVACUATE), Impact(entry=EVACUATE, degree=Degree.WIDESPREAD))
    assert "large scale" in line


@pytest.mark.parametrize(
    ("low_m", "high_m", "words"),
    [(14.0, None, "14 metres high or more"), (2.5, 4.0, "2.5-4 metres"), (None, 3.0, "up to 3 ")],
)
def test_waves_keep_their_heights(lines, low_m, high_m, words):
    assert words in lines(Impact(entry="waves", low_m=low_m, high_m=high_m))[0]


def test_a_callers_note_goes_with_its_own_item_only(lines):
    assert lines(
        Impact(entry="orchards", degree=Degree.SOME, end=END),
        Impact(entry="paddy", degree=Degree.SOME),
        template="dated",
    ) == ["- Some damage to orchards (till 28 October 2026).", "- Some damage to paddy."]


def test_what_has_no_wording_is_marked_as_english(lines):
    assert lines(
        Impact(quoted="Wells may turn salty."),
        Impact(entry="cattle", quoted="Set cattle free."),
        Impact(entry="close-schools"),
        language="te",
    ) == [
        "- [English: Wells may turn salty.]",
        "- [English: Set cattle free.]",
        "- [English: Close schools]",
    ]


def test_an_empty_list_writes_nothing(lines):
    assert lines() == []
