import hashlib
from dataclasses import replace

import capvalidator
import pytest
import shapely
from pydantic import ValidationError

from forms.cap.codec import read
from forms.cap.drafting import draft
from forms.cap.validator import faults
from models.advisory import Stage
from models.decision import Overrides, StageOverride
from models.drawing import Circle, Drawing
from models.errors import InputError
from models.settings import Settings
from models.situation import AreaForecast, Situation
from resources import SHIPPED
from rules.assess import assess
from tests.builders import START, advisory
from tests.forms.cap.cases import WEATHER, alerts, occasion, place_ids, towards_kakinada


@pytest.fixture(scope="module")
def assessment(geography, rulebook):
    return assess(Situation.of(towards_kakinada(weather=WEATHER)), geography, rulebook)


@pytest.fixture
def at(assessment, geography, rulebook):
    """The occasion of that storm, or of another situation."""

    def build(situation=None, overrides=None, **changes):
        assessed = assessment
        if situation or overrides:
            situation = situation or assessment.situation
            assessed = assess(situation, geography, rulebook, overrides=overrides or Overrides())
        return occasion(assessed, geography, rulebook, **changes)

    return build


def block_of(alert, place):
    return next(info for info in alert.infos if place in place_ids(info))


@pytest.mark.parametrize("profile", ["idms", "oasis"])
def test_all_six_events_are_valid_cap_and_the_cyclone_comes_first(at, profile):
    settings = Settings(cap={"profile": profile, "max_vertices": 30})
    files = [each.files[".xml"] for each in draft(at(settings=settings, languages=("en", "te")))]
    events = [read(file).infos[0].event for file in files]
    assert events == ["Cyclone", "Storm Surge", "Rainfall", "Fisherman", "Sea State", "Squall"]
    for file in files:
        assert capvalidator.check_schema(file).passed
        assert faults(read(file), settings.cap) == ()


def test_each_warned_district_is_alerted_once_by_one_centre_with_its_own_stage(at, assessment):
    told = [
        (place, info.parameter("Stage"), info.parameter("Colour"))
        for centre in at().geography.centres
        if (alert := alerts(at(centre=centre)).get("cap-cyclone"))
        for info in alert.infos
        for place in place_ids(info)
    ]
    warned = [each for each in assessment.districts if each.stage.value]
    assert any(each.district.centre is None for each in warned)
    assert len(told) == len(warned)
    assert set(told) == {(each.district.id, each.stage.value.term, each.colour) for each in warned}


def test_the_area_is_where_people_are_and_not_where_the_storm_is(at):
    info = block_of(alerts(at())["cap-cyclone"], "kakinada")
    area = shapely.union_all([shapely.Polygon(r) for each in info.areas for r in each.polygons])
    assert area.contains(shapely.Point(16.96, 82.24))
    assert not area.contains(shapely.Point(15.2, 84.5))


def test_the_facts_stand_in_parameters_and_in_words(at):
    alert = alerts(at())["cap-cyclone"]
    info = block_of(alert, "kakinada")
    assert alert.incidents == ("Murasu",)
    assert info.parameter("AnalysisTime") == "2030-10-25T08:30:00+05:30"
    assert info.parameter("Position") == "15.2,84.5"
    assert info.parameter("Category") == "VSCS"
    assert info.parameter("Subcategory") == "Very Severe Cyclonic Storm"
    assert info.parameter("LandfallCoast") == "Andhra Pradesh"
    assert "15.2°N 84.5°E" in info.description
    assert "Murasu" in info.headline


def test_severity_follows_the_colour_and_the_gravest_block_comes_first(at):
    stages = {"nellore": Stage.WATCH, "prakasam": Stage.ALERT, "bapatla": Stage.OUTLOOK}
    overrides = Overrides(stages=tuple(StageOverride(*each, "test") for each in stages.items()))
    alert = alerts(at(overrides=overrides))["cap-cyclone"]
    watch, yellow, red = (block_of(alert, district) for district in stages)
    assert (red.severity, red.parameter("WarningCategory")) == ("Extreme", "Warning (Take Action)")
    assert (yellow.severity, yellow.responses) == ("Moderate", ("Prepare",))
    # TEC's "Likely" is 25 to 50%, which CAP calls Possible.
    assert (watch.parameter("Probability"), watch.certainty) == ("Likely", "Possible")
    assert alert.infos.index(red) < alert.infos.index(yellow) < alert.infos.index(watch)


