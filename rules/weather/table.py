"""One system's weather: entered, then stated, then estimated."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from models.advisory import Advisory
from models.errors import Level, Notice
from models.geography import Geography
from models.rulebook import Rulebook
from models.storm import Landfall
from models.weather import Difference, Entry, Hazard, PlaceKind, Source, WeatherTable
from rules.footprint import Footprint
from rules.weather.differences import difference_notices, differences
from rules.weather.entries import doubtful_winds, with_coasts_raised, with_entries
from rules.weather.estimates import estimated_seas, estimated_winds, with_shared_peaks
from rules.weather.ports import island_rows, port_rows
from rules.weather.ranking import ranked, within_reach
from rules.weather.runs import Runs, prevailing
from rules.weather.statements import over_estimate, stated_rows
from rules.weather.surge import placed_surges

_LONGEST_EXCERPT = 160


@dataclass(frozen=True, slots=True)
class SystemWeather:
    table: WeatherTable
    differences: tuple[Difference, ...]
    notices: tuple[Notice, ...]


def system_weather(
    advisory: Advisory,
    key: str,
    footprint: Footprint,
    landfall: Landfall | None,
    entries: Sequence[Entry],
    geography: Geography,
    rulebook: Rulebook,
) -> SystemWeather:
    """A system's last bulletin ends our estimates, and leaves only what it states."""
    now, statements = advisory.analysis.time, advisory.weather
    estimated = {} if advisory.final else estimated_winds(footprint, key, rulebook)
    others = [each for each in statements if each.hazard is not Hazard.SURGE]
    track_end = footprint.track.times[-1]
    stated = stated_rows(others, now, key, geography)
    stated, doubts = within_reach(stated, estimated, track_end, geography, rulebook)
    stated = ranked(stated, estimated, track_end, rulebook)
    stated |= island_rows(stated, geography, rulebook)
    surges = [each for each in statements if each.hazard is Hazard.SURGE]
    surges, notices = placed_surges(surges, estimated | stated, landfall, geography, rulebook)
    stated |= stated_rows(surges, now, key, geography)
    stated |= port_rows(stated, geography, rulebook)
    unstated = {each: run for each, run in estimated.items() if each not in stated}
    runs = with_shared_peaks(unstated, geography, rulebook)
    runs |= {each: over_estimate(run, estimated.get(each, ())) for each, run in stated.items()}
    runs = with_seas_and_entries(runs, entries, key, geography, rulebook)
    asked = tuple(differences(runs, estimated, rulebook))
    notices += [*doubts, *_unread(advisory), *difference_notices(asked, geography)]
    notices += doubtful_winds(entries, advisory, geography)
    return SystemWeather(WeatherTable(runs), asked, tuple(notices))


def with_seas_and_entries(
    runs: Runs,
    entries: Sequence[Entry],
    system: str | None,
    geography: Geography,
    rulebook: Rulebook,
) -> Runs:
    """A sea that nobody gives follows the wind that prevails, and so does one under an entered
    wind that is too strong for it. Advice to fishermen is entered later, over what is decided."""
    first = [each for each in entries if each.hazard not in (Hazard.SEA, Hazard.FISHING)]
    runs = with_coasts_raised(with_entries(runs, first, system), geography)
    for (place, hazard), winds in list(runs.items()):
        if hazard is not Hazard.WIND or place.kind is not PlaceKind.AREA:
            continue
        seas = estimated_seas(winds, rulebook)
        if stated := runs.get((place, Hazard.SEA)):
            entered = tuple(row for row in winds if row.source is Source.ENTERED)
            seas = prevailing((*over_estimate(stated, seas), *estimated_seas(entered, rulebook)))
        if seas:
            runs[place, Hazard.SEA] = seas
    return with_entries(runs, [each for each in entries if each.hazard is Hazard.SEA], system)


def _unread(advisory: Advisory) -> Iterator[Notice]:
    for each in advisory.unread:
        cut = "..." if each.text[_LONGEST_EXCERPT:] else ""
        text = (
            f"This sentence on {each.topic} was not read, and is in no product: "
            f'"{each.text[:_LONGEST_EXCERPT]}{cut}" If it matters, enter it under Weather.'
        )
        yield Notice(text, Level.DOUBT, "5.8.3", each.line)
