"""Whole cycles, from a bulletin's arrival to its issue."""

from PySide6.QtTest import QTest

from console.desk.service import Desk
from console.desk.values import Approval
from console.ui.entry import FormDialog
from console.ui.records import ApprovalDialog
from console.ui.steps import Step
from models.signals import Signal
from models.store.records import Act
from tests.bulletins import FULL, HOURLY, LAST
from tests.consoles import (
    PATIENCE_MS,
    box,
    click,
    click_cell,
    click_tab,
    drop,
    filling,
    news,
    paste,
    press,
    type_in_cell,
    type_over,
)


def approving(qtbot):
    def answer(dialog):
        qtbot.waitUntil(dialog.confirm.isEnabled)
        press(dialog, "Return")

    return answer


def read_draft(window, name):
    drafts = window.views.drafts
    click_cell(drafts.messages, lambda sheet: sheet.product.name == name)
    return drafts.preview.text.toPlainText()


def test_overruled_port_is_in_every_draft_and_on_the_board_once_issued(
    open_console, settle, dialogs, qtbot, shared
):
    window = open_console()
    paste(window, (shared / "samples/imd/arnab-national-11.txt").read_text(encoding="utf-8"))
    settle(window)
    assert (window.views.advisory.source.text.toPlainText()).count("NATIONAL BULLETIN NO. 11")
    click(window, "Decisions")
    click_cell(window.views.decisions.table, lambda line: line.name == "Kakinada")
    dialogs.expect(FormDialog, filling(Signal="7", Reason="Radar has it closer"))
    click(window, "Overrule")
    click(settle(window), "Drafts")
    assert "Hoist signal number seven (D VII)" in read_draft(window, "port-kakinada")
    for name in ("fisheries", "air"):
        (sentence,) = [
            line
            for line in read_draft(window, name).split(".")
            if "seven" in line.lower() or "VII" in line
        ]
        assert "Kakinada" in sentence

    press(window, "Ctrl+B")
    board = window.views.board.face
    qtbot.waitUntil(lambda: "No signal is hoisted" in board.accessibleDescription())
    dialogs.expect(ApprovalDialog, approving(qtbot))
    click(window, "Check and issue")
    qtbot.waitUntil(
        lambda: "Kakinada: Danger VII" in board.accessibleDescription(), timeout=PATIENCE_MS
    )
    qtbot.waitUntil(lambda: "to telephone" in window.bar.waiting.text(), timeout=PATIENCE_MS)
    (entry,) = window.session.desk.book.entries(act=Act.ISSUE)
    assert "Radar has it closer" in entry.text


def test_dropped_bulletin_is_issued_in_five_actions_and_only_once(
    open_console, settle, dialogs, qtbot, depression
):
    window = open_console()
    drop(window, depression)
    qtbot.waitUntil(lambda: bool(window.session.work.sources), timeout=PATIENCE_MS)
    dialogs.expect(ApprovalDialog, approving(qtbot))
    for step in (Step.DECISIONS, Step.DRAFTS, Step.CHECK):  # sooner than the drafts are ready
        press(window, "Ctrl+Return")
        assert window.steps.current is step
    qtbot.waitUntil(lambda: "Set 1 is issued" in news(window), timeout=PATIENCE_MS)
    press(settle(window), "F9")
    assert window.views.check.verdict.text() == "Issued as set 1"
    assert {
        sheet.product.serial for sheet in window.session.sheets if sheet.product.kind == "port"
    } == {1}

    dialogs.expect(FormDialog, filling(What="The wind was understated."))
    click(window, "Correct set 1")
    press(settle(window), "Ctrl+3")
    assert "CORRECTION to No. 1: The wind was understated." in read_draft(window, "fisheries")
    click_tab(window.views.drafts.preview.tabBar(), "Changes")
    assert "Fisheries Warning No. 12" in window.views.drafts.preview.changes.toPlainText()


def test_breach_is_flagged_and_undo_takes_it_back(open_console, settle, dialogs, depression):
    window = open_console(depression)
    press(window, "Ctrl+2")
    table = window.views.decisions.table
    click_cell(table, lambda line: line.name == "Kakinada")
    proposed = table.current.level

    def without_a_reason_at_first(dialog):
        type_over(box(dialog, "Signal"), "10")
        press(dialog, "Return")
        assert "Reason" in dialog.complaint.text()
        filling(Reason="To be safe")(dialog)

    dialogs.expect(FormDialog, without_a_reason_at_first)
    press(table, "Return")
    assert "6.8.1" in news(settle(window))
    assert table.current.level is Signal.GREAT_DANGER_OVER
    press(window, "F9")
    assert window.views.check.verdict.text() == "An override is against the SOP"
    press(window, "Ctrl+Z")
    assert "6.8.1" not in news(settle(window))
    assert table.current.level is proposed
    assert "Undone: overruling Kakinada" in news(window)


