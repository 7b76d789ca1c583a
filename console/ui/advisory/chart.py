"""The rest of the chart (SOP 2.2.2), and the centre's standing lists (SOP 10 and 13)."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtWidgets import QFileDialog, QTabWidget

from console.ui.entry import Form, FreeText
from console.ui.fields import (
    LATITUDE,
    LONGITUDE,
    POSITION,
    REQUIRED,
    TEXT,
    Field,
    Format,
    attribute,
    choice,
    number,
    optional,
)
from console.ui.grid import Grid
from console.ui.session import Session
from console.ui.widgets import Label, column, panel
from forms.intake import limits, lists
from models.errors import Notice
from models.geography import Geography
from models.situation import Installation, Isobar, RegisteredUser, Ship, Situation
from models.weather import RainClass

_Points = tuple[tuple[float, float], ...]
_Reader = Callable[[bytes, str], tuple[tuple[object, ...], tuple[Notice, ...]]]


def _points(text: str) -> _Points:
    figures = re.findall(r"[^\s,;/]+", text)
    if len(figures) < 4 or len(figures) % 2:
        raise ValueError("give two or more points, each a latitude and then a longitude")
    return tuple(
        (LATITUDE.parse(lat), LONGITUDE.parse(lon))
        for lat, lon in zip(figures[::2], figures[1::2], strict=True)
    )


def _districts(geography: Geography) -> Format[tuple[str, ...]]:
    def named(name: str) -> str:
        if district := geography.districts.get(name) or geography.district(name):
            return district.id
        raise ValueError(f"'{name}' is not a district")

    def show(id: str) -> str:
        """The id stands in for a name that would be read back as its namesake."""
        district = geography.districts.get(id)
        return district.name if district and named(district.name) == id else id

    return Format(
        lambda ids: ", ".join(map(show, ids)),
        lambda text: tuple(named(name.strip()) for name in re.split("[,;]", REQUIRED.parse(text))),
    )


_POINTS: Format[_Points] = Format(
    lambda points: "; ".join(f"{lat:g} {lon:g}" for lat, lon in points),
    _points,
    example="18 84; 16.5 86; 15 90",
)
_ISOBAR = (
    attribute("hPa", "pressure_hpa", number(850, 1060, whole=True)),
    attribute("Points: latitude longitude; ...", "points", _POINTS, wide=True),
)
_SHIP = (attribute("Call sign", "call_sign", REQUIRED), *POSITION)
_NAME = attribute("Name", "name", REQUIRED)
_INSTALLATION = (_NAME, *POSITION, attribute("Operator", "operator", TEXT))
_REQUEST = attribute(
    "Ask ships near the system to report every (hours)",
    "request_ship_reports_hours",
    optional(number(1, 24, whole=True)),
)


class _Page(QTabWidget):
    """Tabs of texts and lists, each of them an attribute of the situation."""

    def __init__(self, session: Session, name: str) -> None:
        super().__init__()
        self.tabBar().setAccessibleName(name)
        self._session = session
        self._shows: list[Callable[[Situation], None]] = []

    def show_work(self) -> None:
        for show in self._shows:
            show(self._session.work.situation)

    def _store(self, name: str, value: object, typing: bool = False) -> None:
        work = self._session.work.with_situation(**{name: value})
        self._session.change(f"the {name.replace('_', ' ')}", work, typing)

    def _texts(self, title: str, **labels: str) -> None:
        parts = []
        for name, label in labels.items():
            box = FreeText(label)
            box.typed.connect(partial(self._store, name, typing=True))
            self._shows.append(partial(_show_text, box, name))
            parts += [Label(label, "muted"), box]
        self.addTab(panel(column(*parts)), title)

    def _list(
        self, name: str, thing: str, fields: tuple[Field[Any], ...], blank: object
    ) -> Grid[Any]:
        grid = Grid(name.title(), fields, partial(self._store, name), f"No {name} are entered.")
        grid.offer_rows(thing, lambda: blank)
        self._shows.append(lambda situation: grid.table.show_rows(getattr(situation, name)))
        return grid


def _show_text(box: FreeText, name: str, situation: Situation) -> None:
    box.show_text(getattr(situation, name))


class ChartPage(_Page):
    def __init__(self, session: Session) -> None:
        super().__init__(session, "Chart")
        self._texts("Synopsis", synopsis="Synoptic situation", outlook="Outlook")
        self.addTab(self._list("isobars", "an isobar", _ISOBAR, Isobar(1000, ())), "Isobars")
        self._texts(
            "Reports",
            ship_reports="Ships' reports, as coded",
            land_reports="Land stations' reports, as coded",
        )
        request = Form([_REQUEST], self._store_request)
        self._shows.append(request.show_value)
        ships = self._list("ships", "a ship", _SHIP, Ship("", 0, 0))
        self.addTab(panel(column(ships, request, grow=ships)), "Ships")

    def _store_request(self, situation: Situation) -> None:
        self._store("request_ship_reports_hours", situation.request_ship_reports_hours)


class ListsPage(_Page):
    """These stay from one chart to the next."""

    def __init__(self, session: Session) -> None:
        super().__init__(session, "Lists")
        geography = session.geography
        rigs = self._list("installations", "an installation", _INSTALLATION, Installation("", 0, 0))
        self._add(rigs, "Offshore installations", "installations", lists.read_installations)
        fields = (
            _NAME,
            attribute("Districts", "districts", _districts(geography), wide=True),
            attribute("From wind, kmph", "wind_kmph", number(1, 460, whole=True)),
            attribute(
                "From rain", "rain", optional(choice({each.term: each for each in RainClass}))
            ),
        )
        users = self._list("users", "a user", fields, RegisteredUser("", session.centre.id, ()))
        self._add(
            users,
            "Registered users",
            "users",
            lambda data, name: lists.read_registered_users(data, geography, name),
        )

    def _add(self, grid: Grid[Any], title: str, name: str, read: _Reader) -> None:
        def load() -> None:
            chosen, _ = QFileDialog.getOpenFileName(self, f"{title}, as CSV or Excel")
            if chosen:
                path, work = Path(chosen), self._session.work
                rows, doubts = read(limits.load(path), path.name)
                told = (replace(n, text=f"{path.name}: {n}", line=None) for n in doubts)
                notices = (*work.situation.notices, *told)
                self._session.change(
                    f"loading {path.name}", work.with_situation(**{name: rows}, notices=notices)
                )

        grid.offer("Replace from a file…", load)
        self.addTab(grid, title)
