"""The bulletins for people ashore, drafted through the real rules from made-up storms."""

import re
from dataclasses import replace

import pytest
from babel.messages.pofile import write_po

from forms.bulletins import air, air_news, fisheries, four_stage, ports, press, users
from forms.occasion import Occasion
from models.advisory import Stage, StatedLandfall
from models.decision import AreaOverride, Overrides, SignalOverride, StageOverride
from models.document import Figure
from models.errors import Level
from models.impacts import Impact, RegionImpacts
from models.in_force import InForce
from models.product import Kind, Register
from models.settings import Settings
from models.signals import Signal
from models.situation import AreaForecast, Cause, RegisteredUser, Situation
from models.units import HOUR
from rules.assess import assess
from rules.carry import carry
from tests.builders import START, advisory, coastal_andhra, stated
from tools.extract_messages import extract

FORMS = (ports, fisheries, four_stage, air, air_news, press, users)
WEATHER = (
    stated("rain", "very heavy, few", end=39.5, **coastal_andhra()),
    stated("surge", "5", 4, 30, districts="prakasam krishna"),
)
SALT_PANS = RegionImpacts(impacts=(Impact(quoted="Salt pans may flood."),), districts=("krishna",))
# Bound for the coast between Ongole and Machilipatnam.
NEAR = advisory(
    (-6, 14.0, 82.6, 80), (0, 14.5, 82.0, 80), (18, 15.85, 80.5, 80), (36, 17.2, 79.0, 25),
    weather=WEATHER,
)  # fmt: skip
FAR = advisory((0, 16.0, 88.0, 40), (48, 16.5, 88.5, 40))
ARABIAN = advisory((0, 19.0, 70.5, 70), (24, 21.5, 70.3, 60), (48, 24, 71, 25), name="Akvan")


@pytest.fixture(scope="module")
def assessed(geography, rulebook):
    def assessed(*systems, after=None, overrides=None, **more):
        time = systems[0].analysis.time if systems else START + 6 * HOUR * bool(after)
        in_force = carry(InForce(), after) if after else InForce()
        situation = Situation(time=time, systems=systems, **more)
        return assess(situation, geography, rulebook, in_force, overrides or Overrides())

    return assessed


@pytest.fixture(scope="module")
def drafted(geography, rulebook):
    def drafted(assessment, centre="visakhapatnam", **more):
        occasion = Occasion(
            assessment=assessment,
            geography=geography,
            rulebook=rulebook,
            settings=Settings(),
            centre=geography.centres[centre],
            issued=assessment.chart.value.issue_by,
            **more,
        )
        products = [product for form in FORMS for product in form.draft(occasion)]
        by_name = {each.path("").partition("/")[2]: each for each in products}
        assert len(by_name) == len(products)
        return by_name

    return drafted


@pytest.fixture(scope="module")
def near(assessed):
    return assessed(NEAR)


def text(product):
    return product.files[".txt"].decode()


def assert_in_order(product, *patterns):
    rest = text(product)
    for pattern in patterns:
        found = re.search(pattern, rest)
        assert found, f"{pattern} is missing or out of order in\n{text(product)}"
        rest = rest[found.end() :]


def signalled(port, signal):
    return Overrides(signals=(SignalOverride(port, signal, "test"),))


RAIN = r"[Vv]ery heavy"
GALES = r"Gales reaching an estimated (145-155|140-150) kmph[^.]*\.\n(Gales.*\n)*.*big trees"
SURGE = r"5\.0 m above the normal tide"
SHELTER = r"must move to cyclone shelters or high"


@pytest.mark.parametrize(
    ("centre", "hours", "landfall", "distance", "between", "when", "hazards"),
    [
        ((12.2, 82.27), 26, (14.9, 80.05), "350 km southeast of Nellore",
         ("Nellore", "Ongole"), "forenoon", (RAIN, GALES, SURGE)),
        ((13.9, 81.69), 18, (15.85, 80.5), "250 km southeast of Ongole",
         ("Ongole", "Machilipatnam"), "early hours", (GALES, SURGE, RAIN)),
        ((14.87, 80.7), 6, (15.85, 80.5), "100 km southeast of Ongole",
         ("Ongole", "Machilipatnam"), "afternoon", (SURGE, SHELTER, GALES, RAIN)),
    ],
)  # fmt: skip
def test_the_three_specimens_of_sop_9_2_3_carry_the_same_facts_in_the_same_order(
    assessed, drafted, centre, hours, landfall, distance, between, when, hazards
):
    lat, lon = landfall
    crossing = START + hours * HOUR
    system = advisory(
        (0, *centre, 80), (hours, lat, lon, 80), (hours + 12, lat + 0.8, lon - 0.9, 40),
        name=None,
        weather=WEATHER,
        reference_towns=(distance.split()[-1],),
        landfall=StatedLandfall(between=between, earliest=crossing, latest=crossing),
    )  # fmt: skip
    assert_in_order(
        drafted(assessed(system))["air"],
        "Cyclone Bulletin No. 1",
        r"Cyclone Warning Centre, Visakhapatnam at \d{4} hrs IST on 25 October 2030",
        "repeated broadcast",
        r"Cyclone Warning for [^.]*Nellore, Prakasam[^.]*Krishna",
        "very severe cyclonic storm",
        distance,
        f"{centre[0]:.1f}°N {centre[1]:.1f}°E",
        f"between {between[0]} and {between[1]}",
        f"during the {when} of",
        *hazards,
        "The sea off",
        "Fishermen are advised not to go out to sea",
        "signal No. [IVX]+ is hoisted",
        r"is for [^.]*Nellore, Prakasam[^.]*Krishna[^.]* districts\.\n\Z",
    )


