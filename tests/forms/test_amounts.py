import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from forms.amounts import EXAMPLES, amount_text, read_amount
from models.weather import (
    Advice,
    Fall,
    Fishing,
    Flood,
    FloodRisk,
    Hazard,
    Rain,
    RainClass,
    Sea,
    SeaState,
    Spread,
    Surge,
    WindRange,
)
from tests.forms.random_weather import amounts


@settings(max_examples=60)
@given(st.sampled_from(Hazard).flatmap(amounts))
def test_an_amount_is_read_back_from_its_own_words(amount):
    assert read_amount(amount.hazard, amount_text(amount)) == amount


@pytest.mark.parametrize("hazard", Hazard)
def test_the_example_that_the_forecaster_is_shown_can_be_typed(hazard):
    assert amount_text(read_amount(hazard, EXAMPLES[hazard])) == EXAMPLES[hazard]
    assert read_amount(hazard, " None ") is None


@pytest.mark.parametrize(
    ("text", "amount"),
    [
        ("85-95 kmph gusting to 105 kmph", WindRange(85, 95, 105)),
        ("85 – 95 G 105", WindRange(85, 95, 105)),
        ("60 to 70", WindRange(60, 70)),
        ("65", WindRange(65, 65)),
        ("2 to 3 m", Surge(2, 3)),
        ("0.5", Surge(0.5, 0.5)),
        ("Very Rough to Rough", Sea(SeaState.VERY_ROUGH, SeaState.ROUGH)),
        ("calm to smooth", Sea(SeaState.SMOOTH, SeaState.CALM)),
        ("low to moderate", Flood(FloodRisk.MODERATE, FloodRisk.LOW)),
        ("very heavy, few", Rain((Fall(RainClass.VERY_HEAVY, None, Spread.FEW),))),
        ("be cautious", Fishing(Advice.BE_CAUTIOUS)),
    ],
)
def test_an_amount_may_be_typed_as_bulletins_write_it(text, amount):
    assert read_amount(amount.hazard, text) == amount


@pytest.mark.parametrize(
    ("hazard", "text"),
    [
        *(("wind", each) for each in ("", "70-60", "60-70 gusting 65", "600", "60 knots", "-5")),
        *(("surge", each) for each in ("0", "3-2", "40", "2 feet", "nan")),
        ("sea", "choppy"),
        ("rain", "heavy, somewhere"),
        ("flood", "heavy"),
        ("no-fishing", "perhaps"),
    ],
)
def test_what_is_no_amount_is_refused_with_how_to_write_it(hazard, text):
    with pytest.raises(ValueError, match=r"write it like|runs from low to high"):
        read_amount(Hazard(hazard), text)