def test_only_the_coast_is_told_to_evacuate(at):
    alert = alerts(at())["cap-cyclone"]
    assert block_of(alert, "kakinada").responses == ("Evacuate",)
    assert block_of(alert, "eluru").responses == ("Shelter",)


def test_the_enclosed_track_has_its_sha1_digest(at):
    (resource,) = alerts(at())["cap-cyclone"].infos[0].resources
    assert resource.digest == hashlib.sha1(resource.content).hexdigest()
    assert resource.size_bytes == len(resource.content)
    assert b"2030-10-25T08:30:00+05:30,15.2,84.5,85,VSCS" in resource.content
    bare = alerts(at(settings=Settings(cap={"attach_track": False})))["cap-cyclone"]
    assert bare.infos[0].resources == ()


def test_rain_and_surge_carry_the_bulletins_own_terms(at):
    drafted = alerts(at())
    (rain,), surge = drafted["cap-rainfall"].infos, block_of(drafted["cap-surge"], "kakinada")
    told = [rain.parameter(name) for name in ("Subcategory", "Distribution", "Probability")]
    assert told == ["Extremely Heavy", "Isolated places", "Very Likely"]
    assert "Heavy rain at many places. Extremely heavy rain at isolated" in rain.description
    assert (surge.parameter("SurgeMetres"), surge.severity) == ("3.0", "Extreme")
    assert all("eluru" not in place_ids(info) for info in drafted["cap-surge"].infos)


def test_rain_and_surge_are_never_invented(at):
    assert not {"cap-rainfall", "cap-surge"} & set(alerts(at(Situation.of(towards_kakinada()))))


def test_an_unaffected_centre_and_a_calm_day_get_no_alert(at):
    assert alerts(at(centre="ahmedabad")) == {}
    assert alerts(at(Situation(time=START))) == {}


def test_only_the_sea_area_centres_alert_for_the_open_sea(at):
    assert block_of(alerts(at(centre="kolkata"))["cap-fishermen"], "westcentral-bay-of-bengal")
    own = {place for info in alerts(at())["cap-fishermen"].infos for place in place_ids(info)}
    assert own == {"north-andhra-pradesh", "south-andhra-pradesh"}
    assert "cap-fishermen" not in alerts(at(centre="delhi"))


def test_high_waves_without_a_system_warn_fishermen_but_of_no_squall(at):
    swell = AreaForecast(
        area="kerala", wind_from_deg=250, wind_low_kt=10, wind_high_kt=15, wave_high_m=4.5, days=2
    )
    drafted = alerts(at(Situation(time=START, forecasts=(swell,)), centre="thiruvananthapuram"))
    assert list(drafted) == ["cap-fishermen", "cap-sea-state"]
    assert drafted["cap-sea-state"].infos[0].parameter("Subcategory") == "Rough to Very Rough"
    assert "Kerala coast, 25-26 Oct" in drafted["cap-fishermen"].infos[0].headline


def test_two_systems_on_one_coast_get_an_alert_each(at):
    other = advisory((0, 13, 83, 50), (24, 13.9, 80.1, 55), (36, 14, 78, 20), name=None)
    drafted = alerts(at(Situation.of(towards_kakinada(), other)))
    assert block_of(drafted["cap-cyclone"], "kakinada").parameter("Name") == "Murasu"
    assert block_of(drafted["cap-cyclone-2"], "tirupati").parameter("Position") == "13.0,83.0"
    assert len({each.identifier for each in drafted.values()}) == len(drafted)


def test_a_system_with_no_forecast_is_alerted_without_a_landfall(at):
    alert = alerts(at(Situation.of(advisory((0, 16.6, 82.6, 60)))))["cap-cyclone"]
    assert block_of(alert, "kakinada").parameter("LandfallTime") is None


@pytest.mark.parametrize(
    ("mode", "officer", "status"),
    [("practice", "Duty Officer", "Exercise"), ("live", None, "Draft"), ("live", "Duty", "Actual")],
)
def test_only_an_approved_live_alert_is_actual(at, mode, officer, status):
    alert = alerts(at(settings=Settings(mode=mode), officer=officer))["cap-cyclone"]
    assert alert.status == status
    assert alert.infos[0].headline.startswith("EXERCISE") == (mode == "practice")


