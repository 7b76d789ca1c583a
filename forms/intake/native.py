"""Stormdesk's own JSON, both ways: situations, and the forecaster's overrides."""

import json
from dataclasses import replace
from typing import Any

from forms.intake import figures, limits, prose_lists
from forms.intake.decoding import decode
from forms.intake.doubts import Row, vetted
from forms.intake.entries import entries_from_plain
from forms.intake.plain import from_plain, refusal, to_plain
from forms.intake.stated_checks import checked
from models.advisory import Advisory, Fix
from models.decision import Overrides
from models.errors import InputError
from models.rulebook import Rulebook, load_rulebook
from models.situation import Situation
from rules.intensity import category_of

VERSION = 1


def to_json(situation: Situation) -> str:
    """A situation that is just one system is written as that advisory. Notices are not kept."""
    systems = situation.systems
    if len(systems) == 1 and replace(situation, notices=()) == Situation.of(*systems):
        return _dumped(_plain_advisory(systems[0]))
    listed = {"systems": list(map(_plain_advisory, systems))} if systems else {}
    return _dumped(to_plain(situation) | listed)


def from_json(text: str | bytes, rulebook: Rulebook | None = None) -> Situation:
    """All that was written, with its fixes vetted again and no forecast cut short."""
    rulebook = rulebook or load_rulebook()
    data = _loaded(text)
    if "fixes" in data:
        return Situation.of(_advisory(data, "", rulebook))
    if not data.keys() & {"systems", "forecasts", "time"}:
        raise InputError("This JSON is not an advisory: it has neither 'fixes' nor 'systems'.")
    listed = data.pop("systems", [])
    if not isinstance(listed, list):
        raise refusal("systems", "must be a list")
    limits.within(len(listed), limits.SYSTEMS, "systems")
    systems = tuple(_advisory(item, f"systems[{at}]", rulebook) for at, item in enumerate(listed))
    if systems:
        data.setdefault("time", to_plain(Situation.of(*systems).time))
    return replace(from_plain(Situation, data), systems=systems)


def overrides_from_json(text: str | bytes) -> Overrides:
    data = _loaded(text)
    weather = entries_from_plain(data.pop("weather", []))
    return replace(from_plain(Overrides, data), weather=weather)


def _plain_advisory(advisory: Advisory) -> dict[str, Any]:
    data: dict[str, Any] = to_plain(advisory)
    if lists := prose_lists.written(advisory):
        data["hazards"] = data.get("hazards", {}) | lists
    return data


def _dumped(data: dict[str, Any]) -> str:
    return json.dumps({"version": VERSION, **data}, indent=2, ensure_ascii=False) + "\n"


def _loaded(text: str | bytes) -> dict[str, Any]:
    try:
        data = json.loads(
            decode(text)[0] if isinstance(text, bytes) else text, object_pairs_hook=_object
        )
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno}: this is not valid JSON ({error.msg}).") from error
    except (RecursionError, ValueError) as error:
        raise InputError("The JSON is nested too deeply, or has an endless number.") from error
    if not isinstance(data, dict):
        raise InputError("This JSON is not one of Stormdesk's: it must be an object, in braces.")
    version = data.pop("version", VERSION)
    if version not in (VERSION, str(VERSION)):
        raise InputError(
            f"The file has format version {figures.quoted(str(version))}, but this Stormdesk "
            f"reads version {VERSION}: a newer file needs a newer Stormdesk."
        )
    return data


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for key, value in pairs:
        if (plain := key.strip().lower()) in data:
            raise InputError(f"In the JSON, the key {figures.quoted(key)} is given twice.")
        data[plain] = value
    return data


def _advisory(data: Any, where: str, rulebook: Rulebook) -> Advisory:
    if not isinstance(data, dict):
        raise refusal(where, "must be an object")
    past, fixes = (
        _fixes(data.get(key, []), f"{where}.{key}", rulebook) for key in ("past", "fixes")
    )
    if not fixes:
        raise refusal(f"{where}.fixes", "must hold at least the analysis")
    data, lists = prose_lists.taken_from(data, where)
    heading = from_plain(Advisory, {"name": None, **data, "fixes": [], "past": []}, where)
    heading = replace(heading, name=(heading.name or "").strip() or None)
    analysis = min(fix.time for fix in fixes)
    if any(fix.time >= analysis for fix in past):
        raise refusal(f"{where}.past", "must end before the first of 'fixes'")
    rows = [Row(fix) for fix in past + fixes]
    advisory = vetted(heading, rows, rulebook, analysis if past else None)
    return lists.applied_to(checked(advisory, where))


def _fixes(data: Any, where: str, rulebook: Rulebook) -> list[Fix]:
    if not isinstance(data, list):
        raise refusal(where, "must be a list")
    limits.within(len(data), limits.FIXES, "fixes of one system")
    return [_fix(item, f"{where}[{at}]", rulebook) for at, item in enumerate(data)]


def _fix(data: Any, where: str, rulebook: Rulebook) -> Fix:
    if isinstance(data, dict) and data.get("category") is None:
        fix = from_plain(Fix, {**data, "category": "LOW"}, where)
        return replace(fix, category=category_of(fix.wind_kt, rulebook))
    return from_plain(Fix, data, where)
