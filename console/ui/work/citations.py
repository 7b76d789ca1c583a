"""Which bulletin, and which of its lines, a row of weather or a doubt comes from."""

import re
from dataclasses import replace
from typing import NamedTuple

from console.ui.work.state import Source, Work
from models.advisory import Advisory, Topic
from models.assessment import Assessment
from models.errors import Notice
from models.geography import Geography
from models.storm import Storm
from models.weather import Hazard, Row

_JSON = re.compile(r"[\s\ufeff\[]*\{")
_QUOTED_CHARACTERS = 40


class Citation(NamedTuple):
    """`system` is a place in the work. Where its source lacks the `line`, there is an `excerpt`."""

    system: int | None = None
    line: int | None = None
    excerpt: str = ""


def citation(row: Row, work: Work, assessment: Assessment) -> Citation:
    storms = ((at, each) for at, each in enumerate(assessment.storms) if each.key == row.system)
    place, storm = next(storms, (0, None))
    if storm is None or row.statement is None:
        return Citation()
    here = place if place < len(work.sources) else None
    if row.line and _is_read_from(storm, work, place) and _is_bulletin(work.sources[place]):
        return Citation(here, row.line)
    return Citation(here, excerpt=_excerpt(storm.advisory, row))


def doubts_of(
    place: int, work: Work, assessment: Assessment | None, geography: Geography
) -> list[Notice]:
    """A system's own notices, and those of the assessment that name a line of its bulletin."""
    notices = list(work.situation.systems[place].notices)
    storms = assessment.storms if assessment else ()
    if assessment and storms[place:] and _is_read_from(storms[place], work, place):
        for notice in assessment.notices:
            if notice.line and notice not in work.situation.notices:
                claims = [_claim(each, notice, assessment, geography) for each in storms]
                notices += [notice] if claims[place] == max(claims) else []
    if not _is_bulletin(work.sources[place]):
        notices = [replace(each, line=None) for each in notices]
    return list(dict.fromkeys(notices))


def quotes_unread(notice: Notice, advisory: Advisory) -> bool:
    """The doubts of a saved advisory name no line."""
    return any(
        notice.line in (None, each.line) and each.text[:_QUOTED_CHARACTERS] in notice.text
        for each in advisory.unread
    )


def _is_bulletin(source: Source) -> bool:
    """The lines that a saved advisory names are those of the bulletin that it was read from."""
    return bool(source.text) and not _JSON.match(source.text)


def _is_read_from(storm: Storm, work: Work, place: int) -> bool:
    """An hourly bulletin keeps an earlier one's weather, and an assessment may lag the work."""
    return any(
        (system.weather, system.unread) == (storm.advisory.weather, storm.advisory.unread)
        for system in work.situation.systems[place : place + 1]
    )


def _claim(storm: Storm, notice: Notice, assessment: Assessment, geography: Geography) -> int:
    """How well a notice fits a system: it names a line, but not whose bulletin that is in."""
    advisory, line = storm.advisory, notice.line
    if notice in advisory.notices or quotes_unread(notice, advisory):
        return 3
    if all(each.line != line for each in advisory.weather):
        return 0
    rows = (row for row in assessment.weather if row.system == storm.key and row.line == line)
    return 1 + any(geography.name_of(row.place) in notice.text for row in rows)


def _excerpt(advisory: Advisory, row: Row) -> str:
    """The paragraph that holds its line, or with no line, all that is said of its hazard."""
    before = [each for each in advisory.excerpts if each.line and each.line <= (row.line or 0)]
    topic = Topic.FISHERMEN if row.hazard is Hazard.FISHING else Topic(row.hazard)
    nearest = sorted(before, key=lambda each: each.line or 0)[-1:]
    found = nearest or [each for each in advisory.excerpts if each.topic is topic]
    return "\n\n".join(each.text for each in found)
