import pytest
from babel.messages.pofile import read_po

from tools.extract_messages import extract, update


@pytest.fixture(scope="module")
def template(geography):
    return extract(geography)


def test_sentences_come_with_their_notes_for_translators(template):
    assert (
        "KEY INSTRUCTION"
        in template["Fishermen are advised not to go out to sea."].auto_comments[0]
    )
    assert template.get("%(others)s and %(last)s").auto_comments


def test_terms_and_the_coasts_names_are_offered(template, geography):
    coastal = [each for each in geography.districts.values() if each.coastal]
    assert all(template.get(each.name, "place") for each in [*coastal, *geography.ports.values()])
    assert template.get("Cuttack", "place")
    landlocked = next(each for each in geography.districts.values() if each.state == "Jharkhand")
    assert extract(geography, "hi").get(landlocked.name, "place")
    assert not extract(geography, "ta").get(landlocked.name, "place")
    assert template.get("forenoon", "part of day")


def test_updating_a_language_loses_no_translation(template, tmp_path):
    path = tmp_path / "hi.po"
    path.write_text(
        'msgid "Forecast"\nmsgstr "पूर्वानुमान"\n\nmsgid "Gone"\nmsgstr "गया"\n', encoding="utf-8"
    )
    update(template, path)
    with path.open("rb") as file:
        updated = read_po(file)
    assert updated["Forecast"].string == "पूर्वानुमान"
    assert [each.string for each in updated.obsolete.values()] == ["गया"]
    assert len(updated) == len(template)
