"""The offer to keep the last chart's overrides and entered weather on a new chart."""

from PySide6.QtCore import QObject

from console.ui.banners import Banners
from console.ui.session import Session
from console.ui.work.severity import TITLES
from console.ui.work.state import Work
from console.ui.work.weather_entries import in_date, is_answer
from console.ui.work.words import counted, utc

_TOPIC = "overrides"


class LapsedOffer(QObject):
    """It outlasts a second bulletin for the new chart, and follows an undo and a redo."""

    def __init__(self, parent: QObject, session: Session, banners: Banners) -> None:
        super().__init__(parent)
        self._session, self._banners = session, banners
        self._old: Work | None = None
        self._undone = False
        session.work_changed.connect(self._follow_work)

    def offer(self, old: Work) -> None:
        """`old` is the work on the chart that has just been left."""
        self._old, self._undone = old, False
        self._tell(old)

    def _follow_work(self) -> None:
        if (old := self._old) is None:
            return
        was_undone = self._undone
        self._undone = self._session.work.situation.time == old.situation.time
        if self._undone:
            self._banners.clear(_TOPIC)
        elif was_undone:
            self._tell(old)

    def _tell(self, old: Work) -> None:
        entries = old.orders.overrides.weather
        answers = sum(map(is_answer, entries))
        typed = [each for each in entries if not is_answer(each)]
        hazards = dict.fromkeys(TITLES[each.hazard].lower() for each in typed)
        lost = (
            counted(len(old.overrides), "override") * bool(old.overrides),
            f"the weather that you entered ({', '.join(hazards)})" * bool(typed),
            counted(answers, "answer") * bool(answers),
        )
        # A landfall belongs to one forecast, and is never offered for the next.
        overrides = [each for (kind, _), each in old.overrides.items() if kind != "landfall"]
        typed = list(in_date(typed, self._session.work.situation.time))

        def keep() -> None:
            """What has been overruled or entered on the new chart prevails."""
            work, self._old = self._session.work, None
            kept = work.overruled(*overrides, *work.overrides.values())
            kept = kept.entered(*typed, *work.orders.overrides.weather)
            self._session.change("keeping the overrides", kept)

        named = "; ".join(filter(None, lost))
        text = f"From the chart of {utc(old.situation.time)}, these no longer apply: {named}."
        choices = {"Keep overruling": keep} if overrides or typed else None
        self._banners.tell(_TOPIC, text if named else "", choices=choices)
