"""What a bulletin says of its system beside the table. What it states beats what we compute."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QGridLayout, QWidget

from console.ui.entry import Form
from console.ui.fields import TEXT, YES_NO, attribute, number, optional
from console.ui.widgets import Label, button, column, row
from console.ui.work.words import capital, ist, position
from models.advisory import (
    Advisory,
    Motion,
    StatedChange,
    StatedDistance,
    StatedLandfall,
    StatedStage,
)
from models.units import compass_point

_FIELDS = (
    attribute("Name", "name", optional(TEXT)),
    attribute("Crucial observations", "crucial_observations", TEXT),
    attribute("Last bulletin: end its warnings", "final", YES_NO),
)
_AT_SEA = (
    attribute("Highest waves, m", "wave_height_m", optional(number(0, 40))),
    attribute("Surface current, m/s", "current_speed_ms", optional(number(0, 20))),
    attribute("Landfall is near high tide", "near_high_tide", YES_NO),
)
# What is left of each stated fact once it is disregarded.
_DISREGARDED: dict[str, dict[str, Any]] = {
    "landfall": {"landfall": None, "later_landfalls": (), "earlier_landfall": None},
    "stage": {"stage": None, "other_stages": ()},
    "motion": {"motion": None},
    "direction": {"headings_deg": ()},
    "change": {"changes": ()},
    "distances": {"distances": ()},
}


def _landfall(stated: StatedLandfall) -> str:
    parts = (
        stated.coast and f"{stated.coast} coast",
        stated.between and f"between {' and '.join(stated.between)}",
        stated.near and f"near {stated.near}",
        *(f"{compass_point(side.bearing_deg)} of {side.town}" for side in stated.sides),
        stated.lat and stated.lon and position(stated.lat, stated.lon),
        " to ".join(dict.fromkeys(ist(t) for t in (stated.earliest, stated.latest) if t)),
        "already crossed" if stated.crossed else "",
    )
    return ", ".join(str(part) for part in parts if part)


def _stage(stated: StatedStage) -> str:
    return ", ".join(filter(None, (stated.stage.term, stated.coasts, stated.colour)))


def _motion(stated: Motion) -> str:
    if not stated.speed_kmph:
        return "practically stationary"
    return f"{compass_point(stated.bearing_deg)} at {stated.speed_kmph:g} kmph"


def _change(stated: StatedChange) -> str:
    parts = (
        "weakens" if stated.weakens else "intensifies",
        stated.category is not None and f"into {stated.category.a_term}",
        stated.latest and f"by {ist(stated.latest)}",
    )
    return " ".join(str(part) for part in parts if part)


def _distance(stated: StatedDistance) -> str:
    if not stated.distance_km:
        return f"close to {stated.town}"
    return f"{stated.distance_km} km {compass_point(stated.bearing_deg)} of {stated.town}"


def stated_facts(system: Advisory) -> dict[str, str]:
    landfalls = (system.earlier_landfall, system.landfall, *system.later_landfalls)
    return {
        "landfall": "; then ".join(_landfall(each) for each in landfalls if each),
        "stage": "; ".join(_stage(each) for each in (system.stage, *system.other_stages) if each),
        "motion": _motion(system.motion) if system.motion else "",
        "direction": ", then ".join(map(compass_point, system.headings_deg)),
        "change": "; ".join(map(_change, system.changes)),
        "distances": ", ".join(map(_distance, system.distances)),
    }


class HeadingPage(QWidget):
    def __init__(self, store: Callable[[Advisory], None]) -> None:
        super().__init__()
        self._store = store
        self._form = Form(_FIELDS, store)
        self._at_sea = Form(_AT_SEA, lambda given: store(replace(self._system, hazards=given)))
        self._stated = {
            name: (Label(wrap=True), button("Disregard", partial(self._disregard, name)))
            for name in _DISREGARDED
        }
        table = QGridLayout()
        table.setColumnStretch(1, 1)
        for place, (name, (label, disregard)) in enumerate(self._stated.items()):
            disregard.setAccessibleName(f"Disregard the stated {name}")
            for across, widget in enumerate((Label(f"Stated {name}", "muted"), label, disregard)):
                table.addWidget(widget, place, across)
        self.setLayout(
            column(row(self._form, self._at_sea, grow=self._form), table, None, margin=2)
        )

    def show_system(self, system: Advisory) -> None:
        self._system = system
        self._form.show_value(system)
        self._at_sea.show_value(system.hazards)
        for name, fact in stated_facts(system).items():
            label, disregard = self._stated[name]
            label.setText(capital(fact) or "None: it is worked out from the track.")
            disregard.setEnabled(bool(fact))

    def _disregard(self, name: str) -> None:
        self._store(replace(self._system, **_DISREGARDED[name]))
