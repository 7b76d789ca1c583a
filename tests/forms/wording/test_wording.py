from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from forms.markup import parse
from forms.wording import render, word
from models.advisory import Category
from models.document import Heading, Paragraph, Table
from models.errors import InputError, Level
from models.storm import Whereabouts
from models.weather import WindRange

# Already Wednesday the 28th in India.
MOMENT = datetime(2026, 10, 27, 20, 5, tzinfo=UTC)
SENTENCE = '{{ _("Keep 75 km from %(town)s.", town="Puri"|place) }}'
ENTRY = 'msgid "Keep 75 km from %(town)s."\nmsgstr "{}"\n'
PURI = 'msgctxt "place"\nmsgid "Puri"\nmsgstr "पुरी"\n\n'


def faults(result):
    return [each for each in result.notices if "model-written" not in each.text]


@pytest.fixture
def worded(home):
    def worded(source, language="en", po=None, **context):
        files = {"templates/own.j2": source, f"translations/{language}.po": po}
        for name, text in files.items():
            if text is not None:
                path = home / "resources" / name
                path.parent.mkdir(parents=True, exist_ok=True)
                path.write_text(text, encoding="utf-8")
        return word("own.j2", language, context)

    return worded


@pytest.fixture
def shipped(tmp_path, monkeypatch):
    """An empty folder in place of the shipped translations."""
    monkeypatch.setattr("forms.wording.catalogue.SHIPPED", tmp_path)
    (tmp_path / "translations").mkdir()
    return tmp_path / "translations"


@pytest.mark.parametrize(
    ("expression", "value", "expected"),
    [
        ("in_words", 15.5, "fifteen decimal five"),
        ("in_words", 88.0, "eighty eight decimal zero"),
        ("in_words", 1004, "one thousand four"),
        ("in_words", 120, "one hundred twenty"),
        ("clock", MOMENT, "0135"),
        ("date", MOMENT, "28 October 2026"),
        ("when", MOMENT, "the early hours of Wednesday 28 October"),
        ("utc('%a %-d %b %H%M %%')", MOMENT, "Tue 27 Oct 2005 %"),
        ("a_term", Category.ESCS, "an extremely severe cyclonic storm"),
        ("direction", 292, "west-northwest"),
        ("wind", WindRange(85, 95, 105), "85-95 kmph gusting to 105 kmph"),
        ("wind", WindRange(45, 45), "45 kmph"),
        ("places", ["Puri", "Ganjam", "Puri", "Bhadrak"], "Puri, Ganjam and Bhadrak"),
        (
            "place",
            Whereabouts("westcentral Bay of Bengal", "eastcentral Bay of Bengal", False),
            "westcentral and adjoining eastcentral Bay of Bengal",
        ),
    ],
)
def test_filters_give_the_sops_english(worded, expression, value, expected):
    assert worded(f"{{{{ value|{expression} }}}}", value=value).text == expected


def test_no_value_becomes_layout_even_through_a_macro(worded):
    source = "{% macro row(x) %}\n| {{ x }} | b\n{% endmacro %}\n# h\n{{ row(v) }}\n{{ v }}.\n"
    worded(source, v="")

    @given(st.lists(st.sampled_from(["\n", "\r", "\u2028", "|", "# ", "@track", "a"]) | st.text()))
    def holds(parts):
        heading, table, paragraph = parse(word("own.j2", "en", {"v": "".join(parts)}).layout)
        assert heading == Heading("h")
        assert isinstance(table, Table)
        assert [len(row) for row in table.rows] == [2]
        assert isinstance(paragraph, Paragraph)
        assert len(paragraph.lines) == 1

    holds()


def test_layout_characters_in_a_value_are_kept(worded):
    result = worded("{{ v }}", v="# a|b\n@track")
    assert result.text == "# a|b @track"
    assert parse(result.layout) == (Paragraph(("# a|b @track",)),)


@pytest.mark.parametrize(
    "source",
    [
        "{{ no }}",
        "{{ none }}",
        "{{ []|listed }}",
        "{{ _('%(a)s', a=none) }}",
        "{% if %}",
        "{{ 1|day }}",
    ],
)
def test_a_slip_in_a_template_with_no_shipped_one_is_an_error_that_names_its_line(worded, source):
    with pytest.raises(InputError, match=r"own\.j2, line 2,"):
        worded(f"\n{source}")


def test_a_template_cannot_reach_python(worded):
    with pytest.raises(InputError, match="unsafe"):
        worded("{{ _.__globals__ }}")


