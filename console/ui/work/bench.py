"""The work in hand with its undo history, and the file that brings it back after a crash."""

from collections import deque
from dataclasses import dataclass
from pathlib import Path

from console.ui.work.state import Work
from forms.intake import read_prose
from models.atomic import write_atomically
from models.errors import InputError
from models.store import codec
from resources import home

_UNDO_STEPS = 100


@dataclass(frozen=True, slots=True)
class Kept:
    work: Work
    unissued: bool


class Bench:
    """Each change has a name, `what`, for the Undo and Redo commands to show."""

    def __init__(self, work: Work, unissued: bool = False) -> None:
        self.work = work
        self.unissued = unissued
        self._done: deque[tuple[str, Work]] = deque(maxlen=_UNDO_STEPS)
        self._undone: deque[tuple[str, Work]] = deque()

    @property
    def to_undo(self) -> str | None:
        return self._done[-1][0] if self._done else None

    @property
    def to_redo(self) -> str | None:
        return self._undone[-1][0] if self._undone else None

    def change(self, what: str, work: Work, typing: bool = False) -> bool:
        """Whether anything changed. A run of `typing` in one place is undone as one step."""
        if work == self.work:
            return False
        if not (typing and what == self.to_undo and not self._undone):
            self._done.append((what, self.work))
        self._undone.clear()
        self.work, self.unissued = work, True
        return True

    def undo(self) -> bool:
        return self._step(self._done, self._undone)

    def redo(self) -> bool:
        return self._step(self._undone, self._done)

    def _step(self, back: deque[tuple[str, Work]], forth: deque[tuple[str, Work]]) -> bool:
        if not back:
            return False
        what, work = back.pop()
        forth.append((what, self.work))
        self.work, self.unissued = work, True
        return True


class RecoveryFile:
    """Practice and live work are kept apart, so that an exercise is never recovered as real."""

    def __init__(self, mode: str, centre: str) -> None:
        self.path: Path = home() / "work" / f"{mode}-{centre}.json"

    def write(self, kept: Kept) -> None:
        try:
            write_atomically(self.path, codec.dump(kept).encode())
        except OSError as error:
            cause = f"{self.path} cannot be written: {error.strerror}"
            raise InputError(f"This work would not survive a crash, as {cause}.") from error

    def read(self) -> Kept | None:
        """A file that cannot be understood is set aside, and never written over."""
        try:
            text = self.path.read_text(encoding="ascii", errors="replace")
            return codec.load(Kept, text, read_prose)
        except FileNotFoundError:
            return None
        except OSError as error:
            raise InputError(f"{self.path} cannot be read: {error.strerror}.") from error
        except InputError as error:
            aside = self.path.replace(self.path.with_suffix(".unread"))
            raise InputError(f"The last work was set aside as {aside}. {error}") from error