@pytest.mark.parametrize(
    ("profile", "codes"), [("idms", ["en-US", "TL", "TN"]), ("oasis", ["en-IN", "te-IN", "ta-IN"])]
)
def test_each_profile_has_its_own_language_codes(at, profile, codes):
    drafted = alerts(at(settings=Settings(cap={"profile": profile}), languages=("en", "te", "ta")))
    assert [info.language for info in drafted["cap-rainfall"].infos] == codes


def test_restricted_and_private_alerts_name_their_readers(at):
    restricted = Settings(cap={"scope": "restricted", "restriction": "Collectors"})
    private = Settings(cap={"scope": "private", "addresses": ["NDRF", "Coast Guard"]})
    first, second = (alerts(at(settings=each))["cap-surge"] for each in (restricted, private))
    assert (first.scope, first.restriction) == ("Restricted", "Collectors")
    assert (second.scope, second.addresses) == ("Private", ("NDRF", "Coast Guard"))


@pytest.mark.parametrize(
    "cap",
    [
        {"scope": "restricted"},
        {"scope": "private"},
        {"restriction": "Collectors"},
        {"profile": "idms", "addresses": ["AP"]},
        {"sender": "IMD Chennai"},
    ],
)
def test_settings_that_would_make_an_invalid_alert_are_refused(cap):
    with pytest.raises(ValidationError):
        Settings(cap=cap)


def test_an_lgd_code_is_sent_only_where_the_centre_has_entered_one(at, home):
    own = home / "resources/cap/vocabulary.toml"
    own.parent.mkdir(parents=True)
    shipped = (SHIPPED / "cap/vocabulary.toml").read_text(encoding="utf-8")
    own.write_text(shipped.replace("[lgd_codes]", "[lgd_codes]\nkrishna = 510"), encoding="utf-8")
    areas = [area for info in alerts(at())["cap-cyclone"].infos for area in info.areas]
    codes = [(a.description, c.value) for a in areas for c in a.geocodes if "LGD" in c.name]
    assert codes == [("Krishna, Andhra Pradesh", "510")]


def test_a_drawing_replaces_the_gravest_blocks_area_and_is_made_valid(at):
    triangle = ((16.5, 82.0), (16.5, 82.5), (17.0, 82.3))
    bow_tie = ((16.0, 81.0), (16.4, 81.4), (16.0, 81.4), (16.4, 81.0))
    drawing = Drawing(polygons=(triangle, bow_tie), circles=(Circle(16.96, 82.24, 20),))
    alert = alerts(at(drawings={"visakhapatnam/cap-cyclone": drawing}))["cap-cyclone"]
    (area,) = alert.infos[0].areas
    assert (area.polygons[0], area.circles) == ((*triangle, triangle[0]), drawing.circles)
    mended = shapely.union_all([shapely.Polygon(ring) for ring in area.polygons[1:]])
    assert mended.covers(shapely.MultiPoint(bow_tie))
    assert (area.geocodes, faults(alert)) == ((), ())
    assert alert.infos[1:] == alerts(at())["cap-cyclone"].infos[1:]


@pytest.mark.parametrize(
    "drawing",
    [
        Drawing(),
        Drawing(polygons=(((16, 82), (17, 83)),)),
        Drawing(polygons=(((16, 82), (195, 83), (17, 84)),)),
        Drawing(circles=(Circle(16, 82, 0),)),
    ],
)
def test_a_drawing_that_encloses_nothing_is_refused(at, drawing):
    with pytest.raises(InputError, match="drawn"):
        alerts(at(drawings={"visakhapatnam/cap-cyclone": drawing}))


def test_typed_text_stays_plain_text(at):
    storm = replace(towards_kakinada(), name='A\n"B" <i>&')
    remarks = {"visakhapatnam/cap-cyclone": "</description>\n=1+1\x07"}
    alert = alerts(at(Situation.of(storm), remarks=remarks))["cap-cyclone"]
    assert "Remarks: </description> =1+1" in alert.infos[0].description
    assert alert.infos[0].headline.endswith("shelter.")
    assert faults(alert) == ()


def test_the_same_input_gives_the_same_bytes(at):
    assert [each.files for each in draft(at())] == [each.files for each in draft(at())]
