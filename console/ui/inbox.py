"""The ways in which a bulletin reaches the work: opened, dropped, pasted, typed or watched for."""

from collections.abc import Callable
from datetime import datetime
from functools import partial
from pathlib import Path

from PySide6.QtCore import QMimeData, QObject, QTimer, Signal
from PySide6.QtWidgets import QApplication, QFileDialog, QWidget

from console.ui.background import Background
from console.ui.banners import Banners
from console.ui.choice import TrackChoice
from console.ui.entry import FormDialog
from console.ui.fields import TIME, attribute
from console.ui.lapsed import LapsedOffer
from console.ui.session import Session
from console.ui.work.arrival import Arrival, examine, examine_file
from console.ui.work.state import Source
from forms.intake.watch import WatchedFolder
from models.errors import InputError
from models.situation import Situation
from rules.schedule import chart_for

_LOOK_MS = 2000
_ANALYSIS = "Choose the analysis. Earlier fixes are the past, and the next 120 hours the forecast."


class Inbox(QObject):
    """Whatever cannot be read is told in a banner, and the work stays as it was."""

    taken = Signal(int)  # the place of the system that came in

    def __init__(self, window: QWidget, session: Session, banners: Banners) -> None:
        super().__init__(window)
        self._window, self._session, self._banners = window, session, banners
        self._lapsed = LapsedOffer(self, session, banners)
        self.last: Arrival | None = None
        self.reading, self.looking = Background(self), Background(self, alone=True)
        self._watched: WatchedFolder | None = None
        self._timer = QTimer(self, interval=_LOOK_MS)
        self._timer.timeout.connect(self.look)

    @property
    def offers_choice(self) -> bool:
        return self.last is not None and self.last.source in self._session.work.sources

    def open(self) -> None:
        self.ask_for_file("Open a bulletin, advisory or track", self.take)

    def open_another(self) -> None:
        self.ask_for_file("Add a system", self._add)

    def open_radii(self) -> None:
        self.ask_for_file("Open a quadrant wind bulletin", self._merge_radii)

    def ask_for_file(self, title: str, then: Callable[[Arrival], None]) -> None:
        chosen, _ = QFileDialog.getOpenFileName(self._window, title)
        if chosen:
            self.read_file(Path(chosen), then)

    def read_file(self, path: Path, then: Callable[[Arrival], None] | None = None) -> None:
        self._read(partial(examine_file, path), then or self.take)

    def read_text(self, source: Source) -> None:
        data = source.text.encode(errors="replace")
        self._read(partial(examine, data, source.name), self.take)

    def receive(self, content: QMimeData) -> None:
        """A drop or a paste. Nothing is ever fetched from a web address."""
        files = [Path(url.toLocalFile()) for url in content.urls() if url.isLocalFile()]
        if len(files) > 1:
            self._refuse("Bring one file at a time: the bulletin first, and then its radii.")
        elif files:
            self.read_file(files[0])
        else:
            self.read_text(Source("pasted text", content.text()))

    def take(self, arrival: Arrival) -> None:
        if arrival.is_radii and self._session.work.sources:
            self._merge_radii(arrival)
        elif situation := self._situation_of(arrival):
            self.last = arrival
            self.take_situation(situation, arrival.source)

    def choose_again(self) -> None:
        def choose(arrival: Arrival) -> None:
            if situation := self._situation_of(arrival, ask=True):
                self.take_situation(situation, arrival.source)

        if self.last:
            self._attempt(choose, self.last)

    def take_situation(self, situation: Situation, source: Source) -> None:
        session = self._session
        old, new = session.work, session.work.taking(situation, source)
        session.change(f"taking {source.name}" if source.name else "the new chart", new)
        self._banners.clear("refusal", "recovery")
        if old.situation.time != new.situation.time:
            self._lapsed.offer(old)
        self.taken.emit(new.sources.index(source) if source in new.sources else 0)

    def new_chart(self) -> None:
        session = self._session
        FormDialog(
            self._window,
            "A new chart",
            [attribute("Chart time, UTC", "time", TIME)],
            Situation(time=chart_for(session.now(), None, session.rulebook).value.time),
            lambda calm: self.take_situation(calm, Source()),
            about="It starts with no system, for a calm day's bulletins or a system that you type.",
            verb="Start",
        ).ask()

    def watch(self, folder: Path | None) -> None:
        self._timer.stop()
        self.looking.discard()
        self._banners.clear("watch")
        if folder:  # even the first look may hang, on a network drive
            self.looking.run(partial(WatchedFolder, folder), self._start_watching, self._lost)

    def look(self) -> None:
        if self._watched and not self.looking.busy:
            self.looking.run(self._watched.poll, self._offer, self._lost)

    def close(self) -> None:
        self.watch(None)
        self.reading.finish()

    def _start_watching(self, watched: WatchedFolder) -> None:
        self._watched = watched
        self._timer.start()

    def _lost(self, sentence: str) -> None:
        self._banners.tell("watch", sentence, "danger", standing=True)

    def _offer(self, paths: list[Path]) -> None:
        """The newest few: a folder that is filled at a stroke must not bury the window."""
        self._banners.clear("watch")
        for path in paths[-3:]:
            others = f", with {len(paths) - 1} more" if len(paths) > 3 else ""
            text = f"{path.name} has arrived in the watched folder{others}."
            self._banners.tell(str(path), text, choices={"&Open it": partial(self.read_file, path)})
            QApplication.alert(self._window)

    def _read(self, read: Callable[[datetime], Arrival], then: Callable[[Arrival], None]) -> None:
        chart = self._session.work.situation.time
        self.reading.run(partial(read, chart), partial(self._attempt, then), self._refuse)

    def _attempt(self, act: Callable[[Arrival], None], arrival: Arrival) -> None:
        try:
            act(arrival)
        except InputError as error:
            self._refuse(str(error))

    def _refuse(self, sentence: str) -> None:
        self._banners.tell("refusal", f"Not read. {sentence}", "danger")

    def _situation_of(self, arrival: Arrival, ask: bool = False) -> Situation | None:
        if len(arrival.storms) < 2 and not ask:
            return arrival.situation()
        chosen = TrackChoice(self._window, arrival, _ANALYSIS, "Take").ask()
        return arrival.situation(*chosen) if chosen else None

    def _add(self, arrival: Arrival) -> None:
        if situation := self._situation_of(arrival, ask=bool(arrival.storms)):
            work = self._session.work
            for system in situation.systems:
                work = work.with_system(len(work.sources), system, arrival.source)
            self._session.change(f"adding {arrival.source.name}", work)
            self.taken.emit(len(work.sources) - 1)

    def _merge_radii(self, arrival: Arrival) -> None:
        self._session.change("merging the radii", arrival.radii_added_to(self._session.work))
        text = f"The wind radii of {arrival.source.name} are now in the track table."
        self._banners.tell("refusal", text, "good")
