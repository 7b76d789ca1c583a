"""Tropical cyclone advisories for aviation, in ICAO's layout and in the older one of SOP 12.1."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from datetime import datetime
from functools import partial

from forms.intake import figures, limits, phrases, times
from forms.intake.catalogue import Listed
from forms.intake.doubts import Row, doubt, left_out, vetted
from forms.intake.figures import Unit, quoted
from forms.intake.prose import Prose
from forms.intake.usual_wind import for_nil
from models.advisory import Advisory, Category, Fix, Motion
from models.errors import InputError, Notice
from models.rulebook import Rulebook
from models.units import COMPASS, HOUR
from rules.intensity import category_of

_Fields = dict[str, tuple[str, int]]

_OPENING = re.compile(r"\bTC\s+ADVISORY\b(?=[\s-]*(?:STATUS|DTG|TCAC)\s*:)", re.I)
_LABEL = re.compile(
    r"\b(STATUS|DTG|TCAC|TC|(?:ADVISORY\s)?NR|CB|MOV|INTST\sCHANGE|C|RMK|NE?XT\sMSG|TOO"
    r"|(?:OBS\s|FCST\s)?(?:PSN|MAX\sWIND)(?:\s?\+\s?\d\d?\s?HRS?)?)[ \t]*:",
    re.I,
)
_POSITION = re.compile(
    r"(?:(?P<day>\d\d)/(?P<clock>\d{4})Z? ?)?(?P<north>[NS]) ?(?P<lat>\d\d)(?P<lat_minutes>\d\d)?"
    r" ?(?P<east>[EW]) ?(?P<lon>\d{3})(?P<lon_minutes>\d\d)?(?![\w.])"
)
_SPEED = r"(\d{1,3}) ?(KT|MPS|KMH|KMPH)"
_NO_WIND = re.compile(r"NIL\b|N/?A\b|/+|-+$|(?:LESS THAN|BELOW|<) ?3[45] ?KT")
_POINTS = [re.sub("orth|outh|ast|est|-", "", point).upper() for point in COMPASS]
_MOST_ADVISORIES = 500


def not_for_use(status: str) -> tuple[Notice, ...]:
    """A test is refused, and an exercise is marked."""
    if status.upper().startswith("TEST"):
        raise InputError("This advisory is a test message (STATUS: TEST), not a real one.")
    return (doubt("This advisory is marked as an exercise."),) if status else ()


def averaging_minutes(centre: str) -> int:
    """The American centres give 1-minute means, and the others but New Delhi 10-minute means."""
    if re.search("DELHI|VIDP|DEMS", centre.upper()):
        return 3
    return 1 if re.search("KNHC|MIAMI|PHFO|HONOLULU", centre.upper()) else 10


def read(text: str, rulebook: Rulebook, _near: datetime | None) -> list[Listed]:
    """One entry for each advisory in the text."""
    starts = [match.end() for match in _OPENING.finditer(text)]
    limits.within(len(starts), _MOST_ADVISORIES, "advisories")
    limits.within(len(text), limits.PROSE_CHARACTERS, "characters of text")
    listed = []
    for count, span in enumerate(zip(starts, [*starts[1:], len(text)], strict=True), 1):
        fields = _fields(text, *span)
        name = _name(fields)
        listed.append(Listed(str(count), name, None, partial(_read, fields, rulebook)))
    return listed


def _fields(text: str, start: int, end: int) -> _Fields:
    """By label, in one spelling for both layouts: "PSN", "MAXWIND", "PSN+6", "MAXWIND+6"."""
    labels = list(_LABEL.finditer(text, start, end))
    fields: _Fields = {}
    line, counted = 1, 0
    for label, stop in zip(labels, [*(each.start() for each in labels[1:]), end], strict=False):
        line, counted = line + text.count("\n", counted, label.start()), label.start()
        key = re.sub(r"\s|^(?:ADVISORY|OBS|FCST)|HRS?$", "", label[1].upper())
        key = re.sub(r"\d+", lambda hours: str(int(hours[0])), key)
        if key in fields and key.startswith(("PSN", "MAXWIND")):
            raise InputError(f"Line {line}: the advisory gives {label[1]} twice.")
        first_line = text[label.end() : stop].strip().partition("\n")[0]
        fields.setdefault(key, (" ".join(first_line.upper().split()).rstrip(" ="), line))
    return fields


def _name(fields: _Fields) -> str | None:
    name = _value(fields, "TC")
    return None if name in ("", "NN", "NIL", "UNNAMED") else name.title()


def _value(fields: _Fields, key: str) -> str:
    return fields[key][0] if key in fields else ""


def _read(fields: _Fields, rulebook: Rulebook) -> Advisory:
    notices = list(not_for_use(_value(fields, "STATUS")))
    for key, thing in (("DTG", "time"), ("PSN", "position"), ("MAXWIND", "wind")):
        if key not in fields:
            raise InputError(f"The advisory is incomplete: it gives no {thing} ({key}).")
    key = "DTG"
    try:
        issued = times.moment(_value(fields, key), "", month_first=False)[0]
        key = "PSN"
        analysis = _fix(fields, "", issued, None, rulebook, notices)
    except ValueError as error:
        raise InputError(f"Line {fields[key][1]}: {error}.") from error
    pressure = re.match(r"0?([89]\d\d|10[0-4]\d) ?HPA", _value(fields, "C"))
    analysis = replace(analysis, pressure_hpa=int(pressure[1]) if pressure else None)
    rows = [
        Row(analysis, fields["PSN"][1]),
        *_forecast(fields, issued, analysis, rulebook, notices),
    ]
    number = re.fullmatch(r"(?:\d{4}/)?(\d{1,4})", _value(fields, "NR"))
    advisory = Advisory(
        name=_name(fields),
        fixes=(),
        averaging_minutes=averaging_minutes(_value(fields, "TCAC")),
        source=f"TC advisory {_value(fields, 'TCAC')}".strip(),
        number=int(number[1]) if number else None,
        issued=issued,
        motion=_motion(_value(fields, "MOV")),
        notices=tuple(notices),
    )
    return vetted(advisory, rows, rulebook)


def _forecast(
    fields: _Fields, issued: datetime, fix: Fix, rulebook: Rulebook, notices: list[Notice]
) -> Iterator[Row]:
    for hours in sorted({int(key.partition("+")[2]) for key in fields if "+" in key}):
        line = (fields.get(f"PSN+{hours}") or fields[f"MAXWIND+{hours}"])[1]
        if "///" in _value(fields, f"PSN+{hours}"):
            notices.append(Notice(f"No position is forecast for +{hours} hours.", line=line))
            continue
        try:
            fix = _fix(fields, f"+{hours}", issued + hours * HOUR, fix, rulebook, notices)
            yield Row(fix, line)
        except ValueError as error:
            notices.append(left_out(line, error))


def _fix(
    fields: _Fields,
    lead: str,
    due: datetime,
    before: Fix | None,
    rulebook: Rulebook,
    notices: list[Notice],
) -> Fix:
    """Positions are degrees and minutes. The time is `due` unless the position has its own."""
    place, speed = _value(fields, f"PSN{lead}"), _value(fields, f"MAXWIND{lead}")
    match, wind = _POSITION.match(place), re.match(_SPEED, speed)
    if match is None:
        raise ValueError(f"{quoted(place)} is not a position such as N1136 E08800")
    lat, lon = figures.position(
        f"{match['lat']} {match['lat_minutes'] or 0}{match['north']}",
        f"{match['lon']} {match['lon_minutes'] or 0}{match['east']}",
    )
    time = times.day_and_hour(match["day"], match["clock"], due.date()) if match["day"] else due
    if wind:
        wind_kt = figures.wind_in(wind[0], Unit.KNOTS).knots
        return Fix(time, lat, lon, wind_kt, category_of(wind_kt, rulebook))
    stated = _class(f"{place[match.end() :]} {speed}")
    if stated is None and not (before and _NO_WIND.match(speed)):
        raise ValueError(f"the wind for this position, {quoted(speed)}, is not one such as 45KT")
    wind_kt, category, notice = for_nil(time, stated, before, fields[f"PSN{lead}"][1])
    notices.append(notice)
    return Fix(time, lat, lon, wind_kt, category)


def _class(words: str) -> Category | None:
    """Below the strength of a cyclone, New Delhi gives the class in place of the wind."""
    if term := Prose.of(words).first(phrases.CATEGORY):
        return phrases.category_of_match(term)
    code = re.search(r"\b(?:DD|D|WML|LPA|LOW)\b", words)
    return figures.category_named(code[0]) if code else None


def _motion(text: str) -> Motion | None:
    if text.startswith("STNR"):
        return Motion(0, 0)
    if match := re.match(rf"([NSEW]{{1,3}}) ?{_SPEED}", text):
        unit = figures.unit_in(match[3]) or Unit.KNOTS
        with suppress(ValueError):
            speed_kmph = round(int(match[2]) * unit.value)
            return Motion(_POINTS.index(match[1]) * 22.5, speed_kmph) if speed_kmph < 200 else None
    return None
