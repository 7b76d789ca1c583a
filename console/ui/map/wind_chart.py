"""A place's wind against time."""

from collections.abc import Sequence
from datetime import datetime

import numpy as np
import pyqtgraph as pg
from PySide6.QtWidgets import QWidget

from console.ui.map.stamps import font, tint
from console.ui.map.texts import day_and_hour
from console.ui.theme import Theme
from models.sphere import Floats
from models.units import HOUR

_TICK_HOURS = (3, 6, 12, 24, 48)
_MOST_TICKS = 5


class WindChart:
    def __init__(self, gale_kt: float) -> None:
        self._gale_kt = gale_kt
        self._plot = pg.PlotWidget(background=None, enableMenu=False)
        self._plot.setMouseEnabled(False, False)
        self._plot.hideButtons()
        self._curve = pg.PlotCurveItem(antialias=True, fillLevel=0)
        self._gale = pg.InfiniteLine(gale_kt, angle=0, label="gale", labelOpts={"position": 0.08})
        self._gale.label.setFont(font(10))
        self._now = pg.InfiniteLine()
        for item in (self._curve, self._gale, self._now):
            self._plot.addItem(item)
        self._plot.getAxis("left").setWidth(26)
        self.widget: QWidget = self._plot
        self.widget.setAccessibleName("Wind against time")
        self.widget.setFixedHeight(112)
        self.widget.setStyleSheet("background: transparent")

    def show(self, times: Sequence[datetime], winds_kt: Floats, theme: Theme) -> None:
        seconds = np.array([time.timestamp() for time in times])
        squally_kt = np.where(winds_kt > 0, winds_kt, np.nan)  # zero is not a calm, only less
        self._curve.setData(
            seconds, squally_kt, connect="finite", pen=pg.mkPen(theme.accent, width=1.5)
        )
        self._curve.setBrush(tint(theme.accent, 0.2))
        self._gale.setPen(pg.mkPen(theme.danger, dash=[4, 4]))
        self._gale.label.setColor(theme.danger)
        self._now.setPen(pg.mkPen(theme.text))
        top_kt = max(winds_kt.max(), self._gale_kt) * 1.2
        self._plot.setRange(xRange=seconds[[0, -1]].tolist(), yRange=(0, top_kt), padding=0.02)
        span = (times[-1] - times[0]) / HOUR
        hours = next((each for each in _TICK_HOURS if span / each < _MOST_TICKS), _TICK_HOURS[-1])
        marks = [time for time in times if time.timestamp() % (hours * 3600) == 0]
        step_kt = 20 if top_kt < 100 else 40
        self._dress("bottom", [(time.timestamp(), day_and_hour(time)) for time in marks], theme)
        self._dress("left", [(kt, str(kt)) for kt in range(0, int(top_kt), step_kt)], theme)

    def mark(self, time: datetime | None) -> None:
        self._now.setVisible(time is not None)
        if time:
            self._now.setValue(time.timestamp())

    def _dress(self, side: str, ticks: Sequence[tuple[float, str]], theme: Theme) -> None:
        axis = self._plot.getAxis(side)
        axis.setTicks([ticks])
        axis.setTickFont(font(10))
        axis.setPen(theme.border)
        axis.setTextPen(theme.muted)
