from dataclasses import replace

import capvalidator
import pytest

from forms.cap.codec import read
from forms.cap.drafting import draft
from forms.cap.validator import chain_faults, faults
from forms.intake import read_steps
from models.advisory import Stage
from models.decision import Overrides, StageOverride
from models.in_force import InForce
from models.product import Register
from models.settings import Settings
from models.situation import Situation
from models.units import HOUR
from rules.assess import assess
from rules.carry import carry
from rules.replay import replay
from tests.builders import START
from tests.forms.cap.cases import WEATHER, occasion, place_ids, towards_kakinada


@pytest.fixture
def issue(geography, rulebook):
    """Issues a set on top of the earlier ones, and gives its products by name."""
    in_force, register = InForce(), Register()

    def issue(*systems, overrides=None, **changes):
        nonlocal in_force, register
        situation = Situation.of(*systems) if systems else Situation(time=START + 6 * HOUR)
        assessment = assess(situation, geography, rulebook, in_force, overrides or Overrides())
        drafted = list(
            draft(occasion(assessment, geography, rulebook, register=register, **changes))
        )
        in_force, register = carry(in_force, assessment), register.after(drafted)
        return {product.name: product for product in drafted}

    return issue


def alert(products, name="cap-cyclone"):
    return read(products[name].files[".xml"])


def test_an_update_refers_to_every_unexpired_message_and_to_no_other(issue):
    first, second, third, fourth = (alert(issue(towards_kakinada(at))) for at in (0, 6, 9, 15))
    assert (first.message_type, second.message_type) == ("Alert", "Update")
    assert third.references == (first.reference, second.reference)
    assert first.infos[0].expires <= fourth.sent
    assert fourth.references == (second.reference, third.reference)


def test_a_reference_repeats_the_time_exactly_as_it_was_sent(issue):
    issue(towards_kakinada())
    update = issue(towards_kakinada(6))["cap-cyclone"].files[".xml"].decode()
    identifier = "IMD-VOVZ-2030-10-25T11:30:00+05:30-cyclone-1"
    assert f">IMD-Visakhapatnam,{identifier},2030-10-25T11:30:00+05:30<" in update


def test_a_correction_within_the_same_second_has_an_identifier_of_its_own(issue):
    first, correction = alert(issue(towards_kakinada())), alert(issue(towards_kakinada()))
    assert first.sent == correction.sent
    assert first.identifier != correction.identifier
    assert correction.references == (first.reference,)


def test_a_late_issue_is_not_born_expired_and_still_refers_to_its_chain(issue):
    first = alert(issue(towards_kakinada()))
    late = alert(issue(towards_kakinada(6), issued=START + 40 * HOUR))
    assert (late.references, faults(late)) == ((first.reference,), ())


def test_a_dewarned_district_gets_an_all_clear_block_in_the_update(issue):
    issue(towards_kakinada())
    dewarning = Overrides(stages=(StageOverride("krishna", Stage.NONE, "test"),))
    update = alert(issue(towards_kakinada(6), overrides=dewarning))
    (block,) = (info for info in update.infos if "krishna" in place_ids(info))
    assert (update.message_type, block.responses) == ("Update", ("AllClear",))
    assert block is update.infos[-1]


@pytest.mark.parametrize("last", [[towards_kakinada(6, weather=WEATHER, final=True)], []])
def test_a_final_bulletin_or_a_system_no_longer_tracked_cancels_every_chain(issue, last):
    opened, ended = issue(towards_kakinada(weather=WEATHER)), issue(*last)
    assert list(ended) == list(opened)
    for name in ended:
        cancel = alert(ended, name)
        assert (cancel.message_type, cancel.references) == (
            "Cancel",
            (alert(opened, name).reference,),
        )
        assert {info.responses for info in cancel.infos} == {("AllClear",)}
    assert "kakinada" in place_ids(alert(ended).infos[0])
    assert alert(ended).incidents == ("Murasu",)
    assert issue() == {}


def test_cancelling_surge_before_landfall_is_pointed_out(issue):
    issue(towards_kakinada(weather=WEATHER))
    surge = issue(towards_kakinada(6))["cap-surge"]
    assert surge.alert.ends
    assert "cancelled before landfall" in surge.notices[0].text


def test_a_stage_declared_by_hand_with_no_system_is_alerted_and_then_cancelled(issue):
    declared = Overrides(stages=(StageOverride("krishna", Stage.ALERT, "test"),))
    assert place_ids(alert(issue(overrides=declared)).infos[0]) == {"krishna"}
    assert alert(issue()).message_type == "Cancel"


def test_a_depression_keeps_its_chain_when_it_is_named(issue):
    issue(replace(towards_kakinada(), name=None))
    assert alert(issue(towards_kakinada(6))).message_type == "Update"


@pytest.mark.parametrize(
    ("storm", "centre"),
    [
        ("dana-2024", "bhubaneswar"),
        ("nisarga-2020", "mumbai"),
        ("remal-2024", "kolkata"),
        ("nivar-2020", "chennai"),
        ("gulab-2021", "visakhapatnam"),
    ],
)
def test_a_real_storms_chains_are_valid_never_lapse_and_all_end(
    shared, geography, rulebook, storm, centre
):
    register, chains = Register(), {}
    for assessment in replay(read_steps(shared / f"tracks/{storm}.csv"), geography, rulebook):
        products = list(draft(occasion(assessment, geography, rulebook, centre, register=register)))
        register = register.after(products)
        for product in products:
            assert capvalidator.check_schema(product.files[".xml"]).passed
            message, chain = read(product.files[".xml"]), chains.setdefault(product.alert.chain, [])
            assert faults(message, Settings().cap) == ()
            if message.message_type != "Alert":
                assert chain[-1].unexpired(message.sent)
            chain.append(message)
    assert any("cyclone" in chain for chain in chains)
    assert chain_faults(each for chain in chains.values() for each in chain) == ()
    assert {(c[0].message_type, c[-1].message_type) for c in chains.values()} == {
        ("Alert", "Cancel")
    }
    assert register.alerts == ()
