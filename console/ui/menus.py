"""Every command, with its key."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu

from console.ui.entry import finish_typing
from console.ui.help import show_help
from console.ui.steps import Step
from resources import SHIPPED

if TYPE_CHECKING:
    from console.ui.window import Window


def add_menus(window: "Window") -> None:
    _file(window, window.menuBar().addMenu("&File"))
    _edit(window, window.menuBar().addMenu("&Edit"))
    _go(window, window.menuBar().addMenu("&Go"))
    view = window.menuBar().addMenu("&View")
    _add(
        view,
        "Show or hide the &map",
        lambda: window.steps.show_map(window.chart.isHidden()),
        "Ctrl+M",
    )
    _add(view, "Storm warning &board", window.views.open_board, "Ctrl+B")
    _add(view, "Light or &dark", window.other_theme_wanted.emit, "Ctrl+D")
    _add(window.menuBar().addMenu("&Help"), "&Help", partial(show_help, window), "F1")


def _add(menu: QMenu, text: str, act: Callable[[], object], *keys: str) -> QAction:
    def trigger() -> None:
        finish_typing()
        act()

    action = menu.addAction(text)
    action.setShortcuts([QKeySequence(key) for key in keys])
    action.triggered.connect(trigger)
    return action


def _file(window: "Window", menu: QMenu) -> None:
    inbox, session = window.inbox, window.session
    _add(menu, "&Open a bulletin…", inbox.open, "Ctrl+O")
    _add(menu, "&New chart…", inbox.new_chart, "Ctrl+N")
    samples = menu.addMenu("Open a s&ample")
    samples.setEnabled(session.settings.practice)
    menu.addSeparator()
    _add(menu, "&Export the set…", lambda: window.views.output().export(), "Ctrl+E")
    _add(menu, "Save the &risk briefing…", lambda: window.views.output().save_briefing())
    _add(menu, "&Print the message…", window.views.print, "Ctrl+P")
    menu.addSeparator()
    exercises = menu.addMenu("E&xercise")
    exercises.setEnabled(session.exercise is None)
    start = window.exercise_wanted.emit
    # Of a bulletin and the advisory that was read from it, the bulletin is offered.
    files = {path.stem: path for path in sorted((SHIPPED / "samples").glob("*.*"))}
    for path in files.values():
        name = path.stem.replace("-", " ").capitalize()
        _add(samples, name, partial(inbox.read_file, path))
        if path.stem[-4:].isdigit():  # a storm, by its year
            _add(exercises, f"{name}…", partial(inbox.read_file, path, start))
    _add(exercises, "From a &file…", partial(inbox.ask_for_file, "A past storm's track", start))
    _add(menu, "Sign &in…", window.signing.sign_in)
    settings = _add(menu, "&Settings…", window.settings_wanted.emit, "Ctrl+,")
    settings.setEnabled(session.exercise is None)
    menu.addSeparator()
    _add(menu, "&End the exercise" if session.exercise else "&Quit", window.close, "Ctrl+Q")


def _edit(window: "Window", menu: QMenu) -> None:
    session = window.session

    def step(verb: str, what: str | None, act: Callable[[], None]) -> None:
        """What is undone may be on another step, so it is always told."""
        act()
        window.banners.tell("history", f"{verb}: {what}.", "note")

    undo = _add(menu, "", lambda: step("Undone", session.bench.to_undo, session.undo), "Ctrl+Z")
    redo = _add(
        menu,
        "",
        lambda: step("Redone", session.bench.to_redo, session.redo),
        "Ctrl+Y",
        "Ctrl+Shift+Z",
    )

    def name_them() -> None:
        bench = session.bench
        for action, verb, what in ((undo, "&Undo", bench.to_undo), (redo, "&Redo", bench.to_redo)):
            action.setText(f"{verb} {(what or '').replace('&', '&&')}".strip())
            action.setEnabled(what is not None)

    def paste() -> None:
        if content := QApplication.clipboard().mimeData():
            window.inbox.receive(content)

    session.work_changed.connect(name_them)
    name_them()
    menu.addSeparator()
    _add(menu, "&Paste a bulletin", paste, "Ctrl+V")


def _go(window: "Window", menu: QMenu) -> None:
    for step in Step:
        _add(menu, f"&{step.label}", partial(window.steps.go_to, step), f"Ctrl+{step + 1}")
    menu.addSeparator()
    _add(menu, "&Next step", window.go_on, "Ctrl+Return", "Ctrl+Enter")
    _add(menu, "&Check and issue…", window.issue, "F9")
