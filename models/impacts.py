"""The damage that New Delhi expects and the actions that it suggests, as catalogue entries."""

from dataclasses import dataclass
from datetime import datetime
from enum import IntEnum

# The entries of resources/impacts.toml that a rule acts on.
EVACUATE = "evacuate"
SUSPEND_FISHING = "suspend-fishing"
FOR_OPERATORS = ("suspend-offshore", "regulate-offshore", "operators-prepare")


class Degree(IntEnum):
    """How bad the harm to a thing is said to be, or how large an evacuation."""

    MINOR = 1
    PARTIAL = 2
    SOME = 3
    MODERATE = 4
    MAJOR = 5
    EXTENSIVE = 6
    WIDESPREAD = 7  # also "large-scale"
    TOTAL = 8


@dataclass(frozen=True, slots=True, kw_only=True)
class Impact:
    """An impact or an action. One that the catalogue lacks has no `entry`, and is `quoted`."""

    entry: str = ""
    action: bool = False
    degree: Degree | None = None
    low_m: float | None = None  # of waves
    high_m: float | None = None
    start: datetime | None = None  # where it names a time of its own
    end: datetime | None = None
    quoted: str = ""
    line: int | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class RegionImpacts:
    """One list of impacts and actions. With no `districts`, for wherever the system strikes."""

    impacts: tuple[Impact, ...]
    districts: tuple[str, ...] = ()
    regions: tuple[str, ...] = ()  # those that `districts` make up, if they are not named singly
    start: datetime | None = None
    end: datetime | None = None
    line: int | None = None
