"""Regenerates the pictures in docs/images, by working the sample storm in a real console.

python -m tools.screenshots [FOLDER]
"""

import os
import sys
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image, ImageQt
from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtGui import QImage

from console.desk.values import Approval
from console.ui import theme
from console.ui.application import start_application
from console.ui.board.face import png_of
from console.ui.board.picture import read
from console.ui.drafts.paper import pages_of
from console.ui.preferences import Preferences
from console.ui.session import Session
from console.ui.window import Window
from console.ui.work.arrival import examine_file
from console.ui.work.opening import opening
from models.settings import Settings
from models.weather import Place, PlaceKind
from resources import SHIPPED

_CENTRE, _OFFICER = "visakhapatnam", "Duty Officer"
_IMAGES = Path(__file__).resolve().parents[1] / "docs" / "images"


class _AtArnab(Session):
    def now(self) -> datetime:
        """Shortly after the sample's bulletin came in."""
        return datetime(2026, 10, 26, 11, 38, tzinfo=UTC)


def main(folder: Path) -> None:
    theme.apply(start_application(), theme.LIGHT)
    preferences = Preferences()
    preferences.remember("trainee", _OFFICER)
    start = opening("practice", _CENTRE, examine_file(SHIPPED / "samples" / "arnab-2026.txt"))
    session = _AtArnab(Settings(centre=_CENTRE), start.bench)
    window = Window(session, preferences)
    window.resize(1520, 860)
    window.show()
    wait_until(lambda: bool(session.fault or (session.review and window.bar.due.text())))
    if not (session.desk and session.draft and session.review):
        sys.exit(session.fault)
    _show_landfall_winds(window)
    _save(window.grab().toImage(), folder / "console.png")
    warning = next(each for each in session.review.products if each.name == "four-stage")
    _save(next(pages_of(warning.files[".pdf"], 760)), folder / "bulletin.png")
    session.desk.issuing.issue(session.draft, Approval(officer=_OFFICER))
    _save(QImage.fromData(png_of(read(session.desk, _CENTRE), theme.DARK)), folder / "board.png")
    window.close()


def _show_landfall_winds(window: Window) -> None:
    assert window.views.advisory
    window.views.advisory.tabs.setCurrentIndex(1)
    assert window.views.advisory.weather
    table = window.views.advisory.weather.table
    wait_until(lambda: table.sheet is not None)
    table.go_to(Place(PlaceKind.DISTRICT, "kakinada"), datetime(2026, 10, 28, 3, tzinfo=UTC))
    table.verticalScrollBar().setValue(5)
    table.horizontalScrollBar().setValue(3 * table.columnWidth(0))
    wait_until(table.isVisible)


def wait_until(ready: Callable[[], bool]) -> None:
    while not ready():
        _pause(50)
    _pause(300)


def _pause(milliseconds: int) -> None:
    loop = QEventLoop()
    QTimer.singleShot(milliseconds, loop.quit)
    loop.exec()


def _save(image: QImage, path: Path) -> None:
    """In 256 colours, at a third of the size."""
    path.parent.mkdir(parents=True, exist_ok=True)
    picture = ImageQt.fromqimage(image).convert("RGB")
    picture.quantize(method=Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE).save(
        path, optimize=True
    )
    print(path)


if __name__ == "__main__":
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    with TemporaryDirectory(ignore_cleanup_errors=True) as home:
        os.environ["STORMDESK_HOME"] = home
        main(Path(sys.argv[1]) if sys.argv[1:] else _IMAGES)
