"""An assessment as the JSON of the command-line contract."""

from datetime import UTC, datetime
from typing import Any

from forms.amounts import amount_text, class_of
from models.assessment import AreaWarning, Assessment, DistrictWarning, Exposure, PortWarning
from models.decision import Decision
from models.geography import Geography
from models.risk import Chance, Risk
from models.storm import Approach, Landfall, Storm
from models.weather import Advice, Fishing, Row, Surge, WindRange

Json = dict[str, Any]
_CAUTION = Fishing(Advice.BE_CAUTIOUS)  # no ban, so it is given with its area


def assessment_json(assessment: Assessment) -> Json:
    """`system` and `landfall` are the strongest system's; `systems` has them all."""
    strongest, chart = assessment.strongest, assessment.chart
    return {
        "version": 1,
        "time": stamp(assessment.time),
        "bulletin": {
            "name": chart.value.name,
            "issue_by": stamp(chart.value.issue_by),
            **_why(chart),
        },
        "system": _system(strongest) if strongest else None,
        "landfall": _principal(strongest) if strongest else None,
        "systems": [_whole(storm) for storm in assessment.storms],
        "ports": [_port(port) for port in assessment.ports],
        "districts": [_district(each) for each in assessment.districts if _affected(each)],
        "dewarned": [_place(each) for each in assessment.districts if each.dewarned],
        "areas": [
            _area(each)
            for each in (*assessment.strips, *assessment.sea_areas)
            if each.advice or each.exposure
        ],
        "weather": [_row(row) for row in assessment.weather if row.amount != _CAUTION],
        "differences": [
            {"stated": _row(each.stated), "estimated": _row(each.estimated)}
            for each in assessment.differences
        ],
        "notices": [str(notice) for notice in assessment.notices],
    }


def risk_json(assessment: Assessment, risk: Risk, geography: Geography) -> Json:
    """The assessment's JSON with the chances. `risk.districts` includes those not affected."""
    report = assessment_json(assessment)
    for kind, chances in (("ports", risk.ports), ("districts", risk.districts)):
        for place in report[kind]:
            place |= _chance(chances.get(place["id"], Chance()))
    districts = geography.districts
    return report | {
        "risk": {
            "tracks": risk.tracks,
            "districts": [
                {"id": id, "name": districts[id].name, **_chance(each)}
                for id, each in risk.districts.items()
            ],
            "installations": [
                {"name": name, **_chance(each)} for name, each in risk.installations.items()
            ],
            "landfalls": [
                {"coast": each.coast, "district": each.district, "chance": chance}
                for each, chance in risk.landfalls.items()
            ],
        }
    }


