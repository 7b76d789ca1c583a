"""Working the console as a forecaster does: by clicks and keys."""

from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QComboBox, QWidget

from console.ui.banners import Banner
from resources import SHIPPED

ARNAB = SHIPPED / "samples" / "arnab-2026.txt"
PATIENCE_MS = 120_000
LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def click(within, text):
    """The one button on show that begins with these words."""
    QApplication.processEvents()
    buttons = [each for each in within.findChildren(QAbstractButton) if each.isVisible()]
    (found,) = [each for each in buttons if each.text().replace("&", "").startswith(text)]
    QTest.mouseClick(found, LEFT)


def click_tab(bar, text):
    (place,) = [at for at in range(bar.count()) if text in bar.tabText(at)]
    QTest.mouseClick(bar, LEFT, pos=bar.tabRect(place).center())


def click_cell(table, wanted, title=None):
    """In the first row that is `wanted`, under that title or else in the first column."""
    model = table.model()
    across = [each.title for each in model.columns].index(title) if title else 0
    index = model.index(next(at for at, row in enumerate(table.rows) if wanted(row)), across)
    table.scrollTo(index)
    QTest.mouseClick(table.viewport(), LEFT, pos=table.visualRect(index).center())


def type_in_cell(table, wanted, title, text):
    click_cell(table, wanted, title)
    QTest.keyClick(table, Qt.Key.Key_F2)
    editor = table.indexWidget(table.currentIndex())
    type_over(editor, text)
    QTest.keyClick(editor, Qt.Key.Key_Return)
    QApplication.processEvents()


def box(within, name):
    (found,) = [w for w in within.findChildren(QWidget) if w.accessibleName() == name]
    return found


def type_over(widget, text):
    if not isinstance(widget, QComboBox):
        press(widget, "Ctrl+A")
        press(widget, "Delete")
    QTest.keyClicks(widget, text)


def filling(**texts):
    """An answer to a form: types in the boxes whose names begin so, and presses Enter."""

    def answer(dialog):
        for start, text in texts.items():
            boxes = dialog.findChildren(QWidget)
            type_over(next(w for w in boxes if w.accessibleName().startswith(start)), text)
        press(dialog, "Return")
        assert not dialog.isVisible(), dialog.complaint.text()

    return answer


def press(widget, keys):
    QTest.keySequence(widget, QKeySequence(keys))


def paste(window, text):
    QApplication.clipboard().setText(text)
    press(window, "Ctrl+V")


def drop(window, path):
    content, actions = QMimeData(), Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
    content.setUrls([QUrl.fromLocalFile(path)])
    at = QPointF(40, 40)
    QApplication.sendEvent(window, QDragEnterEvent(at, actions, content, LEFT, PLAIN))
    QApplication.sendEvent(window, QDropEvent(at, actions, content, LEFT, PLAIN))


def news(within):
    """The words of every banner on show."""
    banners = within.findChildren(Banner)
    return "\n".join(each.text for each in banners if not each.isHidden())
