"""A centre's standing lists, from CSV or Excel: installations (SOP 13) and users (SOP 10).

One bad row refuses the whole list, because whoever was left off it would go unwarned.
"""

import re
from collections.abc import Callable
from typing import TypeVar

from forms.intake import figures
from forms.intake.doubts import doubt, in_basin
from forms.intake.figures import Unit, is_missing, quoted
from forms.intake.limits import naming
from forms.intake.table import Record, Table, read_table
from models.errors import InputError, Notice
from models.geography import District, Geography
from models.situation import Installation, RegisteredUser
from models.units import nearest
from models.weather import RainClass

T = TypeVar("T")

_INSTALLATION_COLUMNS = {
    "name": ("installation", "installation name", "rig", "rig name", "platform", "platform name",
             "name of rig", "name of installation", "location", "site"),
    "lat": ("latitude",),
    "lon": ("longitude", "long", "lng"),
    "operator": ("company", "owner", "operator name"),
}  # fmt: skip
_USER_COLUMNS = {
    "name": ("user", "registered user", "user name", "warnee", "designation", "organisation"),
    "districts": ("district", "district name", "area", "areas"),
    "state": (),
    "centre": ("center", "warning centre", "cwc"),
    "wind": ("wind speed", "wind threshold", "gale", "gale threshold"),
    "rain": ("rainfall", "rain threshold", "rainfall threshold"),
}


def read_installations(
    data: bytes, name: str = ""
) -> tuple[tuple[Installation, ...], tuple[Notice, ...]]:
    with naming(name):
        table = read_table(data, _INSTALLATION_COLUMNS, ("name", "lat", "lon"))
        notices = list(table.notices)
        entries = _entries(table, lambda record: _installation(record, notices), notices)
    return entries, tuple(notices)


def read_registered_users(
    data: bytes, geography: Geography, name: str = ""
) -> tuple[tuple[RegisteredUser, ...], tuple[Notice, ...]]:
    with naming(name):
        table = read_table(data, _USER_COLUMNS, ("name", "districts"))
        notices = list(table.notices)
        unit = _wind_unit(table, notices)
        entries = _entries(table, lambda record: _user(record, unit, geography), notices)
    return entries, tuple(notices)


def _wind_unit(table: Table, notices: list[Notice]) -> Unit:
    unit = figures.unit_in(table.headings.get("wind", ""))
    bare = [record for record in table.records if re.fullmatch(r"[\d.,]+", record["wind"])]
    if unit is None and bare:
        text = "The wind column names no unit and is read as kmph: head it 'wind (kmph)' if so."
        notices.append(doubt(text, bare[0].line))
    return unit or Unit.KMPH


def _entries(table: Table, read: Callable[[Record], T], notices: list[Notice]) -> tuple[T, ...]:
    entries: dict[T, None] = {}
    for record in table.records:
        try:
            if not record["name"]:
                raise ValueError("the row has no name")
            entry = read(record)
        except ValueError as error:
            raise InputError(f"Line {record.line}: {error}.") from error
        if entry in entries:
            notices.append(doubt("This row is repeated, and is read once.", record.line))
        entries[entry] = None
    if not entries:
        raise InputError("The list has a header but no rows.")
    return tuple(entries)


def _installation(record: Record, notices: list[Notice]) -> Installation:
    lat, lon = figures.position(record["lat"], record["lon"])
    if in_basin(lon, lat):
        lat, lon = lon, lat
        text = f"Latitude and longitude seem swapped, and are read as {lat:g}N {lon:g}E."
        notices.append(doubt(text, record.line))
    if not in_basin(lat, lon):
        raise ValueError(f"latitude {lat:g}, longitude {lon:g} is outside the north Indian Ocean")
    return Installation(_one_line(record["name"]), lat, lon, _one_line(record["operator"]))


def _user(record: Record, unit: Unit, geography: Geography) -> RegisteredUser:
    districts = _districts(record, geography)
    thresholds = {}
    if not is_missing(record["wind"]):
        in_cell = figures.unit_in(record["wind"]) or unit
        speed = figures.number(re.sub(r"(?i)(?<=\d)[a-z/ ]+$", "", record["wind"]))
        figures.wind(speed, None, None, in_cell)  # refuses an impossible speed
        thresholds["wind_kmph"] = nearest(speed * in_cell.value)
    return RegisteredUser(
        _one_line(record["name"]),
        _centre(record["centre"], districts[0], geography),
        tuple(dict.fromkeys(district.id for district in districts)),
        rain=_rain(record["rain"]),
        **thresholds,
    )


def _districts(record: Record, geography: Geography) -> list[District]:
    districts = []
    for name in filter(None, map(str.strip, re.split(r"[,;|/\n]", record["districts"]))):
        # "and" parts two districts unless it is within a name: North and Middle Andaman.
        whole = _district(name, record["state"], geography)
        parts = [] if whole else re.split(r"(?i) and | ?& ?", name)
        for part in parts:
            if (district := _district(part, record["state"], geography)) is None:
                raise ValueError(f"{quoted(part)} is not a district; check its spelling and state")
            districts.append(district)
        districts += [whole] if whole else []
    if not districts:
        raise ValueError("the row names no district")
    return districts


def _district(name: str, state: str, geography: Geography) -> District | None:
    return geography.districts.get(name) or geography.district(name, state or None)


def _centre(text: str, district: District, geography: Geography) -> str:
    """The one named, or else the one whose district it is."""
    if not text:
        if district.centre is None:
            raise ValueError(f"no centre warns {district.name}, so the row must name one")
        return district.centre
    for centre in geography.centres.values():
        if text.casefold() in (centre.id, centre.name.casefold(), centre.title.casefold()):
            return centre.id
    raise ValueError(f"{quoted(text)} is not one of the centres {', '.join(geography.centres)}")


def _rain(text: str) -> RainClass | None:
    if is_missing(text):
        return None
    name = "_".join(re.sub(r"RAIN(?:FALL)?|[-_]", " ", text.upper()).split())
    if name not in RainClass.__members__:
        raise ValueError(f"{quoted(text)} is not heavy, very heavy or extremely heavy")
    return RainClass[name]


def _one_line(text: str) -> str:
    return " ".join(text.split())
