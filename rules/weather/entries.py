"""The forecaster's own rows: those typed over the table, and the forecasts for areas."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import datetime, time, timedelta

from models.advisory import Advisory
from models.errors import InputError, Level, Notice
from models.geography import Geography, Port
from models.rulebook import Rulebook
from models.schedule import Chart
from models.situation import AreaForecast
from models.sphere import distances_km
from models.units import IST, KMPH_PER_KT
from models.weather import (
    HAZARDS_OF,
    Entry,
    Hazard,
    Place,
    PlaceKind,
    Row,
    Sea,
    SeaState,
    Source,
    Surge,
    WindRange,
)
from rules.intensity import converted_range
from rules.sea import state_of_waves, state_under_wind
from rules.weather.ports import districts_of_ports
from rules.weather.runs import Runs, laid_over, prevailing, without

AREA_FORECAST = "The forecast entered under Areas."
_WIDEST_RANGE_KMPH = 40


def checked(entries: Sequence[Entry], now: datetime, geography: Geography) -> list[Entry]:
    """In the order in which they apply. A district's ports follow it, and its strip's surge."""
    own = [each for entry in entries for each in _spread(entry, geography)]
    for entry in own:
        if entry.place not in _known(entry.kind, geography):
            raise InputError(f"There is no {entry.kind} with the id '{entry.place}'.")
        if entry.hazard not in HAZARDS_OF[entry.kind]:
            allowed = ", ".join(HAZARDS_OF[entry.kind])
            raise InputError(
                f"The {entry.kind} '{entry.place}' takes {allowed}, not {entry.hazard}."
            )
        inland = entry.kind is PlaceKind.DISTRICT and not geography.districts[entry.place].coastal
        if inland and isinstance(entry.amount, Surge):
            raise InputError(f"The district '{entry.place}' has no shore, so it gets no surge.")
        if entry.end and entry.end <= max(entry.start, now):
            raise InputError(
                f"The {entry.hazard} entered for '{entry.place}' must end after it begins, "
                "and after the time of the chart."
            )
    following = [
        replace(entry, kind=PlaceKind.PORT, place=port)
        for entry in own
        if entry.kind is PlaceKind.DISTRICT and entry.hazard in HAZARDS_OF[PlaceKind.PORT]
        for port, districts in districts_of_ports(geography).items()
        if entry.place in districts
    ]
    return [replace(entry, start=max(entry.start, now)) for entry in (*following, *own)]


def _spread(entry: Entry, geography: Geography) -> list[Entry]:
    if (entry.kind, entry.hazard) != (PlaceKind.AREA, Hazard.SURGE):
        return [entry]
    shore = (id for id, district in geography.districts.items() if district.strip == entry.place)
    return [replace(entry, kind=PlaceKind.DISTRICT, place=id) for id in shore] or [entry]


def _known(kind: PlaceKind, geography: Geography) -> Sequence[str]:
    if kind is PlaceKind.AREA:
        return [*geography.strips, *geography.sea_areas]
    return list(geography.ports if kind is PlaceKind.PORT else geography.districts)


def shared_out(
    entries: Sequence[Entry], systems: Sequence[Advisory], geography: Geography
) -> list[list[Entry]]:
    """An entry belongs to the system that comes nearest. For others it only clears its hours."""

    def away_km(entry: Entry, system: Advisory) -> float:
        found = geography.located(Place(entry.kind, entry.place))
        lon, lat = (found.lon, found.lat) if isinstance(found, Port) else found.points.mean(axis=0)
        track = [fix.lat for fix in system.fixes], [fix.lon for fix in system.fixes]
        return float(distances_km(lat, lon, *track).min())

    owners = [
        min(systems, key=lambda system: (system.final, away_km(entry, system)), default=None)
        for entry in entries
    ]
    return [
        [
            entry if owner is system else replace(entry, amount=None)
            for entry, owner in zip(entries, owners, strict=True)
        ]
        for system in systems
    ]


def with_entries(runs: Runs, entries: Sequence[Entry], system: str | None) -> Runs:
    """A later entry prevails over an earlier one."""
    runs = dict(runs)
    for entry in entries:
        key = Place(entry.kind, entry.place), entry.hazard
        run = without(runs.pop(key, ()), entry.start, entry.end)
        if entry.amount:
            row = Row(key[0], entry.amount, entry.start, entry.end, Source.ENTERED, system)
            row = row._replace(reason=entry.reason, direction_deg=entry.direction_deg)
            run = laid_over((row,), run)
        if run:
            runs[key] = run
    return runs


def with_coasts_raised(runs: Runs, geography: Geography) -> Runs:
    """The sea off a district has at least its entered wind, unless the coast's is entered too."""
    ashore: dict[Place, list[Row]] = {}
    for (place, hazard), run in runs.items():
        if (place.kind, hazard) == (PlaceKind.DISTRICT, Hazard.WIND) and (
            strip := geography.districts[place.id].strip
        ):
            coast = Place(PlaceKind.AREA, strip)
            for row in (each for each in run if each.source is Source.ENTERED):
                ashore.setdefault(coast, []).append(row._replace(place=coast))
    runs = dict(runs)
    for coast, rows in ashore.items():
        run = runs.get((coast, Hazard.WIND), ())
        own = tuple(row for row in run if row.source is Source.ENTERED)
        runs[coast, Hazard.WIND] = laid_over(own, prevailing([*run, *rows]))
    return runs


