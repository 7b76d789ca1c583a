"""IMD's national bulletins, RSMC advisories and press releases, and their tables alone."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import pairwise

from forms.intake import limits, phrases
from forms.intake.doubts import Row, doubt, nothing_read, vetted
from forms.intake.imd import analysis, centre, heading, last_bulletin, outlook
from forms.intake.imd.centre import Centre
from forms.intake.imd.footers import without_footers
from forms.intake.imd.forecast_table import Table, tables
from forms.intake.imd.hazards import hazards_in_text
from forms.intake.imd.landfall import crossings
from forms.intake.imd.sections import text_of
from forms.intake.imd.weather.stages import with_stage_districts
from forms.intake.imd.weather.systems import shared_out
from forms.intake.prose import Prose
from forms.intake.times import shown
from models.advisory import Advisory, Category, Fix, StatedStage
from models.errors import InputError, Notice
from models.rulebook import Rulebook
from models.situation import Situation
from models.sphere import distance_km
from models.units import HOUR

_BODY = re.compile(rf"(?:the|yesterday.?s){phrases.ANY_CATEGORY}")
_SYSTEM_HEADING = re.compile(rf"\((?:[b-c]|i{{2,3}}|[2-3])\)(?={phrases.ANY_CATEGORY})")
_REMNANT = re.compile(r"remnant|weakened")
_SOURCES = {
    "RSMC New Delhi advisory": re.compile(r"dems-?rsmc|tropicalcycloneadvisoryno"),
    "IMD press release": re.compile(r"pressrelease"),
    "IMD national bulletin": re.compile(r"nationalbulletin|indiameteorologicaldepartment"),
}
_SAME_SYSTEM_KM = 500
_ISSUE_LAG_HOURS = 12


@dataclass
class _System:
    """The part of a bulletin that is about one system."""

    text: Prose
    centre: Centre | None
    title: Prose
    number: int | None = None
    table: Table | None = None
    alone: bool = False  # the bulletin places no other


def read(raw_text: str, rulebook: Rulebook, _near: datetime | None) -> Situation | None:
    """None for a text that has neither a centre nor a table."""
    limits.within(len(raw_text), limits.PROSE_CHARACTERS, "characters of text")
    text = without_footers(raw_text)
    whole = Prose.of(text)
    today, issued = heading.dated(whole), heading.issued(whole)
    found, faults = tables(text, today, rulebook)
    if not found and heading.observed(whole):
        faults = []  # its time of observation is like a row, but is none
    if found and today is None:
        today = found[0].rows[0].fix.time.date()
    systems = _systems(whole, centre.systems(whole, today, issued, faults))
    _share_out(found, systems, whole, faults)
    if not systems:
        if last := last_bulletin.without_position(whole):
            return last
        _refuse(whole, faults)
        return None
    lines = text.split("\n")
    advisories = [_advisory(system, whole, lines, list(faults), rulebook) for system in systems]
    return Situation.of(*shared_out(advisories))


def _refuse(whole: Prose, faults: Sequence[Notice]) -> None:
    """If it is a bulletin at all."""
    if whole.first(phrases.CATEGORY) and (
        whole.first(centre.LAY_CENTRED) or whole.first(heading.SUBJECT)
    ):
        raise InputError(
            "The bulletin gives no latitude and longitude that can be read for its centre."
        )
    if faults:
        raise nothing_read(faults)


def _systems(whole: Prose, stated: Sequence[list[Centre]]) -> list[_System]:
    if not stated:
        return []
    starts = [whole.start]
    for before, centres in pairwise(stated):
        lead = centres[0].lead
        mark = whole.cut(max(before[0].sentence.end, lead.start - 400), lead.end).last(
            _SYSTEM_HEADING
        )
        starts.append(max(mark.start() if mark else lead.start, before[0].lead.end))
    head = whole.cut(end=stated[0][0].lead.end)
    label = head.first(heading.SUBJECT)
    subject = head.cut(label.end() if label else head.end - 900)
    if body := subject.cut(subject.start + 10).first(_BODY):
        subject = subject.cut(end=body.start())
    parts, numbers = heading.subject_parts(subject), heading.numbers(head)
    systems = []
    for place, (centres, end) in enumerate(zip(stated, [*starts[1:], None], strict=True)):
        text = whole.cut(starts[place], end)
        title = _title(text, centres[0], parts, place, len(stated))
        number = numbers[min(place, len(numbers) - 1)] if numbers else None
        systems.append(_System(text, centre.latest(centres), title, number, alone=len(stated) == 1))
    return systems


def _title(text: Prose, stated: Centre, parts: Sequence[Prose], place: int, count: int) -> Prose:
    """The system's part of the subject line, or else its own heading."""
    if len(parts) == count:
        return parts[place]
    if count == 1:  # the others have no position, such as a low that is yet to deepen
        category = centre.category(text, stated)
        for part in parts:
            term = part.first(phrases.CATEGORY)
            if term and phrases.category_of_match(term) is category:
                return replace(part, end=parts[-1].end) if part is parts[0] else part
    return text.cut(stated.lead.start - 900, stated.lead.end)


