"""The windows of one running console: the centre's own, and any exercise beside it."""

import sys
from functools import partial
from types import TracebackType

from PySide6.QtCore import QObject, Qt, QTimer
from PySide6.QtWidgets import QApplication

from console.ui import theme
from console.ui.banners import Choices
from console.ui.choice import TrackChoice
from console.ui.preferences import Preferences
from console.ui.session import Session
from console.ui.trainer import exercise_source
from console.ui.window import Window
from console.ui.work.arrival import Arrival
from console.ui.work.bench import Bench
from console.ui.work.exercise import Exercise
from console.ui.work.opening import nearest_centre, opening
from console.ui.work.state import Work
from models.atlas import load_geography
from models.errors import InputError
from models.settings import load_settings, save_settings

_EXERCISE = (
    "Choose the fix at which the exercise starts. The rest of the track serves as the forecast. "
    "It has a store of its own, which goes when its window is closed."
)


class Workstation(QObject):
    def __init__(self, application: QApplication) -> None:
        super().__init__()
        self._application, self._preferences = application, Preferences()
        self.windows: list[Window] = []
        theme.apply(application, self._preferences.theme)

    def open(self, arrival: Arrival | None = None) -> Window | None:
        """None if the first start's question is not answered."""
        settings, geography = load_settings(), load_geography()
        to_choose = arrival if arrival and len(arrival.storms) > 1 else None
        to_take = None if to_choose else arrival
        centre, guess = settings.centre, None
        if centre not in geography.centres:
            if to_take and settings.practice:
                guess = nearest_centre(to_take.situation(), geography)
            centre = guess or _ask_for_centre()
        if centre is None:
            return None
        start = opening(settings.mode, centre, to_take)
        session = Session(settings.model_copy(update={"centre": centre}), start.bench)
        window = self._show(session)
        if guess:
            self._offer_centres(window, arrival)
        window.inbox.last = arrival
        back = {}
        if start.displaced:
            back["Go back to it"] = partial(session.change, "going back", start.displaced)
        else:
            session.work_changed.connect(lambda: window.banners.clear("recovery"))
            window.signing.issued.connect(lambda _: window.banners.clear("recovery"))
        window.banners.tell("recovery", start.news, choices=back)
        if to_choose:
            QTimer.singleShot(0, window, window.inbox.choose_again)
        return window

    def tell_fault(
        self, kind: type[BaseException], fault: BaseException, trace: TracebackType | None
    ) -> None:
        """For `sys.excepthook`: a command that failed must not seem to have worked."""
        sys.__excepthook__(kind, fault, trace)
        own = f"Stormdesk met a fault of its own ({kind.__name__}: {fault}). Your work is kept."
        for window in self.windows:
            window.banners.tell(
                "bug", str(fault) if isinstance(fault, InputError) else own, "danger"
            )

    def _offer_centres(self, window: Window, arrival: Arrival | None) -> None:
        def choose() -> None:
            if _ask_for_centre() is None:
                self._offer_centres(window, arrival)
            elif load_settings() != window.session.settings:
                self._reopen(window, arrival)

        centre = window.session.centre
        news = f"No centre is set, so this is {centre.name}, whose coast is nearest the track."
        choices: Choices = {
            "Keep this centre": partial(_save_centre, centre.id),
            "Choose another…": choose,
        }
        window.banners.tell("centre", news, "note", choices)

    def _reopen(self, window: Window, arrival: Arrival | None = None) -> None:
        """A desk keeps the settings that it was opened with, so new ones need a new window."""
        self._application.setQuitOnLastWindowClosed(False)
        window.close()
        self.open(arrival)
        self._application.setQuitOnLastWindowClosed(True)

    def _show(self, session: Session) -> Window:
        window = Window(session, self._preferences)
        window.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        window.settings_wanted.connect(partial(self._edit_settings, window))
        window.other_theme_wanted.connect(self._change_theme)
        window.exercise_wanted.connect(partial(self._start_exercise, window))
        window.closed.connect(partial(self.windows.remove, window))
        self.windows.append(window)
        window.show()
        return window

    def _change_theme(self) -> None:
        other = theme.LIGHT if self._preferences.theme is theme.DARK else theme.DARK
        self._preferences.remember("theme", other.name)
        theme.apply(self._application, other)
        for window in self.windows:
            window.set_theme(other)

    def _edit_settings(self, window: Window) -> None:
        from console.ui.settings import SettingsDialog

        session = window.session
        dialog = SettingsDialog(window, session.geography, self._preferences, session.centre)
        saved = dialog.exec()
        dialog.deleteLater()
        if saved and load_settings() != session.settings:
            self._reopen(window)
        elif saved:
            window.banners.clear("centre")
            window.inbox.watch(self._preferences.watched_folder)

    def _start_exercise(self, window: Window, arrival: Arrival) -> None:
        if not (chosen := TrackChoice(window, arrival, _EXERCISE, "Start the exercise").ask()):
            return
        steps = arrival.steps(*chosen)
        exercise = Exercise(steps[0].systems[0].name or "An unnamed system", steps)
        settings = window.session.settings.model_copy(update={"mode": "practice"})
        calm = Work.calm(window.session.centre.id, steps[0].time)
        bench = Bench(calm.taking(steps[0], exercise_source(exercise)))
        self._show(Session(settings, bench, exercise))


def _ask_for_centre() -> str | None:
    from console.ui.settings import CentreChoice

    if (centre := CentreChoice(load_geography()).ask()) is None:
        return None
    _save_centre(centre.id)
    return centre.id


def _save_centre(centre: str) -> None:
    save_settings(load_settings().model_copy(update={"centre": centre}))
