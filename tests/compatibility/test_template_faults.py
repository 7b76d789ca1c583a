"""A centre's template that does not fit gets a notice, and never stops a warning."""

import pytest

from forms.briefing import briefing_pdf
from forms.pdf import printed
from forms.pdf.read_back import body_text
from forms.wording import word
from models.errors import InputError, Level
from resources import SHIPPED
from rules.risk import assess_risk
from tests.compatibility.files import drafted, install, told


def shipped(name):
    return (SHIPPED / "templates" / name).read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("template", "source", "product", "cause"),
    [
        ("public/press.j2", "\n{{ threat.retired }}", "press", "line 2 fails"),
        ("public/press.j2", "{% if %}", "press", "line 1 fails"),
        ("public/press.j2", b"\xff\xfe", "press", "UTF-8"),
        ("public/press.j2", '{% include "gone.j2" %}', "press", "gone.j2"),
        ("public/hazards.j2", "{% macro rain(x) %}{% endmacro %}", "press", "lacks the macros"),
        ("marine/navtex/body.j2", "{{ retired }}", "navtex-ob-coastal", "'retired' is undefined"),
        ("navic/dat-sg-wordings.j2", "{{ retired }}", "navic-dat-sg", "'retired' is undefined"),
        ("navic/dat-sg-wordings.j2", "Too long. " * 9, "navic-dat-sg", "characters or fewer"),
        ("sms/warning.j2", "{{ retired }}", "cap-cyclone", "'retired' is undefined"),
    ],
)
def test_it_is_set_aside_with_a_doubt_that_names_the_cause(template, source, product, cause):
    expected = [each.files for each in drafted()[0]]
    install(f"templates/{template}", source)
    products, _ = drafted()
    assert [each.files for each in products] == expected
    (notice,) = told([each for each in products if each.name == product], "set aside")
    assert notice.level is Level.DOUBT
    assert template.rpartition("/")[2] in notice.text
    assert cause in notice.text


def test_the_centres_other_templates_stay_in_use():
    install("templates/bulletin.j2", f"{shipped('bulletin.j2')}\nFrom our own frame.\n")
    install("templates/public/press.j2", f"{shipped('public/press.j2')}\nFrom our press desk.\n")
    # Its macros are all there, but one takes too few arguments: the fault shows in its caller.
    library = shipped("public/hazards.j2") + "\n{% macro rain() %}{% endmacro %}\n"
    install("templates/public/hazards.j2", library)
    (press,) = (each for each in drafted()[0] if each.name == "press")
    assert b"From our own frame." in press.files[".txt"]
    assert b"From our press desk." in press.files[".txt"]
    assert ["hazards.j2 is set aside" in each.text for each in told([press], "aside")] == [True]


def test_a_failure_of_the_shipped_template_is_an_error():
    install("templates/cancellation.j2", "{{ retired }}")
    with pytest.raises(InputError, match=r"cancellation\.j2, line \d+, cannot be used") as error:
        word("cancellation.j2", "en", {})
    assert str(SHIPPED) in str(error.value)


def test_a_faulty_letterhead_is_told_with_the_printed_product(geography):
    install("templates/letterhead.j2", "{{ retired }}")
    products, assessment = drafted("te")
    telugu = [each for each in products if (each.name, each.language) == ("fisheries", "te")]
    assert told(printed(telugu, assessment, geography, practice=True), "letterhead.j2")


def test_a_faulty_briefing_is_told_in_the_briefing(geography, rulebook):
    install("templates/briefing.j2", "{{ retired }}")
    _, assessment = drafted()
    risk = assess_risk(assessment, geography, rulebook)
    pdf = briefing_pdf(assessment, risk, geography, rulebook, practice=True)
    assert "'retired' is undefined" in " ".join(body_text(pdf).split())
