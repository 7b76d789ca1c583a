"""What an `info` block tells machines: its parameters, and the track as a resource."""

from datetime import datetime

from forms.cap.codec import time_text
from forms.cap.episode import Group
from forms.cap.message import Pair, Resource, digest_of
from forms.cap.vocabulary import load_vocabulary
from models.sphere import Located
from models.storm import Storm
from models.units import IST
from models.weather import WindRange


def parameters(group: Group) -> tuple[Pair, ...]:
    """docs/cap.md lists them. One whose value is unknown is left out."""
    gravest = group.gravest
    values: dict[str, object] = {
        "Stage": gravest.stage.term if gravest.stage else None,
        "Colour": gravest.colour,
        "WarningCategory": load_vocabulary().colours[gravest.level].category,
        "Subcategory": gravest.subcategory,
        "Probability": gravest.probability,
        "Distribution": gravest.distribution,
        "AreaWindKmph": _speed(group.wind) if group.wind else None,
        "SurgeMetres": gravest.surge_m,
        "Until": _time(group.end) if group.end else None,
        **(_system(gravest.storm) if gravest.storm else {}),
    }
    return tuple(Pair(name, str(value)) for name, value in values.items() if value is not None)


def track_resource(storm: Storm) -> Resource:
    rows = [
        f"{_time(point.time)},{_position(point)},{point.wind_kt},{point.category.name}\r\n"
        for point in storm.track
    ]
    content = "".join(["time,lat,lon,wind_kt,category\r\n", *rows]).encode()
    return Resource(
        description="Position and forecast track",
        mime_type="text/csv",
        size_bytes=len(content),
        uri="track.csv",
        content=content,
        digest=digest_of(content),
    )


def _system(storm: Storm) -> dict[str, object]:
    values: dict[str, object] = {
        "Name": storm.name,
        "AnalysisTime": _time(storm.now.time),
        "Position": _position(storm.now),
        "Category": storm.now.category.name,
        "WindKmph": _speed(storm.now.wind),
        "GustKmph": storm.now.wind.gust_kmph,
    }
    if landfall := storm.landfall.value:
        values |= {
            "LandfallTime": _time(landfall.time),
            "LandfallPosition": _position(landfall),
            "LandfallCoast": landfall.coast_name,
            "LandfallCategory": landfall.category.name,
            "LandfallWindKmph": _speed(landfall.wind),
        }
    return values


def _time(moment: datetime) -> str:
    return time_text(moment.astimezone(IST))


def _position(point: Located) -> str:
    return f"{point.lat:.1f},{point.lon:.1f}"


def _speed(wind: WindRange) -> str:
    return f"{wind.low_kmph}-{wind.high_kmph}"
