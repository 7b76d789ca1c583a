"""The two looks of the console. Colour only ever repeats what a word or a shape already says."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from functools import cache
from string import Template

from PySide6.QtGui import QColor, QFont, QFontDatabase, QPalette
from PySide6.QtWidgets import QApplication

import resources
from models.advisory import Category, Colour, Stage
from models.errors import Level
from models.signals import Signal

FAMILY = "Stormdesk Sans"
_TEXT_PIXELS = 13

_COLOURS = {
    Colour.GREEN: "#3f9d5c",
    Colour.YELLOW: "#f2cf3a",
    Colour.ORANGE: "#f08c28",
    Colour.RED: "#cf2f2f",
}
_STAGES = {
    Stage.WATCH: "#7db4e0",
    Stage.ALERT: _COLOURS[Colour.YELLOW],
    Stage.WARNING: _COLOURS[Colour.ORANGE],
    Stage.OUTLOOK: _COLOURS[Colour.RED],
}
_SIGNALS = {
    "Distant Cautionary": "#9cc7ea",
    "Distant Warning": "#3572b8",
    "Local Cautionary": _COLOURS[Colour.YELLOW],
    "Local Warning": _COLOURS[Colour.ORANGE],
    "Danger": _COLOURS[Colour.RED],
    "Great Danger": "#9b2a9f",
    "Communication Failure": "#5b6470",
}
_SEVERITIES = (
    "#7db4e0",
    _COLOURS[Colour.YELLOW],
    _COLOURS[Colour.ORANGE],
    _COLOURS[Colour.RED],
    "#9b2a9f",
)
_CATEGORIES = {
    Category.LOW: "#a7b1bd",
    Category.WML: "#8496ab",
    Category.D: "#62a8e0",
    Category.DD: "#3572b8",
    Category.CS: "#3fae8c",
    Category.SCS: _COLOURS[Colour.YELLOW],
    Category.VSCS: _COLOURS[Colour.ORANGE],
    Category.ESCS: _COLOURS[Colour.RED],
    Category.SUCS: "#9b2a9f",
}


@dataclass(frozen=True, slots=True, kw_only=True)
class Theme:
    """Colours as "#rrggbb". `good`, `doubt`, `danger` and `accent` are legible on any surface."""

    name: str
    window: str
    surface: str  # tables, fields and cards
    raised: str  # buttons and headings
    border: str
    text: str
    muted: str
    accent: str
    on_accent: str
    selection: str
    good: str
    doubt: str
    danger: str
    good_wash: str  # the washes lie behind ordinary text
    doubt_wash: str
    danger_wash: str
    sea: str
    land: str
    coast: str
    boundary: str

    def stage(self, stage: Stage) -> str:
        return _STAGES.get(stage, self.land)

    def signal(self, signal: Signal) -> str:
        return _SIGNALS.get(signal.term, self.muted)

    def category(self, category: Category) -> str:
        return _CATEGORIES[category]

    def colour(self, colour: Colour) -> str:
        return _COLOURS[colour]

    def severity(self, step: int) -> str:
        return _SEVERITIES[min(step, len(_SEVERITIES) - 1)]

    def level(self, level: Level) -> str:
        return {Level.NOTE: self.muted, Level.DOUBT: self.doubt, Level.BREACH: self.danger}[level]


LIGHT = Theme(
    name="light",
    window="#eef1f4",
    surface="#ffffff",
    raised="#f7f9fb",
    border="#cdd4dc",
    text="#18212b",
    muted="#586574",
    accent="#175fa8",
    on_accent="#ffffff",
    selection="#d6e6f7",
    good="#1d7040",
    doubt="#8a5600",
    danger="#b42323",
    good_wash="#ddf2e3",
    doubt_wash="#fdf0cd",
    danger_wash="#fbe0de",
    sea="#dceaf4",
    land="#f6f3ea",
    coast="#6f7f8e",
    boundary="#c6c2b6",
)
DARK = Theme(
    name="dark",
    window="#14191f",
    surface="#1c232b",
    raised="#252e38",
    border="#37434f",
    text="#e2e8ee",
    muted="#9aa8b6",
    accent="#66aef2",
    on_accent="#0c1620",
    selection="#27425e",
    good="#6ccb90",
    doubt="#efbb55",
    danger="#ff8a80",
    good_wash="#1c3a29",
    doubt_wash="#40351a",
    danger_wash="#4a2324",
    sea="#101c28",
    land="#29313a",
    coast="#8394a5",
    boundary="#434e5a",
)
THEMES: Mapping[str, Theme] = {theme.name: theme for theme in (LIGHT, DARK)}


def ink_on(fill: str) -> str:
    """Black or white, whichever stands out more from `fill`."""
    colour = QColor(fill)
    luminance = (
        0.2126 * colour.redF() ** 2.2
        + 0.7152 * colour.greenF() ** 2.2
        + 0.0722 * colour.blueF() ** 2.2
    )
    return "#000000" if luminance > 0.18 else "#ffffff"


def fixed_font() -> QFont:
    """For text whose columns matter: a source bulletin, NAVTEX, XML."""
    font = QFontDatabase.systemFont(QFontDatabase.SystemFont.FixedFont)
    font.setFamilies(["DejaVu Sans Mono", "Consolas", "Liberation Mono", font.family(), FAMILY])
    font.setPixelSize(_TEXT_PIXELS - 1)
    return font


def apply(app: QApplication, theme: Theme) -> None:
    """Dress every window. A widget picks its look in `resources/console.qss` by its "role"."""
    _dress_once(app)
    app.setPalette(_palette(theme))
    colours = {field.name: getattr(theme, field.name) for field in fields(theme)}
    sheet = Template(resources.locate("console.qss").read_text(encoding="utf-8"))
    app.setStyleSheet(
        sheet.safe_substitute(colours, icons=(resources.SHIPPED / "icons").as_posix())
    )


@cache
def _dress_once(app: QApplication) -> None:
    app.setStyle("Fusion")
    for weight in ("Regular", "Bold"):
        QFontDatabase.addApplicationFont(str(resources.locate(f"fonts/StormdeskSans-{weight}.ttf")))
    font = QFont(FAMILY)
    font.setPixelSize(_TEXT_PIXELS)
    app.setFont(font)


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.raised), QColor(theme.window))
    for colour, roles in (
        (theme.text, (role.WindowText, role.Text, role.ButtonText, role.HighlightedText)),
        (theme.text, (role.ToolTipText,)),
        (theme.surface, (role.Base, role.ToolTipBase)),
        (theme.raised, (role.AlternateBase,)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.selection, (role.Highlight,)),
        (theme.accent, (role.Link, role.Accent)),
        (theme.border, (role.Mid,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (role.WindowText, role.Text, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.muted))
    return palette
