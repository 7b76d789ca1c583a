"""A centre's own copies of the first release's resources."""

import pytest

from forms.check import check_set
from forms.export import set_files
from forms.wording import word
from forms.wording.own_templates import VERSION_1 as TEMPLATES_ZIP
from models.errors import Level
from tests.compatibility.files import VERSION_1, drafted, install, told, unzipped

TEMPLATES = {name: data.decode() for name, data in unzipped(TEMPLATES_ZIP).items()}
RESOURCES = unzipped(VERSION_1 / "resources.zip")
OWN_LINE = "Ring the duty room for more."


def contents(products):
    return {each.path(suffix): data for each in products for suffix, data in each.files.items()}


@pytest.mark.parametrize("edit", ["", "{# Ours. #}\n"])
def test_copies_of_every_template_give_the_shipped_wording_with_a_notice(edit):
    shipped, _ = drafted()
    for name, source in TEMPLATES.items():
        install(f"templates/{name}", edit + source)
    products, assessment = drafted()
    assert contents(products) == contents(shipped)
    for name in ("port.j2", "four_stage.j2", "press.j2", "phrases.j2"):
        assert len(told(products, name)) == 1
    assert check_set(set_files(products, assessment)) == ()


def test_a_centres_change_to_an_old_template_is_carried_into_the_new_one():
    install("templates/public/four_stage.j2", f"{TEMPLATES['public/four_stage.j2']}\n{OWN_LINE}\n")
    products, assessment = drafted()
    (warning,) = (each for each in products if OWN_LINE.encode() in each.files.get(".txt", b""))
    assert b"70-80 kmph" in warning.files[".txt"]
    assert [each.name for each in products if told([each], "four_stage.j2")] == ["four-stage"]
    assert check_set(set_files(products, assessment)) == ()


def test_a_change_to_wording_that_was_replaced_is_set_aside_with_its_line():
    old = "threat.hazards.rain or threat.hazards.surge"
    install("templates/public/press.j2", TEMPLATES["public/press.j2"].replace(old, "true"))
    (notice,) = told(drafted()[0], "press.j2")
    assert (notice.level, "line 42" in notice.text) == (Level.DOUBT, True)


def test_a_template_that_is_marked_as_up_to_date_is_used_as_it_is():
    install("templates/marine/coastal.j2", "{# version 2 #}\n" + TEMPLATES["marine/coastal.j2"])
    assert not told(drafted()[0], "coastal.j2")


def test_a_whole_rulebook_vocabulary_and_geography_work_with_a_note_on_each_retired_key():
    shipped, _ = drafted()
    for name, data in RESOURCES.items():
        install(name, data)
    products, assessment = drafted()
    assert contents(products) == contents(shipped)
    assert len(told([assessment], "[subdivisions]")) == len(told(products, "[[regions]]")) == 1


def test_a_whole_catalogue_does_not_stop_a_translated_warning():
    install("translations/te.po", RESOURCES["translations/te.po"])
    products, assessment = drafted("te")
    assert any(each.language == "te" for each in products)
    assert check_set(set_files(products, assessment)) == ()


def test_own_translations_of_sentences_that_are_no_longer_written_get_one_note():
    sentences = ("Bring in the nets.", "Tie up the boats.", OWN_LINE)
    install("translations/te.po", "".join(f'msgid "{e}"\nmsgstr "సరే"\n\n' for e in sentences))
    install("templates/own.j2", f'{{{{ _("{OWN_LINE}") }}}}')
    worded = word("own.j2", "te", {})
    (note,) = told([worded], "no longer writes")
    assert (worded.text, note.level) == ("సరే", Level.NOTE)
    assert '"Bring in the nets." and 1 more' in note.text
