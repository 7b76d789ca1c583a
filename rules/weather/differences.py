"""Where our estimate is far worse than what New Delhi states, the forecaster is asked."""

from collections.abc import Iterator, Sequence

from models.errors import Level, Notice
from models.geography import Geography
from models.rulebook import Rulebook
from models.units import HOUR
from models.weather import Difference, Hazard, PlaceKind, Row, Run, Source, worst
from rules.damage import damage
from rules.weather.runs import Runs


def differences(table: Runs, estimated: Runs, rulebook: Rulebook) -> Iterator[Difference]:
    """Any wind that is entered for a place is the answer. A port goes with its district."""
    for (place, _), own in estimated.items():
        run = table.get((place, Hazard.WIND), ())
        sources = {row.source for row in run}
        asked = place.kind is not PlaceKind.PORT and Source.ENTERED not in sources
        if asked and Source.STATED in sources and (found := _difference(run, own, rulebook)):
            yield found


def _difference(run: Run, own: Run, rulebook: Rulebook) -> Difference | None:
    """A damage class worse, or gales long before the first wind that is stated."""
    stated, estimate = worst(run), worst(own)
    if stated and estimate and damage(estimate.wind, rulebook) > damage(stated.wind, rulebook):
        return Difference(stated, estimate)
    early = run[0].start - rulebook.weather.early_gale_hours * HOUR
    gales = (r for r in own if r.start <= early and r.wind.middle_kt >= rulebook.winds.gale_kt)
    return Difference(run[0], gale, sooner=True) if (gale := next(gales, None)) else None


def difference_notices(found: Sequence[Difference], geography: Geography) -> Iterator[Notice]:
    """One for each line of the bulletin."""
    by_line: dict[int | None, list[Difference]] = {}
    for each in found:
        by_line.setdefault(each.stated.line, []).append(each)
    for line, group in by_line.items():
        places = "; ".join(_compared(each, geography) for each in group)
        text = (
            f"The track gives worse winds than New Delhi states, in kmph: {places}. "
            "New Delhi's stand until you answer under Weather."
        )
        yield Notice(text, Level.DOUBT, "5.8.3", line)


def _compared(difference: Difference, geography: Geography) -> str:
    ours, theirs = difference.estimated, difference.stated
    hours = (theirs.start - ours.start) / HOUR
    against = f"{hours:.0f} hours before" if difference.sooner else "against"
    return f"{geography.name_of(ours.place)} {_kmph(ours)} {against} {_kmph(theirs)}"


def _kmph(row: Row) -> str:
    return f"{row.wind.low_kmph}-{row.wind.high_kmph}"
