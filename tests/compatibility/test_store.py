"""A store and unissued work of the first release, whose hazards are prose."""

import sqlite3
from contextlib import closing
from dataclasses import replace

import pytest

from console.desk.service import Desk
from console.desk.values import Approval
from console.ui.work.bench import RecoveryFile
from forms.cap import codec as cap
from forms.intake import read_file
from models.product import Kind
from models.settings import Settings
from models.signals import Signal
from models.store.records import Correction, Orders
from models.weather import Hazard, Surge, WindRange
from tests.builders import stormdesk
from tests.compatibility.files import ADVISORY, VERSION_1, install, told, unzipped
from tests.desks import CENTRE, OFFICER, Clock, assert_gapless, storm_orders


@pytest.fixture
def desk(home):
    with closing(sqlite3.connect(home / "practice.sqlite")) as database:
        database.executescript(unzipped(VERSION_1 / "store.zip")["practice.sql"].decode())
    with closing(Desk(Settings(centre=CENTRE), Clock())) as desk:
        yield desk


def issue(desk, draft):
    return desk.issuing.issue(draft, Approval(officer=OFFICER))


def named(products, name):
    return next(each for each in products if (each.name, each.language) == (name, "en"))


def amounts(advisory, hazard):
    return {each.amount: each.districts for each in advisory.weather if each.hazard is hazard}


def test_the_book_verifies_and_the_archive_shows_what_was_issued(desk):
    assert stormdesk("log", "--verify").returncode == 0
    warning = named(desk.archive.products(), "four-stage")
    assert b"may flood low ground in Kakinada" in desk.archive.files(warning.id)[".txt"]


def test_stored_prose_opens_as_rows_and_nothing_is_dropped(desk):
    (advisory,) = desk.archive.orders(1).situation.systems
    assert {each.hazard for each in advisory.weather} == set(Hazard) - {Hazard.FLOOD}
    assert amounts(advisory, Hazard.WIND) == {WindRange(70, 80, 90): ("eluru",)}
    assert [each.text for each in advisory.unread] == ["Gusty on the ghat roads."]
    assert (len(advisory.excerpts), len(advisory.impacts)) == (7, 1)
    assert (advisory.hazards.wave_height_m, "kakinada" in advisory.stage.districts) == (7, True)


def test_the_same_orders_are_not_issued_twice_across_the_upgrade(desk):
    orders = Orders(centre=CENTRE, situation=read_file(ADVISORY))
    assert issue(desk, desk.drafts.draft(orders)).repeated


def test_the_last_set_can_be_corrected(desk):
    old = named(desk.archive.products(), "four-stage")
    orders = replace(desk.archive.orders(1), correction=Correction(1, "Wrong wind."))
    new = named(issue(desk, desk.drafts.draft(orders)).products, "four-stage")
    text = desk.archive.files(new.id)[".txt"].decode()
    assert (new.serial, new.refers_to) == (2, old.id)
    assert all(words in text for words in ("CORRECTION to No. 1", "1.0-1.5 m", "70-80 kmph"))
    assert desk.book.verify() == ()


@pytest.mark.parametrize("name", ["press", "cap-cyclone", "navtex-ob-coastal"])
def test_a_message_of_the_last_set_can_be_cancelled(desk, name):
    old = named(desk.archive.products(), name)
    receipt = issue(desk, desk.drafts.cancellation(old.id, "Sent in error."))
    assert [each.refers_to for each in receipt.products] == [old.id]
    assert desk.book.verify() == ()


def test_a_faulty_template_does_not_stop_a_navtex_cancellation(desk):
    install("templates/cancellation_navtex.j2", "{{ retired }}")
    old = named(desk.archive.products(), "navtex-ob-coastal")
    assert told(desk.drafts.cancellation(old.id, "In error.").products, "cancellation_navtex.j2")


def test_the_next_bulletin_carries_on_the_numbers_and_the_cap_chains(desk):
    before = desk.archive.products()
    (later,), (stated,) = storm_orders(3).situation.systems, read_file(ADVISORY).systems
    situation = replace(
        storm_orders(3).situation, systems=(replace(stated, fixes=later.fixes, past=later.past),)
    )
    after = issue(desk, desk.drafts.draft(Orders(centre=CENTRE, situation=situation))).products
    assert named(after, "four-stage").serial == 2
    old, new = (named(each, "navtex-ob-coastal").navtex for each in (before, after))
    assert new.number == old.number + 1
    for first in (each for each in before if each.kind is Kind.CAP):
        alert = cap.read(desk.archive.files(named(after, first.name).id)[".xml"])
        assert first.alert.identifier in [each.identifier for each in alert.references]
    assert_gapless(desk.archive.products())
    assert desk.book.verify() == ()


def test_unissued_work_is_recovered_with_its_typed_figures():
    file = RecoveryFile("practice", CENTRE)
    file.path.parent.mkdir()
    file.path.write_bytes((VERSION_1 / "recovery.json").read_bytes())
    kept = file.read()
    orders = kept.work.orders
    assert kept.unissued
    assert amounts(orders.situation.systems[0], Hazard.SURGE) == {Surge(2, 3): ("kakinada",)}
    assert orders.overrides.signals[0].signal is Signal.DANGER_LEFT
    assert orders.remarks == {"visakhapatnam/fisheries": "The harbour is shut."}
    file.write(kept)
    assert file.read() == kept