def stamp(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


def peak_kmph(warning: DistrictWarning) -> int:
    return warning.wind.high_kmph if warning.wind else 0


def _row(row: Row) -> Json:
    statement = row.statement
    origin = {
        "system": row.system,
        "line": row.line,
        "region": statement.region if statement else None,
        "reason": row.reason,
    }
    return {
        "kind": row.place.kind.value,
        "place": row.place.id,
        "hazard": row.hazard.value,
        "from": stamp(row.start),
        "to": stamp(row.end) if row.end else None,
        "source": row.source.term,
        **_amount(row),
        **{key: value for key, value in origin.items() if value},
    }


def _amount(row: Row) -> Json:
    match row.amount:
        case WindRange(low, high, gust):
            direction = {} if row.direction_deg is None else {"direction_deg": row.direction_deg}
            return {"low": low, "high": high, "gust": gust, **direction}
        case Surge(low_m, high_m, highest):
            unmeasured = {} if low_m or high_m else {"class": amount_text(row.amount)}
            heights = {"low": low_m or high_m, "high": high_m or low_m}
            return {**heights, "highest": highest, **unmeasured}
    return {"class": class_of(row.amount), "detail": amount_text(row.amount)}


def _chance(chance: Chance) -> Json:
    return {
        "p34": chance.p34,
        "p50": chance.p50,
        "p64": chance.p64,
        "earliest_gale": chance.earliest and stamp(chance.earliest),
        "likeliest_gale": chance.likeliest and stamp(chance.likeliest),
    }


def _why(decision: Decision[Any]) -> Json:
    return {"rule": decision.rule, "reason": decision.reason}


def _system(storm: Storm) -> Json:
    fix = storm.advisory.analysis
    return {
        "name": storm.name,
        "time": stamp(fix.time),
        "lat": fix.lat,
        "lon": fix.lon,
        "wind_kt": fix.wind_kt,
        "category": fix.category.name,
        "sea_area": str(storm.whereabouts.value),
        "sections": list(storm.sections.value),
    }


def _whole(storm: Storm) -> Json:
    motion = storm.motion.value
    return _system(storm) | {
        "motion": motion
        and {"bearing_deg": round(motion.bearing_deg), "speed_kmph": motion.speed_kmph},
        "references": [
            {
                "town": each.town.name,
                "distance_km": each.distance_km,
                "bearing_deg": round(each.bearing_deg),
            }
            for each in storm.references
        ],
        "radii_nm": {str(each.wind_kt): list(each.quadrants_nm) for each in storm.now.radii},
        "radii_estimated": storm.now.radii_estimated,
        "landfalls": [_landfall(each) for each in storm.landfalls],
        "hexagon": storm.hexagon.value,
        "installations": [_approach(each) for each in storm.approaches],
    }


def _principal(storm: Storm) -> Json | None:
    landfall = storm.landfall.value
    return _landfall(landfall) | _why(storm.landfall) if landfall else None


def _landfall(landfall: Landfall) -> Json:
    return {
        "time": stamp(landfall.time),
        "lat": landfall.lat,
        "lon": landfall.lon,
        "coast": landfall.coast,
        "between": landfall.between and list(landfall.between),
        "near": landfall.near,
        "sides": [{"town": e.town, "bearing_deg": e.bearing_deg} for e in landfall.sides],
        "stated_coast": landfall.stated_coast,
        "category": landfall.category.name,
    }


def _approach(approach: Approach) -> Json:
    return {
        "name": approach.installation.name,
        "zone": approach.zone.value.value,
        "closest_nm": approach.closest_nm,
        "closest_time": stamp(approach.closest.time),
        **_why(approach.zone),
    }


def _winds(exposure: Exposure | None) -> Json:
    if exposure is None:
        return {}
    spells = {"squally": exposure.squally, "gale": exposure.gale}
    return {"wind_kmph": exposure.wind.high_kmph, "peak": stamp(exposure.peak_time)} | {
        name: {"onset": stamp(spell.onset), "end": stamp(spell.end)}
        for name, spell in spells.items()
        if spell
    }


def _port(warning: PortWarning) -> Json:
    return {
        "id": warning.port.id,
        "signal": int(warning.signal.value),
        "sections": list(warning.sections),
        **_why(warning.signal),
        "action": warning.action.value,
        "message_due": warning.message_due.value,
        **_winds(warning.exposure),
    }


def _affected(warning: DistrictWarning) -> bool:
    return bool(warning.stage.value or warning.winds)


def _place(warning: DistrictWarning) -> Json:
    district = warning.district
    return {"id": district.id, "name": district.name, "state": district.state}


def _district(warning: DistrictWarning) -> Json:
    return _place(warning) | {
        "stage": warning.stage.value.term,
        "colour": warning.colour and warning.colour.value,
        "wind_kmph": peak_kmph(warning),
        **_why(warning.stage),
        **_winds(warning.exposure),
    }


def _area(warning: AreaWarning) -> Json:
    return {
        "id": warning.area.id,
        "name": warning.area.name,
        "no_fishing": [each.day.isoformat() for each in warning.fishing.value],
        "caution": [
            {"from": stamp(row.start), "to": stamp(row.end) if row.end else None}
            for row in warning.advice
            if row.amount == _CAUTION
        ],
        **_why(warning.fishing),
        **_winds(warning.exposure),
    }