def test_remark_in_conflict_stops_the_issue_until_it_is_confirmed(
    open_console, settle, dialogs, qtbot, depression
):
    window = open_console(depression)
    press(window, "Ctrl+3")
    read_draft(window, "fisheries")
    remark = window.views.drafts.additions.remark
    remark.setFocus()
    QTest.keyClicks(remark, "Haul up the boats.")
    press(window, "Ctrl+1")
    track = box(window, "Track")
    type_in_cell(track, lambda fix: fix is track.rows[1], "Lat °N", "15.7")
    press(settle(window), "F9")
    press(window, "F9")
    assert window.views.check.verdict.text() == "1 remark in conflict"
    press(window, "Ctrl+3")
    assert "Haul up the boats." in read_draft(window, "fisheries")
    click(window, "It still holds")
    dialogs.expect(ApprovalDialog, lambda dialog: dialog.reject())
    press(window, "F9")
    qtbot.waitUntil(lambda: not dialogs.expected, timeout=PATIENCE_MS)


def test_finding_of_the_check_stands_on_its_draft_and_stops_the_quick_path(
    open_console, home, depression
):
    template = home / "resources/templates/public/fisheries.j2"
    template.parent.mkdir(parents=True)
    template.write_text("The depression lay centred near 11.1°N 81.1°E.", encoding="utf-8")
    window = open_console(depression)
    press(window, "F9")
    assert "finding" in window.views.check.verdict.text()
    notices = window.views.check.notices
    click_cell(notices, lambda told: told.key == "visakhapatnam/fisheries")
    press(notices, "Return")
    assert window.views.drafts.product.name == "fisheries"
    assert "Check: " in news(window.views.drafts)


def test_next_bulletin_offers_to_keep_the_overrides(open_console, settle, dialogs, depression):
    window = open_console(depression)
    dialogs.expect(FormDialog, filling(Signal="3", Reason="Swell"))
    window.chart.override_requested.emit("port", "krishnapatnam")
    paste(settle(window), "time,lat,lon,wind_kt\n2030-10-25T06:00Z,15.1,84,25")
    assert not settle(window).session.work.overrides
    click(window, "Keep overruling")
    assert list(window.session.work.overrides) == [("port", "krishnapatnam")]


def test_kept_override_gives_way_to_one_made_on_the_new_chart(
    open_console, settle, dialogs, depression
):
    window = open_console(depression)
    dialogs.expect(FormDialog, filling(Signal="3", Reason="Swell"))
    window.chart.override_requested.emit("port", "krishnapatnam")
    paste(settle(window), "time,lat,lon,wind_kt\n2030-10-25T06:00Z,15.1,84,25")
    dialogs.expect(FormDialog, filling(Signal="4", Reason="Deepening"))
    settle(window).chart.override_requested.emit("port", "krishnapatnam")
    click(settle(window), "Keep overruling")
    assert [each.reason for each in window.session.work.overrides.values()] == ["Deepening"]


def test_recovered_work_is_not_called_unissued_once_it_is_issued(
    open_console, settle, dialogs, qtbot, depression
):
    window = open_console()
    paste(window, depression.read_text())
    settle(window).close()
    window = open_console()
    assert "unissued" in news(window)
    dialogs.expect(ApprovalDialog, approving(qtbot))
    press(window, "F9")
    qtbot.waitUntil(lambda: "is issued" in news(window), timeout=PATIENCE_MS)
    assert "unissued" not in news(window)


def test_issue_at_another_workstation_is_followed(open_console, qtbot, depression):
    session = (window := open_console(depression)).session
    qtbot.waitUntil(lambda: bool(window.bar.due.text()), timeout=PATIENCE_MS)
    with Desk(session.settings) as other:
        other.issuing.issue_unseen(session.work.orders, Approval(officer="Duty Officer"))
    qtbot.waitUntil(lambda: bool(session.review and session.review.already), timeout=PATIENCE_MS)
    assert session.in_force.signals


def test_an_hourly_bulletin_in_the_window_builds_on_the_one_issued(open_console, settle):
    window = open_console(centre="chennai")
    paste(window, FULL)
    session = settle(window).session
    session.desk.issuing.issue_unseen(session.work.orders, Approval(officer="Asha"))
    paste(window, HOURLY)
    settle(window)
    (storm,) = session.assessment.storms
    assert (storm.name, storm.now.lon, storm.landfall.value.near) == ("Ketu", 82.6, "Sriharikota")
    paste(window, LAST.replace("Ketu", "Pinku"))
    settle(window)
    assert (session.fault, session.draft.products) == ("", ())
    paste(window, LAST)
    settle(window)
    assert [each.name for each in session.assessment.ended] == ["Ketu"]