def test_air_names_every_district_first_and_last_even_with_remarks(near, drafted):
    names = [
        e.district.name
        for e in near.districts
        if e.stage.value and e.district.centre == "visakhapatnam"
    ]
    remarks = {
        f"visakhapatnam/{name}": "Stay tuned." for name in ("air", "air-general", "air-farmers")
    }
    products = drafted(near, remarks=remarks)
    assert names
    for name in ("air", "air-general", "air-farmers"):
        _exercise, _heading, first, *middle, last = text(products[name]).split("\n\n")
        assert all(each in first and each in last for each in names)
        assert "".join(middle).count("Stay tuned.") == 1


def test_a_centre_that_is_not_affected_has_only_a_nil_fisheries_warning(near, drafted):
    products = drafted(near, "ahmedabad")
    assert list(products) == ["fisheries"]
    assert_in_order(products["fisheries"], "for fishermen for .*Gujarat", "24 hours", ": NIL")


def test_a_port_is_told_to_hoist_keep_replace_and_lower_in_words(assessed, drafted):
    def message(signal, after):
        assessment = assessed(FAR, after=after, overrides=signalled("kakinada", signal))
        return assessment, text(drafted(assessment)["port-kakinada"])

    hoisted, first = message(Signal.LOCAL_CAUTIONARY, None)
    _, kept = message(Signal.LOCAL_CAUTIONARY, hoisted)
    _, replaced = message(Signal.DANGER_OVER, hoisted)
    _, lowered = message(Signal.NONE, hoisted)
    assert "Hoist signal number three (LC III)." in first
    assert re.search(r"Squally weather is likely at your port during the next \d+ \(", first)
    assert "Keep signal number three (LC III) hoisted." in kept
    assert "likely to continue" in kept
    assert "Replace signal number three (LC III) by signal number seven (D VII)." in replaced
    assert "qually" not in replaced
    assert "Lower signal number three (LC III)." in lowered


def test_only_an_extended_port_is_given_sections(assessed, drafted):
    products = drafted(assessed(FAR))
    assert "section signals two (II) and three (III)" in text(products["port-kakinada"])
    assert "section" not in text(products["port-visakhapatnam"])
    assert "latitude sixteen decimal zero degrees north" in text(products["port-kakinada"])


def test_every_port_that_is_due_gets_a_message_and_none_has_graphics(assessed, drafted):
    assessment = assessed(ARABIAN)
    messages = [e for e in drafted(assessment, "ahmedabad").values() if e.kind is Kind.PORT]
    due = {
        e.port.id: e.port
        for e in assessment.ports
        if e.message_due.value and e.port.centre == "ahmedabad"
    }
    assert {each.audience for each in messages} == {(f"port:{each}",) for each in due}
    assert not any(isinstance(b, Figure) for each in messages for b in each.document.blocks)
    unsignalled = [e for e in messages if due[e.name.removeprefix("port-")].system == "none"]
    assert unsignalled
    assert all("signal" not in text(each) and "at your port" in text(each) for each in unsignalled)


def test_a_strengthening_monsoon_is_markedly_squally_and_closes_the_coast(assessed, drafted):
    forecast = AreaForecast(
        area="kerala", wind_from_deg=250, wind_low_kt=30, wind_high_kt=33, widespread_rain=True,
        cause=Cause.MONSOON_STRENGTHENING, days=2,
    )  # fmt: skip
    products = drafted(assessed(forecasts=(forecast,)), "thiruvananthapuram")
    assert "Markedly squally weather is likely" in text(products["port-kochi"])
    assert_in_order(
        products["fisheries"],
        "next five days commencing from 1200 hrs IST on 25 October 2030",
        "Kerala coast:\nFrom Friday 25 October to Saturday 26 October: Squally weather",
        "from the west",
        "no warning for the Karnataka and Lakshadweep coasts",
        "signal No. III is hoisted at .*Kochi",
        "not to go out to sea along and off the Kerala coast",
    )
    assert "estimated" not in text(products["fisheries"])


