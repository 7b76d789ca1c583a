"""From a bulletin's words on its system to the products, through the commands."""

import json

import pytest

from tests.builders import stormdesk
from tests.bulletins import FULL, HOURLY, LAST
from tests.forms.intake.inputs import edited

WHO = ("--centre", "chennai", "--officer", "Asha")
SECOND = " It would then cross Kerala coast between Kochi and Kannur on 15th June with 60-70 kmph."
CROSSED = (
    "The Severe Cyclonic Storm “Ketu” crossed south Andhra Pradesh coast between Nellore and "
    "Ongole, north of Kavali, during 0430 to 0630 hours IST with a wind speed of 100-110 kmph, and "
    "lay centred at 0830 hrs IST of 12th June, 2031 near latitude 15.1°N and longitude 79.8°E."
)


@pytest.fixture
def saved(tmp_path):
    def saved(text):
        path = tmp_path / f"{len(text)}.txt"
        path.write_text(text, encoding="utf-8")
        return path

    return saved


@pytest.fixture
def drafted(saved, tmp_path):
    def drafted(text):
        out = tmp_path / "set"
        assert stormdesk("draft", saved(text), "--out", out, "--centre", "chennai").returncode == 0
        checked = stormdesk("check", out)
        assert checked.returncode == 0, checked.stdout
        return {p.stem: " ".join(p.read_text("utf-8").split()) for p in out.glob("*/*.txt")}

    return drafted


def test_products_word_the_stated_forecast(drafted):
    text = edited(FULL, "close to Sriharikota", "south of Sriharikota")
    texts = drafted(edited(text, "145 kmph.", f"145 kmph.{SECOND}"))
    for words in (
        "295 km east of Chennai",
        "towards the west. It is then likely to move towards the west-northwest.",
        "very severe cyclonic storm by the noon of Thursday 12 June",
        "the north Tamil Nadu and south Andhra Pradesh coast between Chennai and Nellore.",
        "south of Sriharikota",
        "during Sunday 15 June, as a cyclonic storm with winds of 60-70 kmph",
        "Kerala coast between Kochi and Kannur",
    ):
        assert words in texts["four-stage"]
    marine = texts["coastal-north-tamil-nadu"]
    assert "move westwards, then west-northwestwards" in marine
    assert "Kerala coast between Kochi and Kannur" in marine
    assert "south of Sriharikota" in texts["air-news"]
    assert len(texts["air-news"].split()) <= 150
    assert not [n for n, t in texts.items() if "near Sriharikota" in t or "to Sriharikota" in t]


def test_products_word_a_crossing_made_with_its_towns_hours_and_wind(drafted):
    told = drafted(CROSSED)["fisheries"]
    assert "south Andhra Pradesh coast between Nellore and Ongole during 0430 to 0630 hrs" in told
    assert "north of Kavali. It crossed with winds of 100-110 kmph." in told


def test_a_crossing_with_no_hour_is_told_without_one(drafted):
    told = drafted(edited(CROSSED, "during 0430 to 0630 hours IST ", ""))["fisheries"]
    assert "It has crossed the south Andhra Pradesh coast. The point of landfall is north" in told


def test_at_the_desk_an_hourly_bulletin_keeps_the_warning_and_the_last_ends_it(saved):
    assert stormdesk("issue", saved(FULL), *WHO).returncode == 0
    hourly = stormdesk("issue", saved(HOURLY), *WHO)
    assert (hourly.returncode, "updates the position of Ketu" in hourly.stderr) == (0, True)
    assert "dewarning" not in hourly.stdout.lower()
    last = stormdesk("issue", saved(LAST), *WHO)
    assert (last.returncode, "dewarning" in last.stdout.lower()) == (0, True)


def test_a_last_bulletin_with_nothing_in_force_is_no_calm_day(saved, drafted):
    issued = stormdesk("issue", saved(LAST), *WHO)
    assert (issued.returncode, "not an all-clear" in issued.stderr) == (0, True)
    assert json.loads(stormdesk("log", "--json").stdout) == []
    assert drafted(LAST) == {}


@pytest.mark.parametrize(("later", "doubted"), [("northwards", False), ("westwards", True)])
def test_an_outlook_that_moves_the_storm_another_way_is_pointed_out(saved, later, doubted):
    outlook = f"Wind warning: Nil.\n\nPost-landfall outlook:\nIt would move {later}."
    text = f"{CROSSED} It is likely to move northwards.\n\n{outlook}"
    said = stormdesk("read", saved(text)).stderr
    assert ("the post-landfall outlook says west" in said) is doubted
    assert ("post-landfall outlook says" in said) is doubted
