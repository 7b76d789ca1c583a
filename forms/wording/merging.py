"""A three-way merge of lines: a centre's changes to an old template, applied to the new one."""

import re
from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import pairwise
from typing import NamedTuple

Lines = Sequence[str]
_BLOCK_END = re.compile(r"\s*(\{%-?\s*(end\w+|else)\s*-?%\})?\s*")


class ConflictError(Exception):
    def __init__(self, line: int) -> None:
        self.line = line  # in the centre's file


class _Change(NamedTuple):
    """The old lines from `start` to before `end` become `lines`."""

    start: int
    end: int
    lines: tuple[str, ...]
    own_line: int = 0  # 0 for a change of the new template's


def is_based_on(own: Lines, old: Lines, new: Lines) -> bool:
    """Whether `own` began as a copy of `old`, and neither of `new` nor as a blank page."""
    has, had, should_have = (
        {line.strip() for line in lines if not _BLOCK_END.fullmatch(line)}
        for lines in (own, old, new)
    )
    retired, added = has & (had - should_have), has & (should_have - had)
    is_copy = 2 * len(has & had) > len(had)
    return len(retired) > len(added) or (is_copy and not added)


def merged(old: Lines, own: Lines, new: Lines) -> list[str]:
    """Raises ConflictError where both have changed the same lines in different ways."""
    theirs = _changes(old, new, is_own=False)
    ours = [each for each in _changes(old, own, is_own=True) if (*each[:3], 0) not in theirs]
    changes = sorted([*theirs, *ours], key=lambda each: (each.start, each.end, each.own_line))
    for first, second in pairwise(changes):
        if second.start < first.end:
            raise ConflictError(first.own_line or second.own_line)
    lines: list[str] = []
    reached = 0
    for change in changes:
        lines += [*old[reached : change.start], *change.lines]
        reached = change.end
    return [*lines, *old[reached:]]


def _changes(old: Lines, new: Lines, *, is_own: bool) -> list[_Change]:
    matcher = SequenceMatcher(None, old, new, autojunk=False)
    return [
        _Change(start, end, tuple(new[first:last]), (first + 1) * is_own)
        for kind, start, end, first, last in matcher.get_opcodes()
        if kind != "equal"
    ]
