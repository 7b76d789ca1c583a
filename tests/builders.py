"""Made-up storms and their weather, and the command line, for tests."""

import subprocess
import sys
from datetime import UTC, datetime, timedelta

from forms.amounts import read_amount
from models.advisory import Advisory, Fix
from models.atlas import load_geography
from models.rulebook import load_rulebook
from models.weather import Entry, Hazard, PlaceKind, Statement
from rules.intensity import category_of

START = datetime(2030, 10, 25, 3, tzinfo=UTC)
_RULEBOOK = load_rulebook()


def hour(hours):
    """So long after START, which is 0830 IST on Friday 25 October."""
    return None if hours is None else START + timedelta(hours=hours)


def fix(hours, lat, lon, wind_kt, **more):
    return Fix(hour(hours), lat, lon, wind_kt, category_of(wind_kt, _RULEBOOK), **more)


def advisory(*rows, name="Murasu", **more):
    """Each row is hours from START, latitude, longitude and knots. Negative hours are the past."""
    return Advisory(
        name=name,
        fixes=tuple(fix(*row) for row in rows if row[0] >= 0),
        past=tuple(fix(*row) for row in rows if row[0] < 0),
        **more,
    )


def stated(hazard, amount, start=0, end=None, *, districts="", areas="", **more):
    """New Delhi's word, such as `stated("wind", "60-70", 6, 12, districts="krishna bapatla")`."""
    return Statement(
        amount=read_amount(Hazard(hazard), amount),
        start=hour(start),
        end=hour(end),
        districts=tuple(districts.split()),
        areas=tuple(areas.split()),
        **more,
    )


def entered(kind, place, hazard, amount, start=0, end=None, reason="Radar", **more):
    """The forecaster's row, such as `entered("area", "goa", "sea", "very rough", 0, 24)`."""
    return Entry(
        kind=PlaceKind(kind),
        place=place,
        hazard=Hazard(hazard),
        start=hour(start),
        end=hour(end),
        amount=read_amount(Hazard(hazard), amount),
        reason=reason,
        **more,
    )


def coast(region, *strips):
    """The places of a statement about a whole region: the districts on these strips."""
    districts = load_geography().districts.values()
    return {"region": region, "districts": " ".join(d.id for d in districts if d.strip in strips)}


def coastal_andhra():
    return coast("coastal Andhra Pradesh", "south-andhra-pradesh", "north-andhra-pradesh")


def stormdesk(*arguments, **options):
    """Run the real command in a process of its own."""
    command = [sys.executable, "-m", "console.cli", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=False, **options)