def _name(system: _System, category: Category) -> str | None:
    """A depression has a name only as a remnant: any other in the title is another system's."""
    places = [system.centre.lead] if system.centre else []
    if category >= Category.CS or system.title.first(_REMNANT):
        places.append(system.title)
    if category >= Category.CS and system.centre and system.alone:
        # A press release names the storm as it recounts it, and then says "it lay centred".
        places.append(system.text.cut(system.title.start, system.centre.lead.end))
    return next(filter(None, map(heading.name, places)), None)


def _share_out(
    found: Sequence[Table], systems: list[_System], whole: Prose, faults: list[Notice]
) -> None:
    """Each table goes to the system nearest to it. A table with no prose is a system too."""

    def apart_km(system: _System, table: Table) -> float:
        place = system.centre or (system.table or table).rows[0].fix
        return min(distance_km(place, row.fix) for row in table.rows[:20])

    for table in found:
        nearest = min(systems, key=lambda system: apart_km(system, table), default=None)
        if nearest and nearest.table is None:
            nearest.table = table
        elif nearest and nearest.table and apart_km(nearest, table) < _SAME_SYSTEM_KM:
            older, nearest.table = sorted((table, nearest.table), key=lambda t: t.rows[0].fix.time)
            first, last = older.rows[0].line, older.rows[-1].line
            text = f"This table, to line {last}, is left out: another one follows the same system."
            faults.append(doubt(text, first))
        else:
            text_before = whole.cut(end=whole.start) if systems else whole
            title = text_before.cut(end=text_before.start + 2000)
            systems.append(_System(text_before, None, title, heading.number(title), table))
            limits.within(len(systems), limits.SYSTEMS, "systems")


def _advisory(
    system: _System, whole: Prose, lines: Sequence[str], notices: list[Notice], rulebook: Rulebook
) -> Advisory:
    text, stated = system.text, system.centre
    rows, place = _rows(system, whole, rulebook, notices)
    fix, line = rows[place]
    rows[place] = Row(
        replace(fix, pressure_hpa=fix.pressure_hpa or centre.pressure_hpa(text)), line
    )
    issued = heading.issued(whole)
    name, hourly = _name(system, fix.category), heading.is_hourly(whole.cut(end=text.end))
    stages, landfalls = _stages(system), crossings(text, fix.time)
    forecast = outlook.sentences(_after_centre(system))
    distances = centre.distances(stated) if stated else ()
    advisory = Advisory(
        name=name,
        fixes=(),
        source=next((source for source, words in _SOURCES.items() if whole.first(words)), ""),
        number=system.number,
        issued=issued,
        motion=centre.motion(text, stated, hourly=hourly) if stated else None,
        reference_towns=tuple(each.town for each in distances if each.distance_km),
        distances=distances,
        over=centre.over(stated) if stated else "",
        headings_deg=outlook.headings_deg(forecast, landfalls.offset),
        changes=outlook.changes(forecast, fix, landfalls.offset),
        landfall=landfalls.next,
        later_landfalls=landfalls.later,
        earlier_landfall=landfalls.earlier,
        wind_assumed=not system.table and _stated(system, whole).wind is None,
        stage=stages[0] if stages else None,
        other_stages=tuple(stages[1:]),
        final=last_bulletin.ends(text, name),
    )
    advisory = replace(advisory, update=_is_update(advisory, system, whole, hourly))
    if not system.table:
        kept = ". If the system is in force, its last forecast is kept. If not,"
        words = f"The bulletin has no forecast table{kept if advisory.update else ':'}"
        notices.insert(0, doubt(f"{words} enter the forecast track."))
    notices += _untimely(advisory, fix.time, rows[-1].fix.time)
    notices += outlook.other_heading(text, advisory)
    stated_hazards = hazards_in_text(text_of(text, lines), fix.time, issued, advisory.landfall)
    advisory = stated_hazards.added_to(replace(advisory, notices=tuple(notices)))
    advisory = with_stage_districts(vetted(advisory, rows, rulebook, fix.time))
    if not (stated or forecast or advisory.landfall):
        return advisory
    bare = (Fix(f.time, f.lat, f.lon, f.wind_kt, f.category) for f in advisory.fixes)
    return replace(advisory, stated_track=tuple(bare))