def test_a_translator_controls_the_word_order(worded, shipped):
    result = worded(SENTENCE, "hi", PURI + ENTRY.format("%(town)s से 75 किमी दूर रहें।"))
    assert (result.text, faults(result)) == ("पुरी से 75 किमी दूर रहें।", [])
    assert render("own.j2", "en", {}) == "Keep 75 km from Puri."


def test_a_centre_corrects_one_entry_and_keeps_the_rest(worded, shipped):
    (shipped / "hi.po").write_text(PURI + ENTRY.format("old 75 %(town)s"), encoding="utf-8")
    assert worded(SENTENCE, "hi", ENTRY.format("new 75 %(town)s")).text == "new 75 पुरी"


@pytest.mark.parametrize(
    ("correction", "why"),
    [
        ("75", "loses %(town)s"),
        ("%(town)s", "loses 75"),
        ("७५ %(town)s", "loses 75"),
        ("75 %(town)s 80", "adds 80"),
        ("75 %(town)s %(port)s", "adds %(port)s"),
        ("75 %(town)s %d", "broken placeholder"),
    ],
)
def test_a_correction_that_changes_a_fact_is_refused_with_its_line(
    worded, shipped, correction, why
):
    (shipped / "hi.po").write_text(ENTRY.format("old 75 %(town)s"), encoding="utf-8")
    result = worded(SENTENCE, "hi", PURI + ENTRY.format(correction))
    (notice,) = faults(result)
    assert result.text == "old 75 पुरी"
    assert (notice.line, notice.level) == (5, Level.DOUBT)
    assert why in notice.text


def test_a_broken_catalogue_does_not_hold_up_a_warning(worded, shipped):
    result = worded(SENTENCE, "hi", PURI + "not a PO line\n")
    assert result.text == "Keep 75 km from Puri."
    assert result.notices[0].line == 5


def test_what_is_not_translated_stays_in_english_with_a_notice(worded, shipped):
    result = worded(SENTENCE, "te", "#, fuzzy\n" + ENTRY.format("a guess 75 %(town)s"))
    sentence, place = faults(result)
    assert result.text == "Keep 75 km from Puri."
    assert "Keep 75 km" in sentence.text
    assert "Puri" in place.text


def test_typed_text_is_marked_and_never_dropped(worded):
    assert worded("{{ v|quoted }}", v="Bridge shut.").notices == ()
    result = worded("{{ v|quoted }}", "ta", v="Bridge shut.")
    assert result.text == "[English: Bridge shut.]"
    assert "needs translating into Tamil" in result.notices[0].text


def test_every_translation_has_the_same_notice_that_it_is_model_written(worded):
    (notice,) = worded("text", "hi").notices
    assert "model-written" in notice.text
    assert "unreviewed" in notice.text
    assert worded("text", "ta").notices == (notice,)


@pytest.mark.parametrize(
    ("name", "hindi"),
    [
        ("South Tamil Nadu", "दक्षिण तमिलनाडु"),
        ("Diu Island", "दीव"),
        ("Kavaratti I", "कवरत्ती"),
        ("Costal Andhra Pradesh", "तटीय आंध्र प्रदेश"),
        ("Saurashtra & Kutch", "सौराष्ट्र और कच्छ"),
    ],
)
def test_a_place_is_found_as_others_spell_it_and_its_english_is_left_alone(worded, name, hindi):
    result = worded("{{ v|place }}; {{ v|region }}", "hi", v=name)
    assert (result.text, faults(result)) == (f"{hindi}; {hindi}", [])
    assert render("own.j2", "en", {"v": name}) == f"{name}; {name}"


def test_a_region_that_is_not_wholly_known_keeps_its_english_name_with_a_notice(worded):
    result = worded("{{ v|region }}", "hi", v="Goa & the ghats")
    assert result.text == "Goa & the ghats"
    assert [each for each in result.notices if "Goa & the ghats" in each.text]


def test_plurals_follow_the_count(worded, shipped):
    po = 'msgid "a"\nmsgid_plural "b"\nmsgstr[0] "one"\nmsgstr[1] "many"\n'
    source = '{{ ngettext("a", "b", 1) }} {{ ngettext("a", "b", 2) }}'
    assert worded(source, "or", po).text == "one many"


def test_an_unknown_language_is_bad_input(worded):
    with pytest.raises(InputError, match="no language xx"):
        worded("", "xx")
