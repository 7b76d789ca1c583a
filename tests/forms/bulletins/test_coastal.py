from forms.bulletins import coastal
from models.product import Priority
from tests.builders import stated
from tests.forms.marine import calm, drafter, forecast, in_order, notices, stormy, system, text

draft = drafter(coastal.draft)
NORTH_ANDHRA = "coastal-north-andhra-pradesh"


def test_an_affected_strip_has_the_items_of_3_5_in_order(draft):
    surge = stated("surge", "2", 12, 24, districts="kakinada")
    near = system(70, hours=6, lat=16.3, lon=84, weather=(surge,))
    product = draft(stormy(near), "visakhapatnam")[NORTH_ANDHRA]
    in_order(
        text(product),
        "Storm Two",
        "TTT Very severe cyclone warning.",
        "north Andhra Pradesh coast",
        "near 16.3N 84.0E",
        " km ",
        "valid from 1200 UTC of 25 October 2030 to 2200 UTC",
        "Wind:",
        "(estimated maximum)",
        "Sea:",
        "Signals: Great Danger Signal No.",
        "Storm surge: 2.0 metres above astronomical tide on the coast of Kakinada",
    )
    assert "Weather:" not in text(product)
    assert product.priority is Priority.VITAL


def test_a_surge_that_nobody_gave_is_asked_for_and_is_not_nil(draft):
    product = draft(stormy(system(70, lat=16.3, lon=84)), "visakhapatnam")[NORTH_ANDHRA]
    assert "surge" not in text(product).lower()
    assert "No storm surge is given" in notices(product)


def test_an_unaffected_coast_gets_only_its_daily_bulletin_and_no_warning(draft):
    assert draft(stormy(system(70, hours=6)), "ahmedabad") == {}
    daily = draft(stormy(system(70)), "ahmedabad")
    assert set(daily) == {"coastal-north-gujarat", "coastal-south-gujarat"}
    assert not any("TTT" in text(each) or "MURASU" in text(each) for each in daily.values())


def test_a_coast_that_a_system_reaches_later_is_told_when(draft):
    product = draft(stormy(system(45, lat=15, lon=91)), "visakhapatnam")[NORTH_ANDHRA]
    assert "Outlook: squally weather from" in text(product)
    assert "TTT" not in text(product)


def test_a_calm_daily_two_runs_from_2200_to_1000_utc(draft):
    product = draft(calm(forecast("goa"), hours=9), "mumbai")["coastal-goa"]
    in_order(
        text(product),
        "Daily Two",
        "from 2200 UTC of 25 October 2030 to 1000 UTC of 26 October 2030",
        "Wind: southerly 10 to 15 knots.",
        "Signals: nil.\nStorm surge: nil.",
    )
    assert not product.notices
