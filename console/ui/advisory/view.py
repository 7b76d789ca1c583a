"""The first step: the systems of this chart, and everything else that the forecaster brings."""

from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QMenu, QPushButton, QSplitter, QTabWidget, QWidget

from console.ui.advisory.areas import AreasPage
from console.ui.advisory.chart import ChartPage, ListsPage
from console.ui.advisory.heading import HeadingPage, stated_facts
from console.ui.advisory.source import SourcePane
from console.ui.advisory.track import essentials, track_grid
from console.ui.entry import FormDialog
from console.ui.inbox import Inbox
from console.ui.map import MapView
from console.ui.session import Session
from console.ui.theme import Theme
from console.ui.widgets import Caption, Label, Lazy, button, column, panel, row
from console.ui.work.citations import Citation, citation, doubts_of
from console.ui.work.state import Source
from console.ui.work.track import with_fixes
from console.ui.work.words import capital, counted, ist
from forms.intake import older_than_in_force
from models.advisory import Advisory, Category, Fix
from models.weather import Row

if TYPE_CHECKING:
    from console.ui.weather.page import WeatherPage

_OF_A_SYSTEM = (0, 2)  # the tabs that a calm day lacks
_WEATHER, _AREAS = 1, 3


class AdvisoryView(QWidget):
    warned = Signal(str)  # an empty warning withdraws the last

    def __init__(self, session: Session, inbox: Inbox, chart: MapView, theme: Theme) -> None:
        super().__init__()
        self._session, self._inbox, self._chart, self._theme = session, inbox, chart, theme
        self.weather: WeatherPage | None = None
        self._systems = QComboBox(sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._systems.setAccessibleName("System")
        self._systems.activated.connect(self._show_work)
        self._origin, self._stated = Caption("muted"), Label(wrap=True)
        opening = button("Open a bulletin…", inbox.open)
        self._track = track_grid(session.rulebook, self._store_fixes)
        self._track.offer("Merge radii…", inbox.open_radii)
        self._track.buttons.addWidget(Label("Empty radii are estimated.", "muted"))
        self._shows: list[Callable[[], object]] = []
        self.tabs = QTabWidget()
        self.tabs.tabBar().setAccessibleName("Parts of the advisory")
        self.tabs.addTab(panel(column(self._stated, self._track, grow=self._track)), "Track")
        for title, build in {
            "Weather": self._weather,
            "Heading": self._heading,
            "Areas": lambda: self._page(AreasPage),
            "Chart": lambda: self._page(ChartPage),
            "Lists": lambda: self._page(ListsPage),
        }.items():
            self.tabs.addTab(Lazy(build, self._show_work), title)
        self.source = SourcePane(theme, inbox.read_text)
        self.splitter = QSplitter(Qt.Orientation.Vertical, childrenCollapsible=False)
        self.splitter.addWidget(self.tabs)
        self.splitter.addWidget(self.source)
        self.splitter.setSizes([720, 260])
        heading = row(self._systems, self._origin, opening, self._system_menu(), grow=self._origin)
        self.setLayout(column(heading, self.splitter, grow=self.splitter))
        self.setFocusProxy(self.tabs)
        self._track.table.picked.connect(lambda: self.source.show_fix(self._track.table.current))
        self.tabs.currentChanged.connect(lambda: self.source.show_excerpt(""))
        session.work_changed.connect(self._show_work)
        session.assessed.connect(self._show_source)
        inbox.taken.connect(self._show_newest)
        self._show_work()

    def set_theme(self, theme: Theme) -> None:
        self._theme = theme
        self.source.set_theme(theme)
        if self.weather:
            self.weather.set_theme(theme)

    @property
    def _place(self) -> int:
        return self._systems.currentIndex()

    @property
    def _system(self) -> Advisory | None:
        systems = self._session.work.situation.systems
        return systems[self._place] if systems else None

    def _system_menu(self) -> QPushButton:
        menu = self.systems_menu = QMenu(self)
        choose = menu.addAction("Choose the storm and analysis time…", self._inbox.choose_again)
        menu.addAction("Add a system from a file…", self._inbox.open_another)
        menu.addAction("Type a new system…", self._type_system)
        remove = menu.addAction("Remove this system", self._remove_system)
        menu.aboutToShow.connect(lambda: choose.setEnabled(self._inbox.offers_choice))
        menu.aboutToShow.connect(lambda: remove.setEnabled(self._system is not None))
        opener = QPushButton("S&ystems")
        opener.setMenu(menu)
        return opener

    def _show_newest(self, place: int) -> None:
        self._systems.setCurrentIndex(place)
        self._show_work()
        self.tabs.setCurrentIndex(0 if self._system else _AREAS)

    def _show_work(self) -> None:
        situation = self._session.work.situation
        names = [
            each.name or f"Unnamed {each.analysis.category.term}" for each in situation.systems
        ]
        place = max(min(self._place, len(names) - 1), 0)
        self._systems.clear()
        self._systems.addItems(names or ["No system"])
        self._systems.setCurrentIndex(place)
        system = self._system
        if system is None and self.tabs.currentIndex() in _OF_A_SYSTEM:
            self.tabs.setCurrentIndex(_AREAS)
        for tab in _OF_A_SYSTEM:
            self.tabs.setTabVisible(tab, system is not None)
        others = f"{place + 1} of {len(names)} systems · " if len(names) > 1 else ""
        self._origin.setText(others + (_origin(system) if system else "A calm day's bulletins"))
        if system:
            self._track.table.show_rows(system.fixes)
            self._stated.setText(_stated(system))
            self._stated.setVisible(bool(self._stated.text()))
        for show in self._shows:
            show()
        self._show_source()

    def _show_source(self) -> None:
        session, system = self._session, self._system
        situation = session.work.situation
        late = older_than_in_force(situation, session.in_force)
        work, assessment = session.work, session.assessment
        own = doubts_of(self._place, work, assessment, session.geography) if system else []
        notices = [*filter(None, [late]), *situation.notices, *own]
        asked = len(assessment.differences) if assessment else 0
        self.tabs.setTabText(_WEATHER, "Weather" + f" ({counted(asked, 'question')})" * bool(asked))
        source = work.sources[self._place] if system else Source()
        self.source.show_source(source, notices, system)

    def _show_origin(self, picked: Row | None) -> None:
        work, assessment = self._session.work, self._session.assessment
        found = citation(picked, work, assessment) if picked and assessment else Citation()
        if found.system not in (None, self._place):
            self._systems.setCurrentIndex(found.system or 0)
            self._show_work()
        self.source.show_excerpt(found.excerpt)
        self.source.show_line(found.line)

    def _store_system(self, system: Advisory, what: str = "the heading") -> None:
        self._session.change(what, self._session.work.with_system(self._place, system))

    def _store_fixes(self, fixes: tuple[Fix, ...]) -> None:
        if system := self._system:
            self._store_system(with_fixes(system, fixes, self._session.rulebook), "the track")

    def _type_system(self) -> None:
        session = self._session

        def store(analysis: Fix) -> None:
            blank = Advisory(name=None, fixes=(analysis,), source="Typed at the desk")
            place = len(session.work.sources)
            system = with_fixes(blank, [analysis], session.rulebook)
            session.change("the new system", session.work.with_system(place, system, Source()))
            self._show_newest(place)

        fields = essentials(session.rulebook)
        FormDialog(
            self,
            "A new system",
            fields,
            Fix(session.work.situation.time, 0, 0, 0, Category.LOW),
            store,
            about="Give its analysis. Then add its forecast fixes, and name it under Heading.",
            empty=[each.title for each in fields[1:]],
        ).ask()

    def _remove_system(self) -> None:
        self._session.change("removing the system", self._session.work.without_system(self._place))

    def _heading(self) -> QWidget:
        page = HeadingPage(self._store_system)
        self._shows.append(lambda: page.show_system(self._system) if self._system else None)
        return page

    def _weather(self) -> QWidget:
        from console.ui.weather.page import WeatherPage

        self.weather = WeatherPage(self._session, self._chart, self._theme)
        self.weather.row_picked.connect(self._show_origin)
        self.weather.warned.connect(self.warned)
        return self.weather

    def _page(self, kind: type[AreasPage | ChartPage | ListsPage]) -> QWidget:
        page = kind(self._session)
        self._shows.append(page.show_work)
        return page


def _origin(system: Advisory) -> str:
    parts = (
        f"{system.source or 'Track'}{f' No. {system.number}' if system.number else ''}",
        system.issued and f"issued {ist(system.issued)}",
        system.past and counted(len(system.past), "earlier position"),
        system.final and "its last bulletin",
    )
    return " · ".join(str(part) for part in parts if part)


def _stated(system: Advisory) -> str:
    if len(system.fixes) == 1 and system.update:
        return "An update: the forecast in force is kept. If there is none, add its fixes."
    if len(system.fixes) == 1 and not system.final:
        return "There is no forecast: add its fixes, or the signals rest on the analysis alone."
    stated = list(stated_facts(system).items())[:3]  # the others would crowd out the table
    return "  ".join(f"{capital(name)}: {fact}." for name, fact in stated if fact)