def doubtful_winds(
    entries: Sequence[Entry], advisory: Advisory, geography: Geography
) -> Iterator[Notice]:
    """A slip of the finger, such as 400 for 40 or 6-70 for 60-70. It stands until it is mended."""
    most_kmph = max(fix.wind_kt for fix in advisory.fixes) * KMPH_PER_KT + _WIDEST_RANGE_KMPH
    places: dict[str, list[str]] = {}
    for each in entries:
        if isinstance(wind := each.amount, WindRange) and each.kind is not PlaceKind.PORT:
            wide = wind.high_kmph - wind.low_kmph > _WIDEST_RANGE_KMPH
            if wide or wind.high_kmph > most_kmph:
                fault = "is a very wide range" if wide else "is far above the system's own wind"
                places.setdefault(f"{wind.low_kmph}-{wind.high_kmph} kmph {fault}", []).append(
                    geography.name_of(Place(each.kind, each.place))
                )
    for fault, names in places.items():
        text = f"The entered {fault}. Check it for {', '.join(dict.fromkeys(names))}."
        yield Notice(text, Level.DOUBT)


def area_forecast_rows(forecasts: Sequence[AreaForecast], chart: Chart, rulebook: Rulebook) -> Runs:
    return {
        (row.place, row.hazard): (row,)
        for forecast in forecasts
        for row in _forecast_rows(forecast, chart, rulebook)
    }


def _forecast_rows(forecast: AreaForecast, chart: Chart, rulebook: Rulebook) -> Iterator[Row]:
    """Each holds for its days, and at least while the bulletins are valid."""
    midnight = datetime.combine(chart.issue_by.astimezone(IST).date(), time(), IST)
    end = max(midnight + timedelta(forecast.days), chart.valid_until, chart.coastal_valid_until)
    wind = converted_range(forecast.wind_low_kt, forecast.wind_high_kt, forecast.gust_kt)
    row = Row(Place(PlaceKind.AREA, forecast.area), wind, chart.time, end, Source.ENTERED)
    row = row._replace(reason=AREA_FORECAST)
    yield row._replace(direction_deg=forecast.wind_from_deg)
    waves = forecast.wave_low_m is not None or forecast.wave_high_m is not None
    source = Source.ENTERED if waves else Source.ESTIMATED
    yield row._replace(amount=Sea(entered_sea_state(forecast, rulebook)), source=source)


def entered_sea_state(forecast: AreaForecast, rulebook: Rulebook) -> SeaState:
    heights_m = [each for each in (forecast.wave_low_m, forecast.wave_high_m) if each is not None]
    if not heights_m:
        return state_under_wind(forecast.wind_high_kt, rulebook)
    return state_of_waves(min(heights_m), max(heights_m), rulebook)
