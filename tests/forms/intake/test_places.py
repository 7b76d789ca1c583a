"""Place words, in IMD's phrasings. The expected districts are from the map of India."""

import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from forms.intake.imd.places import mentions, places_in, shore_of


def districts(text, year=2026):
    return {each for mention in mentions(text, year) for each in mention.districts}


def areas(text):
    found = (each for mention in mentions(text, 2026) for each in mention.areas)
    return {each.replace("-of-bengal", "") for each in found}


def regions(text):
    return [mention.region for mention in mentions(text, 2026)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Eastcentral and adjoining Westcentral Bay of Bengal", "eastcentral-bay westcentral-bay"),
        ("Northwest & Southwest Bay", "northwest-bay southwest-bay"),
        ("east and west- central BoB", "eastcentral-bay westcentral-bay"),
        ("central parts of south Bay of Bengal", "southwest-bay southeast-bay"),
        ("WEST CENTRAL ARABIAN SEA", "westcentral-arabian-sea"),
        ("west Cenral Bay", "westcentral-bay"),
        ("South Andaman Sea", "south-andaman-sea"),
        ("Andaman Sea", "north-andaman-sea south-andaman-sea"),
        ("Comorin area and Gulf of Mannar", "comorin-area gulf-of-mannar"),
        ("Lakshadweep-Maldives area", "lakshadweep-area maldives-area"),
    ],
)
def test_a_sea_gives_its_areas_and_no_districts(text, expected):
    assert (areas(text), districts(text)) == (set(expected.split()), set())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("coastal & north interior Karnataka", ["coastal Karnataka", "north interior Karnataka"]),
        ("north & south coastal Orissa", ["north coastal Odisha", "south coastal Odisha"]),
        (
            "interior districts of South Odisha and South Chhattisgarh",
            ["south interior Odisha", "south Chhattisgarh"],
        ),
        ("south Konkan & Goa", ["south Konkan", "Goa"]),
        ("south-coastal Tamilnadu", ["south coastal Tamil Nadu"]),
        ("eastern parts of Telangana", ["east Telangana"]),
        ("north West Bengal", ["north West Bengal"]),
        ("Costal Andhra Pradesh, Rayalseema", ["coastal Andhra Pradesh", "Rayalaseema"]),
        ("interiorOdisha and Bi har", ["interior Odisha", "Bihar"]),
        ("OVER INTERIORODISHA AND EAST UP", ["interior Odisha", "east Uttar Pradesh"]),
    ],
)
def test_each_region_of_a_list_gets_its_plain_name(text, expected):
    assert regions(text) == expected
    assert not areas(text)


@pytest.mark.parametrize(
    ("text", "strips", "shore"),
    [
        ("south Odisha coast", "south-odisha", "ganjam puri"),
        ("off south Konkan", "south-maharashtra", "ratnagiri sindhudurg"),
        ("Kutch coast", "north-gujarat", "kutch"),
        ("along and off Nicobar Islands", "nicobar-islands", "nicobar"),
        (
            "Karnataka-south Maharashtra coasts",
            "karnataka south-maharashtra",
            "uttara-kannada udupi dakshina-kannada ratnagiri sindhudurg",
        ),
        (
            "along & off Ratnagiri, Raigad districts",
            "north-maharashtra south-maharashtra",
            "ratnagiri raigad",
        ),
        ("Odisha coast (Koraput and Ganjam)", "south-odisha", "koraput ganjam"),
        ("Odisha coast (Koraput)", "south-odisha north-odisha", "koraput"),
        (
            "North Tamil Nadu (Ranippettai & Chennai districts) - Puducherry coasts",
            "north-tamil-nadu",
            "ranipet chennai puducherry",
        ),
        (
            "districts of coastal Andhra Pradesh from Bapatla to Kakinada",
            "south-andhra-pradesh north-andhra-pradesh",
            "bapatla krishna west-godavari konaseema yanam kakinada",
        ),
        (
            "Odisha coast between Paradip and Gopalpur",
            "south-odisha north-odisha",
            "ganjam puri jagatsinghpur",
        ),
    ],
)
def test_a_coast_gives_strips_and_districts(text, strips, shore):
    assert (areas(text), districts(text)) == (set(strips.split()), set(shore.split()))


def test_coast_words_do_not_reach_inland_regions():
    assert areas("over Rayalaseema and south Odisha coast") == {"south-odisha"}
    assert areas("off south Odisha coast and Gangetic West Bengal") == {"south-odisha"}