def test_an_area_closed_by_hand_is_given_no_weather(assessed, drafted):
    closed = assessed(overrides=Overrides(areas=(AreaOverride("goa", 1, "swell"),)))
    warning = text(drafted(closed, "mumbai")["fisheries"])
    assert "On Friday 25 October: Unsafe for fishing." in warning
    assert "kmph" not in warning


def test_fishermen_are_kept_from_the_ports_under_danger_signals(near, drafted):
    advice = text(drafted(near)["fisheries"]).partition("not to come to these ports")[2]
    assert "Machilipatnam" in advice
    assert "Kalingapatnam" not in advice


def test_officials_get_the_sections_of_appendix_i_and_the_outlook_last(assessed, drafted):
    outlook = Overrides(stages=(StageOverride("bapatla", Stage.OUTLOOK, "test"),))
    system = replace(NEAR, impacts=(SALT_PANS,))
    assert_in_order(
        drafted(assessed(system, overrides=outlook))["four-stage"],
        "Cyclone Warning No. 1", r"\(red message\) for .*Bapatla", "Information on",
        "Further intensification", "Direction of movement", "Expected landfall area",
        "Expected time of landfall", "25.10.2030 0830 +14.5°N 82.0°E", RAIN, GALES, SURGE,
        "Sea condition", "Salt pans may flood", "Storm warning signals", "Fishermen", SHELTER,
        "AIR stations: Visakhapatnam", "Post-landfall outlook for Andhra Pradesh", "remain indoors",
    )  # fmt: skip


def test_rain_and_surge_that_were_not_given_are_left_out_with_a_notice(assessed, drafted):
    products = drafted(assessed(replace(NEAR, weather=())))
    for name in ("air", "air-news", "four-stage", "press"):
        assert not re.search(r"\b(rain|surge)", text(products[name]), re.IGNORECASE)
        notices = " ".join(map(str, products[name].notices))
        assert "No rainfall warning" in notices
        assert "No storm surge warning" in notices


def test_new_delhi_warns_only_the_districts_that_no_centre_does(near, drafted, geography):
    audience = drafted(near, "delhi")["four-stage"].audience
    assert {geography.districts[e.removeprefix("district:")].centre for e in audience} == {None}


def test_a_partial_dewarning_goes_to_officials_and_not_on_air(near, assessed, drafted):
    released = Overrides(stages=(StageOverride("nellore", Stage.NONE, "test"),))
    products = drafted(assessed(NEAR, after=near, overrides=released))
    assert products["dewarning"].audience == ("district:nellore",)
    assert "No further" not in text(products["dewarning"])
    assert "heavy rain are no longer" not in text(products["dewarning"])
    for name in ("air", "air-news"):
        assert "Dewarning" not in text(products[name])
    assert "Nellore" not in text(products["air"]).splitlines()[-1]


def test_the_air_dewarning_is_the_last_of_the_same_series(near, assessed, drafted):
    register = Register().after(drafted(near).values())
    products = drafted(assessed(after=near), register=register)
    assert_in_order(
        products["air"],
        "Cyclone Bulletin No. 2",
        "Cyclone Dewarning for .*Krishna",
        "Storm surge, gales and heavy rain are no longer likely",
        "No further",
    )
    assert_in_order(products["air-news"], "No. 2", "Dewarning", "No further")
    assert "Lower signal" in text(products["port-machilipatnam"])
    assert "four-stage" not in products


def test_the_news_is_composed_to_150_words_and_never_cut(near, drafted):
    def news(words):
        return drafted(near, remarks={"visakhapatnam/air-news": "word " * words})["air-news"]

    for words in (0, 15, 35):
        assert len(text(news(words)).split()) <= 150
        assert text(news(words)).count("word") == words
        assert_in_order(news(words), "English, Hindi and Telugu", "14.5°N", "kmph", "5.0 m", "X")
    assert text(news(200)).count("word") == 200
    assert [each.rule for each in news(200).notices if each.level is Level.BREACH] == ["9.4.6"]


def test_new_delhi_reports_a_distant_system_in_general_terms(assessed, drafted):
    products = drafted(assessed(FAR), "delhi")
    assert set(products) == {"air-news", "press"}
    assert "Cyclone Warning" not in text(products["air-news"]) + text(products["press"])


