"""The slider that runs through the forecast, hour by hour."""

from datetime import datetime

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QSlider, QWidget

from console.ui.widgets import Label, row
from console.ui.work.words import ist, utc
from models.assessment import Assessment
from models.units import HOUR

_LOOK = """
QSlider::groove { height: 4px; border-radius: 2px; background: palette(mid); }
QSlider::sub-page { border-radius: 2px; background: palette(link); }
QSlider::handle { width: 14px; margin: -5px 0; border-radius: 7px; background: palette(link); }
QSlider::handle:focus { background: palette(text); }
QSlider::handle:disabled { background: palette(mid); }
"""


class Timeline(QWidget):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self._start: datetime | None = None
        self._slider = QSlider(Qt.Orientation.Horizontal)
        self._slider.setPageStep(6)
        self._slider.setAccessibleName("Forecast hour")
        self._slider.setStyleSheet(_LOOK)
        self._slider.valueChanged.connect(self._tell)
        self._reading = Label()
        widest = "Analysis · 28 May 0000 UTC · 28 May 0000 IST"
        self._reading.setFixedWidth(self.fontMetrics().horizontalAdvance(widest))
        self.setLayout(row(self._slider, self._reading, grow=self._slider))
        self.span(None)

    @property
    def time(self) -> datetime | None:
        """None at the analysis."""
        hours = self._slider.value()
        return self._start + hours * HOUR if self._start and hours else None

    def move_to(self, moment: datetime) -> None:
        """To the first whole hour of the forecast that is not before it."""
        if self._start:
            self._slider.setValue(-((self._start - moment) // HOUR))

    def span(self, assessment: Assessment | None, until: datetime | None = None) -> None:
        """To the end of the tracks, or `until`. A new chart starts again from its analysis."""
        start, hours = None, 0
        if assessment and (assessment.storms or until):
            start = assessment.time
            ends = [start, until or start, *(storm.track[-1].time for storm in assessment.storms)]
            hours = (max(ends) - start) // HOUR
        with QSignalBlocker(self._slider):
            self._slider.setMaximum(hours)
            if start != self._start:
                self._slider.setValue(0)
        self._start = start
        self._slider.setEnabled(hours > 0)
        self._read()

    def _tell(self) -> None:
        self._read()
        self.moved.emit()

    def _read(self) -> None:
        moment, lead = self.time or self._start, f"+{self._slider.value()} h"
        parts = (lead if self.time else "Analysis", utc(moment), ist(moment)) if moment else ()
        self._reading.setText(" · ".join(parts) or "No system")
