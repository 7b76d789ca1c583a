"""The last step: all that the officer should know before signing, on one page."""

from collections import defaultdict
from collections.abc import Iterator

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from console.desk.values import Draft, Review
from console.ui.entry import FormDialog
from console.ui.fields import REQUIRED, attribute
from console.ui.notices import NoticeList, Told
from console.ui.session import Session
from console.ui.theme import Theme
from console.ui.widgets import Label, button, column, row, set_role
from console.ui.work.lines import lines_of
from console.ui.work.remarks import key_of
from console.ui.work.weather_sheet import entries_in_brief
from console.ui.work.words import capital, counted, some_of, utc
from models.errors import Level, Notice
from models.geography import NATIONAL_CENTRE
from models.store.records import Correction

_CHANGES_SHOWN = 9


class CheckView(QWidget):
    product_wanted = Signal(str)

    def __init__(self, session: Session, theme: Theme) -> None:
        super().__init__()
        self._session = session
        self.verdict, self._detail = Label(role="title", wrap=True), Label(wrap=True)
        self._changes = Label(wrap=True)
        self.notices = NoticeList("Findings, doubts and notes", "", theme)
        self.notices.activated.connect(self._open_product)
        self._correct = button("", self._toggle_correction)
        self._correction = Label(role="muted", wrap=True)
        correcting = row(self._correct, self._correction, grow=self._correction)
        parts = (self.verdict, self._detail, self._changes, self.notices, correcting)
        self.setLayout(column(*parts, grow=self.notices))
        self.setFocusProxy(self.notices)
        session.reviewed.connect(self._show)
        self._show()

    def set_theme(self, theme: Theme) -> None:
        self.notices.set_theme(theme)

    def _show(self) -> None:
        session = self._session
        draft, review = session.draft, session.review
        self._show_correction()
        if draft is None or review is None:
            self._say("Nothing can be issued" if session.fault else "Checking…", session.fault)
            self._changes.clear()
            self.notices.empty = ""
            self.notices.show_told(())
            return
        products = counted(len(session.sheets), "message")
        if issued := review.already:
            self._say(
                f"Issued as set {issued.id}",
                f"{products}, approved by {issued.officer} at {utc(issued.recorded)}. "
                "Any change now makes a new set.",
                "good",
            )
        elif session.conflicts:
            detail = "Open each with Enter or a double click, and keep or remove its remark."
            self._say(f"{counted(len(session.conflicts), 'remark')} in conflict", detail, "danger")
        elif review.objections:
            detail = "Mend each at its source, or give a reason as you approve. It is logged."
            self._say(
                f"The check has {counted(len(review.objections), 'finding')}", detail, "danger"
            )
        elif session.breaches:
            detail = (
                "The messages agree. Withdraw the override, or approve it as your own decision."
            )
            self._say("An override is against the SOP", detail, "danger")
        else:
            detail = f"{products} were read back, and agree with the decisions and each other."
            self._say("The check has found no fault", detail, "good")
        self._changes.setText(self._what_changes(draft))
        self._changes.setVisible(not issued)
        self.notices.empty = "There is nothing else to know."
        self.notices.show_told(self._sent() if issued else self._told(draft, review))

    def _say(self, verdict: str, detail: str, tone: str = "") -> None:
        self.verdict.setText(verdict)
        set_role(self.verdict, f"{tone}-title" if tone else "title")
        self._detail.setText(detail)

    def _what_changes(self, draft: Draft) -> str:
        own, told = self._session.centre.id, []
        for lines in lines_of(draft.assessment, self._session.geography).values():
            places = defaultdict(list)
            for line in lines:
                if line.changed and own in (line.centre, NATIONAL_CENTRE):
                    places[line.change].append(line.name)
            told += [f"{change}: {some_of(names)}." for change, names in places.items()]
        if more := told[_CHANGES_SHOWN:]:
            told[_CHANGES_SHOWN:] = [f"The Decisions step has {len(more)} more."]
        return "\n".join(told) or "It changes no signal, stage or fishermen's warning."

    def _sent(self) -> Iterator[Told]:
        for sheet in self._session.sheets:
            if sheet.product.language == "en":
                yield Told(Notice(sheet.product.title), f"No. {sheet.product.serial}", sheet.key)

    def _told(self, draft: Draft, review: Review) -> Iterator[Told]:
        by_path = {each.path(end): each for each in review.products for end in each.files}
        for objection in review.objections:
            product = by_path.get(objection.path or "")
            text = f"{product.title}: {objection.text}" if product else str(objection)
            key = key_of(product) if product else None
            yield Told(Notice(text, Level.BREACH), capital(objection.ground), key)
        for conflict in self._session.conflicts:
            text = f"The remark “{conflict.remark}” on {conflict.key}. {conflict.cause}"
            yield Told(Notice(text, Level.BREACH), "Conflict", conflict.key)
        every = lines_of(draft.assessment, self._session.geography).values()
        for line in (each for lines in every for each in lines if each.overruled):
            yield Told(Notice(f"{line.name}: {line.proposed}. {line.decision.reason}"), "Overruled")
        entered = entries_in_brief(
            self._session.work.orders.overrides.weather, self._session.geography
        )
        yield from (Told(Notice(text), "Entered") for text in entered)
        yield from map(Told, (*draft.notices, *draft.assessment.notices))
        # A notice that many products share is told once, and leads to the first.
        firsts = {n: each for each in reversed(review.products) for n in reversed(each.notices)}
        yield from (Told(notice, key=key_of(each)) for notice, each in reversed(firsts.items()))

    def _open_product(self) -> None:
        if (told := self.notices.current) and told.key:
            self.product_wanted.emit(told.key)

    def _show_correction(self) -> None:
        session = self._session
        last, correction = session.last_set, session.work.orders.correction
        again = last is not None and last.chart_time == session.work.situation.time
        done = bool(session.review and session.review.already)
        self._correct.setVisible(bool(correction and not done) or again)
        if correction and not done:
            self._correct.setText("It is not a correction")
            self._correction.setText(f"It corrects set {correction.set_id}: {correction.reason}")
        elif last and again:
            self._correct.setText(f"&Correct set {last.id}…")
            self._correction.setText("A correction tells its readers what was wrong.")
        else:
            self._correction.clear()

    def _toggle_correction(self) -> None:
        session = self._session

        def store(correction: Correction | None) -> None:
            session.change("the correction", session.work.with_orders(correction=correction))

        if session.work.orders.correction and not (session.review and session.review.already):
            store(None)
        elif last := session.last_set:
            fields = [attribute("What was wrong", "reason", REQUIRED)]
            about = "These words go into each corrected message. Mend the fact itself as well."
            title = f"Correct set {last.id}"
            blank = Correction(last.id, "")
            FormDialog(self, title, fields, blank, store, about=about, verb="Correct").ask()
