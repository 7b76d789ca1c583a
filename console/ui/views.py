"""The view of each step. None is built, or even imported, until the forecaster goes to it."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtWidgets import QWidget

from console.ui.advisory.view import AdvisoryView
from console.ui.steps import Step
from console.ui.theme import Theme
from console.ui.work.state import Work
from models.product import Product
from models.store.records import Orders

if TYPE_CHECKING:
    from console.ui.board import BoardWindow
    from console.ui.check import CheckView
    from console.ui.decisions.view import DecisionsView
    from console.ui.drafts.output import Output
    from console.ui.drafts.view import DraftsView
    from console.ui.records import RecordsView
    from console.ui.window import Window


class Views:
    def __init__(self, window: "Window") -> None:
        self._window = window
        self.advisory: AdvisoryView | None = None
        self.decisions: DecisionsView | None = None
        self.drafts: DraftsView | None = None
        self.check: CheckView | None = None
        self.records: RecordsView | None = None
        self.board: BoardWindow | None = None

    def builders(self) -> dict[Step, Callable[[], QWidget]]:
        makers = (self._advisory, self._decisions, self._drafts, self._check, self._records)
        return dict(zip(Step, makers, strict=True))

    def set_theme(self, theme: Theme) -> None:
        for view in (
            self.advisory,
            self.decisions,
            self.drafts,
            self.check,
            self.records,
            self.board,
        ):
            if view:
                view.set_theme(theme)

    def output(self) -> "Output":
        from console.ui.drafts.output import Output

        window = self._window
        return window.findChild(Output) or Output(window, window.session, window.banners)

    def product_on_show(self) -> Product | None:
        return self.drafts.product if self.drafts else None

    def open_product(self, key: str) -> None:
        self._window.steps.go_to(Step.DRAFTS)
        if self.drafts:
            self.drafts.go_to(key)

    def print(self) -> None:
        """From another step it only turns to the drafts, to choose what to print."""
        if self.drafts and self._window.steps.current is Step.DRAFTS:
            self.drafts.print()
        else:
            self._window.steps.go_to(Step.DRAFTS)

    def open_board(self) -> None:
        """Full screen on another monitor, if there is one."""
        from console.ui.board import BoardWindow

        window = self._window
        if desk := window.session.desk:
            self.board = self.board or BoardWindow(desk, window.session.centre.id, window.theme)
            other = [s for s in window.screen().virtualSiblings() if s is not window.screen()]
            if other:
                self.board.setGeometry(other[0].geometry())
                self.board.showFullScreen()
            else:
                self.board.show()
            self.board.raise_()

    def refresh_records(self) -> None:
        if self.records:
            self.records.refresh()

    def _advisory(self) -> QWidget:
        window = self._window
        self.advisory = AdvisoryView(window.session, window.inbox, window.chart, window.theme)
        self.advisory.warned.connect(lambda text: window.banners.tell("weather", text))
        window.remember_layout("advisory", self.advisory.splitter)
        window.remember_layout("source", self.advisory.source)
        return self.advisory

    def _decisions(self) -> QWidget:
        from console.ui.decisions.view import DecisionsView

        window = self._window
        view = self.decisions = DecisionsView(window.session, window.theme)
        view.place_picked.connect(window.chart.focus_on)
        window.chart.place_picked.connect(lambda kind, id: view.go_to((kind, id)))
        return view

    def _drafts(self) -> QWidget:
        from console.ui.drafts.view import DraftsView

        window = self._window
        self.drafts = DraftsView(window.session, self.output(), window.theme)
        self.drafts.additions.map_wanted.connect(lambda: window.steps.show_map(True))
        self.drafts.messages.picked.connect(window.plotting.show_drawing)
        window.remember_layout("drafts", self.drafts)
        return self.drafts

    def _check(self) -> QWidget:
        from console.ui.check import CheckView

        self.check = CheckView(self._window.session, self._window.theme)
        self.check.product_wanted.connect(self.open_product)
        return self.check

    def _records(self) -> QWidget:
        """Its tab cannot be chosen until the desk is open."""
        from console.ui.records import RecordsView

        window = self._window
        assert window.session.desk
        self.records = RecordsView(window.session.desk, window.session.centre.id, window.theme)
        window.signing.person_changed.connect(self.records.set_person)
        self.records.signed_in.connect(window.signing.announce)
        self.records.correction_wanted.connect(self._correct)
        return self.records

    def _correct(self, orders: Orders) -> None:
        self._window.session.change("opening the correction", Work.of(orders))
        self._window.steps.go_to(Step.ADVISORY)
        text = "The issued set is open for correction. Mend what was wrong, and issue it."
        self._window.banners.tell("issued", text)
