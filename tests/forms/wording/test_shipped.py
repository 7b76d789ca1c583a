"""The nine catalogues that come with Stormdesk."""

from collections import defaultdict
from dataclasses import replace
from datetime import UTC, datetime

import pypdfium2
import pytest
from babel.messages.pofile import read_po
from shapely import Point

from console.cli.draft import Drafter
from forms.bulletins import air_news
from forms.cap.episode import Event, Group, Place, Terrain, Warned
from forms.cap.headline import headlines
from forms.cap.message import Response
from forms.check import check_set
from forms.drafting import draft_set
from forms.export import set_files
from forms.navic.tables import landing_centres
from forms.occasion import Occasion
from forms.pdf import printed
from forms.pdf.shaping import shaper
from forms.wording import LANGUAGES
from forms.wording.catalogue import load_catalogue
from models.geography import Basin
from models.product import Kind
from models.settings import Settings
from models.situation import Situation
from resources import SHIPPED
from rules.assess import assess
from tests.builders import advisory, stated
from tools.extract_messages import extract

NINE = [code for code in LANGUAGES if code != "en"]
TRANSLATED = {Kind.FISHERIES, Kind.AIR, Kind.AIR_NEWS, Kind.FOUR_STAGE, Kind.SMS, Kind.NAVIC}
RAIN = stated("rain", "very heavy, few", 0, 48, districts="puri khordha", region="coastal Odisha")
SURGE = stated("surge", "2-3", 6, 12, districts="puri")
STORMS = {
    "bhubaneswar": advisory(
        (-12, 15.9, 84.5, 100),
        (0, 17.5, 84.8, 110),
        (24, 21.1, 86.5, 70),
        (48, 25.2, 90.7, 25),
        weather=(RAIN, SURGE),
    ),
    "ahmedabad": advisory(
        (-12, 17.5, 72, 85), (0, 19.2, 71.4, 100), (24, 22, 71.5, 45), (48, 25.8, 74.8, 20)
    ),
}
TOLD = [
    (Event.CYCLONE, Response.EVACUATE),
    (Event.CYCLONE, Response.SHELTER),
    (Event.CYCLONE, Response.PREPARE),
    (Event.CYCLONE, Response.MONITOR),
    (Event.CYCLONE, Response.ALL_CLEAR),
    (Event.SURGE, Response.EVACUATE),
    (Event.SURGE, Response.PREPARE),
    (Event.FISHERMEN, Response.AVOID),
    (Event.FISHERMEN, Response.ALL_CLEAR),
]


def keys(messages):
    return {(m.context, m.id[0] if m.pluralizable else m.id) for m in messages if m.id}


@pytest.fixture(scope="module")
def occasions(geography, rulebook):
    def occasion(centre):
        assessment = assess(Situation.of(STORMS[centre]), geography, rulebook)
        return Occasion(
            assessment=assessment,
            geography=geography,
            rulebook=rulebook,
            settings=Settings(),
            centre=geography.centres[centre],
            issued=assessment.chart.value.issue_by,
            languages=tuple(LANGUAGES),
        )

    return {centre: occasion(centre) for centre in STORMS}


@pytest.fixture(scope="module")
def sets(occasions):
    return {centre: draft_set([occasion]) for centre, occasion in occasions.items()}


def test_the_translators_template_is_up_to_date(geography):
    with (SHIPPED / "translations/stormdesk.pot").open("rb") as file:
        assert keys(read_po(file)) == keys(extract(geography))


@pytest.mark.parametrize("language", NINE)
def test_a_catalogue_has_every_entry_and_none_is_refused(language, geography):
    catalogue = load_catalogue(language)
    assert catalogue.refused == ()
    assert catalogue.entries.keys() == keys(extract(geography, language))


@pytest.mark.parametrize("language", NINE)
def test_every_letter_is_in_both_fonts(language):
    letters = set("".join(map("".join, load_catalogue(language).entries.values())))
    for font in (shaper(False), shaper(True)):
        assert {each for each in letters if not font.get_nominal_glyph(ord(each))} == set()