def _after_centre(system: _System) -> Prose:
    """The words may have lost their position, and still hold a forecast."""
    if system.centre:
        return system.text.cut(system.centre.lead.end)
    verb = system.text.first(centre.LAY_CENTRED)
    return system.text.cut(verb.end() if verb else system.text.end)


def _stages(system: _System) -> list[StatedStage]:
    text = system.text
    above = text.cut(end=system.centre.lead.start if system.centre else text.start)
    if (titled := heading.stages(system.title, above)) or not system.alone:
        return titled
    # A release may open with a whole sentence in place of a subject line.
    return [each for each in heading.stages(above, above) if each.coasts]


def _is_update(advisory: Advisory, system: _System, whole: Prose, hourly: bool) -> bool:
    """Whether it only adds to the last bulletin. A full one has a table, or a heading and words."""
    if advisory.final:
        return False
    headed = advisory.number is not None or whole.first(heading.SUBJECT)
    forecasts = advisory.headings_deg or advisory.changes or advisory.stage
    return hourly or not (system.table or (headed and forecasts))


def _rows(
    system: _System, whole: Prose, rulebook: Rulebook, notices: list[Notice]
) -> tuple[list[Row], int]:
    if system.table is None:
        return [analysis.from_prose(_stated(system, whole), rulebook, notices)], 0
    notices += system.table.notices
    stated = _stated(system, whole) if system.centre else None
    return analysis.reconciled(system.table, stated, rulebook, notices)


def _stated(system: _System, whole: Prose) -> analysis.Stated:
    text, place = system.text, system.centre
    assert place  # a system has a centre, a table or both
    category = centre.category(text, place)
    wind, wind_line = centre.present_wind(text.cut(place.lead.start)) or (None, None)
    if observed := heading.observed(text):
        labelled, speeds, line = centre.labelled_intensity(text)
        category = category if labelled is None else labelled
        wind, wind_line = (speeds, line) if speeds else (wind, wind_line)
    return analysis.Stated(
        lat=place.lat,
        lon=place.lon,
        line=place.line,
        time=observed or place.time or heading.based_on(whole),
        category=category,
        wind=wind,
        wind_line=wind_line,
    )


def _is_prompt(issued: datetime, time: datetime) -> bool:
    return time <= issued <= time + _ISSUE_LAG_HOURS * HOUR


def _untimely(advisory: Advisory, time: datetime, last: datetime) -> Iterator[Notice]:
    if advisory.issued and not _is_prompt(advisory.issued, time):
        yield doubt(
            f"The bulletin was issued at {shown(advisory.issued)}, but its analysis is for "
            f"{shown(time)}: check both dates."
        )
    for landfall in (advisory.landfall, *advisory.later_landfalls):
        if not (landfall and landfall.earliest and landfall.latest):
            continue
        too_late = time + 3 * HOUR if landfall.crossed else max(last, time + 144 * HOUR)
        if landfall.earliest > too_late or (not landfall.crossed and landfall.latest < time):
            yield doubt(
                f"The stated landfall, from {shown(landfall.earliest)}, does not fit an analysis "
                f"of {shown(time)}: check its date."
            )
