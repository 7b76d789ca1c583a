"""Rows that have no source text, as items of prose that read back as the same rows."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta

from forms.amounts import amount_text
from forms.wording import shipped_macro
from models.advisory import Excerpt, Topic
from models.atlas.regions import load_regions
from models.impacts import RegionImpacts
from models.units import IST
from models.weather import Advice, Fishing, Rain, Sea, Spread, Statement, Surge, WindRange


def statement_item(topic: Topic, statement: Statement) -> Excerpt:
    amount = statement.amount
    districts, areas, end = statement.districts, statement.areas, statement.end
    if isinstance(amount, Sea | Fishing):
        districts = ()
    elif not isinstance(amount, WindRange):
        areas = ()
    shore = load_regions().strips_of(districts)  # naming a strip would name all its districts
    where = _places(districts, [each for each in areas if each not in shore])
    link = "along and off" if set(areas) & set(shore) else "over"
    when = f"from {_clock(statement.start)}" + (f" till {_clock(end)}" if end else "")
    words = (_opening(statement), where and f"{link} {where}", when)
    item = Excerpt(topic, f"{' '.join(filter(None, words))}.")
    if isinstance(amount, Rain):
        return replace(item, heading=statement.region or where, heaviest=amount.heaviest)
    if isinstance(amount, Surge):
        return replace(item, low_m=amount.low_m, high_m=amount.high_m)
    return replace(item, first_day=_day(statement.start), last_day=_last_day(end))


def impact_items(lists: Sequence[RegionImpacts]) -> Iterator[Excerpt]:
    """In the catalogue's own English."""
    for listed in lists:
        region = " and ".join(listed.regions) or _places(listed.districts, ())
        first, last = listed.start and _day(listed.start), _last_day(listed.end)
        for line in shipped_macro("public/impacts.j2", "listed", listed.impacts).splitlines():
            text = line.removeprefix("- ")
            yield Excerpt(Topic.IMPACTS, text, region, first_day=first, last_day=last)


def _opening(statement: Statement) -> str:
    match statement.amount:
        case WindRange(low, high, gust):
            gusts = f" gusting to {gust} kmph" if gust else ""
            return f"Wind speed reaching {low}-{high} kmph{gusts} is likely"
        case Rain(falls, spread):
            parts = [f"light to moderate rainfall{_spread(spread)}"] if spread or not falls else []
            for fall in falls:
                terms = " to ".join(each.term for each in (fall.least, fall.heaviest) if each)
                parts.append(f"{terms} rainfall{_spread(fall.spread)}")
            return f"{' with '.join(parts).capitalize()} is likely"
        case Surge(_, high_m, highest):
            height = f" of {amount_text(statement.amount)} m" if high_m else ""
            return f"{'The peak storm' if highest else 'Storm'} surge{height} is likely"
        case Fishing(advice):
            words = "to be cautious" if advice is Advice.BE_CAUTIOUS else "not to venture"
            return f"Fishermen are advised {words}"
    return f"Sea condition is likely to be {amount_text(statement.amount)}"


def _spread(spread: Spread | None) -> str:
    return f" at {'a ' * (spread is Spread.FEW)}{spread.term} places" if spread else ""


def _places(districts: Sequence[str], areas: Sequence[str]) -> str:
    geography = load_regions().geography
    waters = {**geography.sea_areas, **geography.strips}
    names = [waters[each].name + " coast" * waters[each].is_strip for each in areas]
    by_state: dict[str, list[str]] = {}
    for district in map(geography.districts.__getitem__, districts):
        by_state.setdefault(district.state, []).append(district.name)
    names += [f"{', '.join(each)} districts of {state}" for state, each in by_state.items()]
    return " and ".join(names)


def _clock(moment: datetime) -> str:
    return f"{moment.astimezone(IST):%H%M hours IST of %d %B}"


def _day(moment: datetime) -> date:
    return moment.astimezone(IST).date()


def _last_day(end: datetime | None) -> date | None:
    return end and _day(end - timedelta(seconds=1))
