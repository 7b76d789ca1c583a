from dataclasses import replace

import pytest
import smsutil

from forms.sms import draft
from models.advisory import Stage
from models.assessment import Damage
from models.decision import AreaOverride, Overrides, StageOverride
from models.in_force import InForce
from models.settings import Settings
from models.situation import Situation
from models.units import IST
from rules.assess import assess
from rules.carry import carry
from tests.builders import START
from tests.forms.cap.cases import WEATHER, occasion, towards_kakinada

EVACUATION = "sms-cyclone-andhra-pradesh-evacuate"
ACTIONS = (
    "go to a shelter.",
    "stay indoors.",
    "be prepared.",
    "be ready to move.",
    "follow updates.",
    "stay ashore.",
)
TELUGU = {
    ("sms", "EXERCISE"): "అభ్యాసం",
    ("sms", "%(place)s %(days)s: cyclone."): "%(place)s %(days)s: తుఫాను.",
    ("sms", "Go to a shelter."): "ఆశ్రయానికి వెళ్ళండి.",
    ("place", "Andhra Pradesh"): "ఆంధ్రప్రదేశ్",
}


@pytest.fixture(scope="module")
def assessment(geography, rulebook):
    return assess(Situation.of(towards_kakinada(weather=WEATHER)), geography, rulebook)


def texts(products, language="en"):
    return {
        each.name: each.files[".txt"].decode() for each in products if each.language == language
    }


def last_day(assessment):
    """Until when the winds last on the coast that is evacuated."""
    coast = [e for e in assessment.districts if e.district.coastal and e.damage >= Damage.MAJOR]
    return max(each.exposure.squally.end for each in coast).astimezone(IST).day


def translate(home, entries):
    folder = home / "resources/translations"
    folder.mkdir(parents=True)
    lines = [f'msgctxt "{c}"\nmsgid "{old}"\nmsgstr "{new}"\n' for (c, old), new in entries.items()]
    (folder / "te.po").write_text("\n".join(lines), encoding="utf-8")


def test_a_message_keeps_sender_place_hazard_time_and_action(assessment, geography, rulebook):
    drafted = texts(draft(occasion(assessment, geography, rulebook)))
    for name in (EVACUATION, EVACUATION.replace("sms", "cell-broadcast")):
        text = drafted[name]
        assert text.startswith("EXERCISE IMD: ")
        assert "Kakinada" in text or "Andhra Pradesh" in text
        assert "cyclone" in text.lower()
        assert f"25-{last_day(assessment)} Oct" in text
        assert text.endswith("to a shelter.")
    assert "Up to 3 m above the tide." in drafted["sms-surge-andhra-pradesh-evacuate"]


def test_a_live_message_has_no_exercise_mark(assessment, geography, rulebook):
    live = occasion(assessment, geography, rulebook, settings=Settings(mode="live"))
    assert all(text.startswith("IMD: ") for text in texts(draft(live)).values())


def test_yanam_is_not_called_puducherry(assessment, geography, rulebook):
    drafted = texts(draft(occasion(assessment, geography, rulebook)))
    assert "Yanam" in drafted["cell-broadcast-cyclone-puducherry-evacuate"]


@pytest.mark.parametrize("stage", [Stage.WATCH, Stage.WARNING])
def test_every_state_and_sea_fits_one_gsm_message_across_a_months_end(geography, rulebook, stage):
    overrides = Overrides(
        stages=tuple(StageOverride(each, stage, "test") for each in geography.districts),
        areas=tuple(AreaOverride(a, 5, "test") for a in (*geography.strips, *geography.sea_areas)),
    )
    storm = towards_kakinada(name="Gulab-Shaheen")
    later = [replace(fix, time=fix.time.replace(day=fix.time.day + 4)) for fix in storm.fixes]
    situation = Situation.of(replace(storm, fixes=tuple(later), past=()))
    assessment = assess(situation, geography, rulebook, overrides=overrides)
    told = set()
    for centre in geography.centres:
        products = draft(occasion(assessment, geography, rulebook, centre))
        assert [each.notices for each in products if each.notices] == []
        told.update(reader for each in products for reader in each.audience)
        for name, text in texts(products).items():
            split = smsutil.split(text)
            assert (split.encoding, len(split.parts)) == ("gsm0338", 1)
            assert len(text) <= (160 if name.startswith("sms") else 90)
            assert text.lower().endswith(ACTIONS)
    assert {f"district:{each}" for each in geography.districts} <= told


def test_a_name_outside_the_gsm_alphabet_is_left_out(geography, rulebook):
    assessment = assess(Situation.of(towards_kakinada(name="Mūrasu")), geography, rulebook)
    text = texts(draft(occasion(assessment, geography, rulebook)))[EVACUATION]
    assert smsutil.split(text).encoding == "gsm0338"
    assert "cyclone" in text


def test_another_language_gets_65_characters_in_one_part(assessment, geography, rulebook, home):
    translate(home, TELUGU)
    products = draft(occasion(assessment, geography, rulebook, languages=("en", "te")))
    text = texts(products, "te")[EVACUATION]
    days = f"25-{last_day(assessment)}/10"
    assert text == f"అభ్యాసం IMD: ఆంధ్రప్రదేశ్ {days}: తుఫాను. ఆశ్రయానికి వెళ్ళండి."
    assert len(text) <= 65
    assert len(smsutil.split(text).parts) == 1
    assert len({(each.series, each.serial) for each in products if each.name == EVACUATION}) == 1


def test_what_cannot_fit_is_left_out_with_a_notice_and_not_cut(
    assessment, geography, rulebook, home
):
    translate(home, TELUGU | {("sms", "Go to a shelter."): "ఆశ్రయానికి వెళ్ళండి. " * 3})
    products = draft(occasion(assessment, geography, rulebook, languages=("en", "te")))
    assert EVACUATION in texts(products)
    assert EVACUATION not in texts(products, "te")
    assert any("Telugu: no wording of it fits 65" in each.text for each in products[0].notices)


def test_the_all_clear_waits_until_the_whole_state_is_clear(assessment, geography, rulebook):
    def after(storm, overrides):
        in_force = carry(InForce(), assessment)
        later = assess(Situation.of(storm), geography, rulebook, in_force, overrides)
        return texts(draft(occasion(later, geography, rulebook)))

    name = "sms-cyclone-andhra-pradesh-all-clear"
    one = Overrides(stages=(StageOverride("krishna", Stage.NONE, "test"),))
    assert name not in after(towards_kakinada(6), one)
    assert "withdrawn" in after(towards_kakinada(6, final=True), Overrides())[name]


def test_each_message_has_a_name_and_a_number_of_its_own(assessment, geography, rulebook):
    products = draft(occasion(assessment, geography, rulebook))
    assert len({each.name for each in products}) == len(products)
    assert len({(each.series, each.serial) for each in products}) == len(products)


def test_a_calm_day_has_no_message(geography, rulebook):
    calm = assess(Situation(time=START), geography, rulebook)
    assert draft(occasion(calm, geography, rulebook)) == []