def test_only_the_coasts_of_india_are_its_east_and_west_coasts():
    assert {"kerala", "goa", "north-gujarat"} < areas("off the west coast of India")
    assert not mentions("off the west coast of Sri Lanka", 2026)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("South Odisha (Ganjam, Gajapati and Koraput)", "ganjam gajapati koraput"),
        ("Coastal Andhra Pradesh & Yanam - Bapatla, Ntr District", "bapatla ntr"),
        ("Tamil Nadu - Puducherry & Karaikal - Erode and Salem districts", "erode salem"),
        ("Saurashtra & Kutch: Amreli", "amreli"),
        ("Ratnagiri, Thane districts of Maharashtra", "ratnagiri thane"),
        ("Puri and Howrah districts of Odisha and West Bengal", "puri howrah"),
        ("North & South 24 Parganas", "north-24-parganas south-24-parganas"),
        ("Puducherry (Yanam)", "yanam"),
        ("Yanam (Puducherry UT)", "yanam"),
        ("Yanam of Puducherry", "yanam"),
        ("Puducherry", "puducherry"),
        ("Machilipatnam (Andhra Pradesh)", "krishna"),
        ("east Godavari district (near Kakinada)", "east-godavari kakinada"),
        ("Sukuma, Dantewara and B. Kothagudem", "sukma dantewada bhadradri-kothagudem"),
        ("Srikakullam and West Godawari districts", "srikakulam west-godavari"),
        ("Chhattisgarh (Bijapur)", "bijapur"),
        ("Bastar and Bijapur", "bastar bijapur"),
        ("Bijapur", "vijayapura"),
        ("Aurangabad", "chhatrapati-sambhajinagar"),
        ("Aurangabad district of Bihar", "aurangabad"),
    ],
)
def test_named_districts_are_all_that_is_meant(text, expected):
    assert (districts(text), regions(text)) == (set(expected.split()), [""])


def test_a_district_that_is_included_does_not_narrow_its_region():
    assert "palghar" in districts("north Konkan (including Mumbai)")


def test_an_old_name_includes_the_districts_split_from_it_later():
    assert districts("Thane", 2009) == {"thane", "palghar"}
    assert districts("Thane", 2020) == {"thane"}


def test_an_inland_name_has_only_the_shore_that_it_once_had():
    assert set(shore_of("east-godavari")) == {"kakinada", "konaseema"}
    assert shore_of("chittoor") == shore_of("puri") == ()


def test_adjoining_marks_the_second_place_only():
    text = "adjoining areas of north Bay; Westcentral and adjoining Northwest & Southwest Bay"
    assert [each.adjoining for each in mentions(text, 2026)] == [False, False, True, True]


def test_a_span_covers_the_words_of_the_place():
    text = "Gales (over south Odisha) and rain over Bihar (Gaya) today"
    spans = [text[slice(*each.span)] for each in mentions(text, 2026)]
    assert spans == ["south Odisha", "Bihar (Gaya)"]


@pytest.mark.parametrize(
    "text",
    [
        "It will move north-westwards, with north-easterly winds, and then northwest.",
        "Floods in the Krishna and Godavari river basins and the Narmada catchment.",
        "WAVES MAY ERODE THE BEACH AND GO A LONG WAY UP THE CREEKS",
        "Rain over Normal areas, Central districts and Banks.",
        "Damage over Barrier, Channel, Mangrove and Medical areas, and over Shanghai.",
        "over Banda Aceh, Hyderabad (Pakistan) and Chittagong",
    ],
)
def test_other_words_are_not_places(text):
    assert mentions(text, 2026) == []


def test_names_that_are_not_on_the_map_are_reported():
    text = "Rain over Odisha (Qwertypur, Ganjam) and off Sri Lanka and Oman coasts on Monday."
    assert places_in(text, 2026)[1] == ["Qwertypur", "Sri Lanka", "Oman"]
    assert districts(text) == {"ganjam"}


def test_an_unknown_town_does_not_stand_for_its_state():
    text = "surge near Nizampatnam (Andhra Pradesh)"
    assert places_in(text, 2026) == ([], ["Nizampatnam"])


@pytest.mark.parametrize("name", ["arnab-national-11.txt", "more/murasu-2026-national-20.txt"])
def test_every_place_in_real_warnings_is_placed(shared, name):
    text = (shared / "samples/imd" / name).read_text(encoding="utf-8")
    assert places_in(text[text.index("(i) ") : text.index("(vi) ")], 2026)[1] == []


_PIECES = (
    "north east coastal interior extreme delta adjoining and & - , : ( ) of from to between off "
    "along over coast districts area Odisha Kutch Lakshadweep Puducherry Yanam Puri Guntur Bay "
    "Oman Xyzabad Bihar Godavari Paradip"
)


@given(st.lists(st.sampled_from(_PIECES.split()), max_size=14).map(" ".join) | st.text())
def test_any_text_gives_mentions_in_order_and_none_empty(text):
    found = mentions(text, 2015)
    places_in(text, 2015)
    assert all(each.districts or each.areas for each in found)
    edges = [edge for each in found for edge in each.span]
    assert edges == sorted(edges)


def test_the_fuzzy_matcher_is_not_loaded_for_exact_names():
    code = (
        "import sys; from forms.intake.imd.places import mentions;"
        "assert mentions('Heavy rain is likely over south Odisha and Bihar.', 2026);"
        "assert 'rapidfuzz' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