@pytest.mark.parametrize("language", NINE)
def test_an_exercise_sms_fits_for_every_state_and_sea(language, occasions, geography):
    issued, end = datetime(2026, 10, 28, tzinfo=UTC), datetime(2026, 10, 31, tzinfo=UTC)
    occasion = replace(occasions["ahmedabad"], issued=issued)
    assert occasion.settings.practice
    maritime = {each.state for each in geography.districts.values() if each.coastal}
    warned_in = {
        Event.CYCLONE: geography.states,
        Event.SURGE: maritime,
        Event.FISHERMEN: [*maritime, *(basin.value for basin in Basin)],
    }
    unfit = []
    for event, response in TOLD:
        for name in warned_in[event]:
            place = Place(name=name, within=name, terrain=Terrain.LAND, id=name, shape=Point(0, 0))
            warned = replace(Warned.no_longer(place, None), response=response, end=end)
            worded = headlines(occasion, Group(event, (warned,)), language)
            if not worded.fitting(65):
                unfit.append(worded.texts[-1])
    assert unfit == []


@pytest.mark.parametrize("centre", STORMS)
def test_a_storm_on_either_coast_is_told_alike_in_every_language(centre, occasions, sets):
    languages = defaultdict(set)
    for each in sets[centre]:
        if each.kind in TRANSLATED:
            languages[each.kind, each.name].add(each.language)
    assert {kind for kind, _ in languages} == TRANSLATED
    assert all(each == set(LANGUAGES) for each in languages.values())
    assert check_set(set_files(sets[centre], occasions[centre].assessment)) == ()
    notices = {notice.text for each in sets[centre] for notice in each.notices}
    assert [text for text in notices if "catalogue lacks" in text] == []
    nameless = {text.partition(": ")[2][:-1] for text in notices if "have no name in" in text}
    assert nameless <= {each.name for each in landing_centres().values()}


def test_a_long_translation_gets_a_notice_and_leaves_the_english_alone(occasions, home):
    folder = home / "resources/translations"
    folder.mkdir(parents=True)
    entry = f'msgid "Fishermen are advised not to go out to sea."\nmsgstr "{"शब्द " * 150}"\n'
    (folder / "hi.po").write_text(entry, encoding="utf-8")
    occasion = replace(occasions["bhubaneswar"], languages=("en", "hi"))
    english, hindi = air_news.draft(occasion)
    assert [english] == list(air_news.draft(replace(occasion, languages=("en",))))
    assert "9.4.6" in {notice.rule for notice in hindi.notices if "Hindi" in notice.text}
    assert check_set(set_files(draft_set([occasion]), occasion.assessment)) == ()


def test_the_model_written_notice_is_on_every_translation_and_in_no_file(sets):
    for each in sets["bhubaneswar"]:
        told = any("model-written" in notice.text for notice in each.notices)
        assert told == (each.language != "en" or each.kind is Kind.CAP)
        assert not any(b"model-written" in file for file in each.files.values())


def test_a_translated_page_is_headed_in_its_language(occasions, sets, geography):
    (draft,) = (e for e in sets["bhubaneswar"] if (e.name, e.language) == ("four-stage", "hi"))
    (done,) = printed([draft], occasions["bhubaneswar"].assessment, geography, practice=True)
    page = pypdfium2.PdfDocument(done.files[".pdf"])[0].get_textpage().get_text_range()
    head = page[: page.index("संदेश)") + 6]
    for words in ("EXERCISE", "केवल अभ्यास", "भुवनेश्वर", "संख्या 1", draft.title, "(लाल संदेश)"):
        assert words in head
    assert "MESSAGE" not in page


def test_local_is_each_centres_own_languages(occasions, tmp_path):
    drafter = Drafter(["chennai", "thiruvananthapuram"], ["LOCAL", "hi"])
    languages = defaultdict(set)
    for each in drafter.write(occasions["bhubaneswar"].assessment, tmp_path / "set"):
        languages[each.centre].add(each.language)
    assert languages == {
        "chennai": {"en", "ta", "hi"},
        "thiruvananthapuram": {"en", "ml", "kn", "hi"},
    }
