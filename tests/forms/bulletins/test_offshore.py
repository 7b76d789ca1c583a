from forms.bulletins import offshore
from models.advisory import Colour
from models.document import Figure, Table
from models.situation import Installation
from tests.builders import advisory
from tests.forms.marine import drafter, stormy, system, text

draft = drafter(offshore.draft)


def blocks(product, kind):
    return [block for block in product.document.blocks if isinstance(block, kind)]


def test_installations_are_listed_gravest_first_with_their_zones(draft):
    rigs = (Installation("Far | away", 19.4, 71.3), Installation("Near", 16.2, 85, "Operator"))
    (product,) = draft(stormy(system(75), installations=rigs), "delhi").values()
    track, winds, sites = blocks(product, Table)
    assert track.rows[1][:4] == ("25.10.30/0300", "15.5N 87.8E", "75", "85")
    assert track.rows[1][-1] == "phenomenal, over 14 m (estimated)"
    assert track.rows[2][7] == "15"  # a fifth of 75 kt
    assert winds.rows[1][-1] == "estimated"
    assert [row[:2] for row in sites.rows[1:]] == [
        ("Near (Operator)", "RED"),
        ("Far | away", "GREEN"),
    ]
    assert product.document.colour is Colour.RED
    assert blocks(product, Figure) == [Figure.TRACK, Figure.WINDS, Figure.INSTALLATIONS]


def test_a_depression_with_no_installations_has_no_empty_table(draft):
    (product,) = draft(stormy(advisory((0, 12, 88, 20), name=None)), "delhi").values()
    assert len(blocks(product, Table)) == 1
    assert "below 28 knots" in text(product)


def test_it_is_new_delhis_and_begins_at_depression(draft):
    assert draft(stormy(system(15)), "delhi") == {}
    assert draft(stormy(system(45)), "kolkata") == {}
