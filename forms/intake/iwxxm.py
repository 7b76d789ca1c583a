"""ICAO's tropical cyclone advisory in its XML form, IWXXM."""

from dataclasses import replace
from datetime import datetime

from lxml import etree

from forms.intake import figures, icao, times
from forms.intake.catalogue import storm_name
from forms.intake.doubts import Row, left_out, vetted
from forms.intake.figures import PRESSURE_HPA, Unit
from forms.intake.usual_wind import for_nil
from models.advisory import Advisory, Fix, Motion
from models.errors import InputError, Notice
from models.rulebook import Rulebook
from rules.intensity import category_of

_UNITS = {"[kn_i]": Unit.KNOTS, "m/s": Unit.METRES_A_SECOND, "km/h": Unit.KMPH}
_OTHER_MESSAGES = {"TropicalCycloneSIGMET": "a SIGMET", "alert": "a CAP alert"}


def read(text: str, rulebook: Rulebook, _near: datetime | None) -> Advisory:
    root = _advisory_element(text)
    notices = list(icao.not_for_use(root.get("permissibleUsageReason", "")))
    rows: list[Row] = []
    observed = root.find(".//{*}TropicalCycloneObservedConditions")
    if observed is None:
        raise InputError("The advisory is incomplete: it gives no observed position.")
    for element in (observed, *root.iterfind(".//{*}TropicalCycloneForecastConditions")):
        line = element.sourceline or 1
        try:
            if rows and _wind_is_nil(element):
                rows.append(Row(_windless_fix(element, rows[-1].fix, notices), line))
            else:
                rows.append(Row(_fix(element, rulebook), line))
        except ValueError as error:
            if element is observed:
                raise InputError(f"Line {line}: {error}.") from error
            notices.append(left_out(line, error))
    centre, number = _text(root, "designator"), _text(root, "advisoryNumber").rpartition("/")[2]
    advisory = Advisory(
        name=storm_name(_text(root, "tropicalCycloneName//{*}name")),
        fixes=(),
        averaging_minutes=icao.averaging_minutes(centre),
        source=f"TC advisory {centre}".strip(),
        number=int(number) if number.isdecimal() and len(number) < 5 else None,
        notices=tuple(notices),
    )
    try:
        advisory = replace(advisory, issued=_time(root, "issueTime"), motion=_motion(observed))
    except ValueError as error:
        raise InputError(f"The advisory's time of issue or movement is wrong: {error}.") from error
    return vetted(advisory, rows, rulebook)


def _advisory_element(text: str) -> etree._Element:
    parser = etree.XMLParser(encoding="utf-8", resolve_entities=False, no_network=True)
    try:
        root = etree.fromstring(text.strip().encode(), parser)
    except etree.XMLSyntaxError as error:
        raise InputError(f"Line {error.lineno}: this is not well-formed XML.") from error
    for advisory in root.iter("{*}TropicalCycloneAdvisory"):
        return advisory
    kind = _OTHER_MESSAGES.get(str(root.tag).rpartition("}")[2], "XML")
    raise InputError(f"This is {kind}, not a tropical cyclone advisory.")


def _text(element: etree._Element, path: str) -> str:
    return " ".join((element.findtext(f".//{{*}}{path}") or "").split())


def _time(element: etree._Element, name: str) -> datetime:
    return times.moment(_text(element, f"{name}//{{*}}timePosition"), "", month_first=False)[0]


def _speed(element: etree._Element, name: str) -> tuple[float, Unit]:
    found = element.find(f"{{*}}{name}")
    if found is None or found.get("uom") not in _UNITS:
        raise ValueError(f"it has no {name} with a unit")
    return figures.number(found.text or ""), _UNITS[found.attrib["uom"]]


def _position(element: etree._Element) -> tuple[float, float]:
    lat, _, lon = _text(element, "tropicalCyclonePosition//{*}pos").partition(" ")
    return figures.position(lat, lon)


def _wind_is_nil(element: etree._Element) -> bool:
    wind = element.find("{*}maximumSurfaceWindSpeed")
    return wind is not None and "nilReason" in wind.attrib


def _windless_fix(element: etree._Element, before: Fix, notices: list[Notice]) -> Fix:
    time, (lat, lon) = _time(element, "phenomenonTime"), _position(element)
    wind_kt, category, notice = for_nil(time, None, before, element.sourceline)
    notices.append(notice)
    return Fix(time, lat, lon, wind_kt, category)


def _fix(element: etree._Element, rulebook: Rulebook) -> Fix:
    speed, unit = _speed(element, "maximumSurfaceWindSpeed")
    wind_kt = figures.wind(speed, None, None, unit).knots
    pressure_hpa = figures.number(_text(element, "centralPressure") or "0")
    return Fix(
        _time(element, "phenomenonTime"),
        *_position(element),
        wind_kt,
        category_of(wind_kt, rulebook),
        pressure_hpa=pressure_hpa if PRESSURE_HPA[0] <= pressure_hpa <= PRESSURE_HPA[1] else None,
    )


def _motion(observed: etree._Element) -> Motion | None:
    if _text(observed, "movement") == "STATIONARY":
        return Motion(0, 0)
    if not (direction := _text(observed, "movementDirection")):
        return None
    speed, unit = _speed(observed, "movementSpeed")
    if not 0 <= speed * unit.value < 200:
        raise ValueError(f"no system moves at {speed:g}")
    return Motion(figures.number(direction) % 360, round(speed * unit.value))
