"""Rain, surge, waves and the other warnings that only the bulletin or the forecaster can give."""

from collections.abc import Callable
from dataclasses import replace
from datetime import date
from typing import Any

from PySide6.QtWidgets import QTabWidget

from console.ui.entry import Form
from console.ui.fields import (
    REQUIRED,
    TEXT,
    YES_NO,
    Field,
    Format,
    attribute,
    choice,
    number,
    optional,
    span,
)
from console.ui.grid import Grid
from console.ui.widgets import column, panel
from forms.intake.times import moment
from models.advisory import Hazards, Passage, Rain, Surge
from models.weather import RainClass

RAIN_CLASS = optional(choice({each.term: each for each in RainClass}))
_DAY: Format[date | None] = optional(
    Format(date.isoformat, lambda text: moment(text, "", False)[0].date(), example="2026-10-26")
)
_WARNING = attribute("Warning", "text", REQUIRED, wide=True)
_PASSAGE = (
    attribute("For", "heading", TEXT),
    _WARNING,
    attribute("From", "first_day", _DAY),
    attribute("To", "last_day", _DAY),
)
_RAIN = (
    attribute("Region", "region", REQUIRED),
    _WARNING,
    attribute("Heaviest", "heaviest", RAIN_CLASS),
)
_SURGE = (_WARNING, span("Metres above tide", "low_m", "high_m", optional(number(0, 15)), "1-1.5"))
_LISTS: dict[str, tuple[str, tuple[Field[Any], ...], object]] = {
    "rain": ("Rain", _RAIN, Rain("", "")),
    "surge": ("Surge", _SURGE, Surge("")),
    "wind": ("Wind", _PASSAGE, Passage("")),
    "sea": ("Sea", _PASSAGE, Passage("")),
    "fishermen": ("Fishermen", _PASSAGE, Passage("")),
    "impacts": ("Impacts", _PASSAGE, Passage("")),
}
_WAVES = (
    attribute("Highest waves, m", "wave_height_m", optional(number(0, 40))),
    attribute("Surface current, m/s", "current_speed_ms", optional(number(0, 20))),
    attribute("Landfall is near high tide", "near_high_tide", YES_NO),
)
_WIDEST_HEADING = 170


class HazardsPage(QTabWidget):
    def __init__(self, store: Callable[[Hazards], None]) -> None:
        super().__init__()
        self.tabBar().setAccessibleName("Hazards")
        self._hazards, self._store = Hazards(), store
        self._grids = {name: self._grid(name) for name in _LISTS}
        self._waves = Form(_WAVES, store)
        self.addTab(panel(column(self._waves, None)), "Waves")

    def show_hazards(self, hazards: Hazards) -> None:
        self._hazards = hazards
        self._waves.show_value(hazards)
        for place, (name, grid) in enumerate(self._grids.items()):
            rows = getattr(hazards, name)
            grid.table.show_rows(rows)
            if not grid.columns[0].wide:
                grid.table.setColumnWidth(0, min(grid.table.columnWidth(0), _WIDEST_HEADING))
            self.setTabText(place, _LISTS[name][0] + (f" ({len(rows)})" if rows else ""))

    def _grid(self, name: str) -> Grid[Any]:
        title, fields, blank = _LISTS[name]

        def store(rows: Any) -> None:
            self._store(replace(self._hazards, **{name: rows}))

        grid = Grid(title, fields, store, "None was given, and Stormdesk invents none.")
        grid.offer_rows("a warning", lambda: blank)
        self.addTab(grid, title)
        return grid