def test_the_press_bulletin_just_after_landfall_is_special(assessed, drafted):
    inland = advisory((-6, 15.3, 81.0, 70), (0, 16.2, 80.2, 55), (12, 17.2, 79.2, 30))
    assert_in_order(drafted(assessed(inland))["press"], "Special Press Bulletin", "It crossed")


def test_registered_users_hear_of_their_own_districts_only(assessed, drafted):
    listed = (
        RegisteredUser("Rail | Div.", "visakhapatnam", ("krishna",)),
        RegisteredUser("Rail / Div", "visakhapatnam", ("bapatla",)),
        RegisteredUser("Far away", "visakhapatnam", ("srikakulam",), wind_kmph=120),
    )
    products = drafted(assessed(NEAR, users=listed))
    first, second = (e for e in products.values() if e.kind is Kind.REGISTERED_USER)
    assert_in_order(first, r"To Rail \| Div\.", "Gales .* in Krishna district")
    assert_in_order(second, "To Rail / Div", "Gales .* in Bapatla district")
    assert "in Krishna district" not in text(second)


def test_each_of_two_systems_has_its_own_bulletins(assessed, drafted):
    both = assessed(NEAR, ARABIAN)
    assert "Akvan" not in text(drafted(both)["air"])
    assert "Murasu" not in text(drafted(both, "ahmedabad")["air-2"])
    assert {"press", "press-2"} <= set(drafted(both, "delhi"))


def test_the_public_products_are_translated_and_flag_quoted_text(assessed, drafted):
    products = drafted(assessed(replace(NEAR, impacts=(SALT_PANS,))), languages=("en", "te"))
    translated = {each.kind for each in products.values() if each.language == "te"}
    assert translated == {Kind.FISHERIES, Kind.FOUR_STAGE, Kind.AIR, Kind.AIR_NEWS}
    assert "[English: Salt pans may flood.]" in text(products["four-stage.te"])
    assert products["air.te"].serial == products["air"].serial


@pytest.mark.parametrize(
    "system",
    [
        advisory((0, 15.0, 81.5, 50)),
        advisory((0, 19.5, 87.5, 25), (24, 21.5, 85.0, 25), name=None),
        advisory((0, 12.0, 52.0, 60), (24, 12.0, 48.0, 60)),
        advisory((-12, 20.0, 87.0, 60), (0, 22.0, 84.0, 35), (24, 24.0, 81.0, 15)),
        advisory((0, 10.0, 94.5, 12), (48, 12.5, 91.5, 45), name=None),
        replace(NEAR, final=True),
    ],
    ids=["no forecast", "unnamed depression", "far away", "inland", "low", "final"],
)
def test_no_sentence_is_broken(system, near, assessed, drafted, geography):
    assessment = assessed(system, after=near)
    for centre in geography.centres:
        for product in drafted(assessment, centre).values():
            broken = (
                r"None|[{}%|#@]|\.\.|\w \.|, ?,|\bfor districts|: *\n\n|^[a-z]|\(\w+\) .*\n(\(|\Z)"
            )
            assert not re.search(broken, text(product), re.MULTILINE), text(product)


def test_stages_left_standing_are_dewarned_although_no_system_is_known(
    geography, rulebook, drafted
):
    standing = InForce(stages={"krishna": Stage.ALERT})
    products = drafted(assess(Situation(time=START), geography, rulebook, standing))
    for name in ("dewarning", "air", "air-news", "press"):
        assert "Cyclone Dewarning for Krishna district." in text(products[name])


def test_air_is_asked_to_repeat_half_hourly_within_200_km(near, drafted):
    assert "at half-hourly intervals" in text(drafted(near)["air"])


def test_the_catalogue_holds_every_english_word_of_a_translated_product(
    near, assessed, drafted, geography, home
):
    def masked(english):
        return re.sub(r"%\(\w+\)s|[A-Za-z]", lambda m: m[0] if m[0][1:] else "అ", english)

    catalogue = extract(geography)
    for each in filter(lambda message: message.id, catalogue):
        each.string = tuple(map(masked, each.id)) if each.pluralizable else masked(each.id)
    (home / "resources/translations").mkdir(parents=True)
    with (home / "resources/translations/te.po").open("wb") as file:
        write_po(file, catalogue)
    kept = r"\[English: .*?\]|Murasu|°[NE]|\b[IVX]+\b|\([iv]+\)"
    for assessment in (near, assessed(after=near)):
        products = drafted(assessment, languages=("en", "te"))
        for name in (name for name in products if name.endswith(".te")):
            assert not re.findall("[A-Za-z]+", re.sub(kept, "", text(products[name]))), name
            figures = [re.findall(r"\d+", text(products[each])) for each in (name, name[:-3])]
            assert figures[0] == figures[1]
