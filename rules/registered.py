"""Which registered users are warned, each by its own area and thresholds (SOP 10.1)."""

from collections.abc import Iterator, Sequence

from models.assessment import DistrictWarning, HazardWarning, UserWarning
from models.situation import RegisteredUser
from models.storm import Storm
from models.weather import Hazard


def user_warnings(
    users: Sequence[RegisteredUser],
    storms: Sequence[Storm],
    districts: Sequence[DistrictWarning],
    hazards: Sequence[HazardWarning],
) -> Iterator[UserWarning]:
    """A user who is warned also hears of any surge or flash floods in its districts."""
    for user in users:
        for storm in storms:
            windy = tuple(
                each
                for each in districts
                if each.storm is storm
                and each.district.id in user.districts
                and each.wind
                and each.wind.middle_kmph >= user.wind_kmph
            )
            own = [e for e in hazards if e.storm is storm and e.district.id in user.districts]
            rain = [e for e in own if e.hazard is Hazard.RAIN and _is_heavy_enough(e, user)]
            others = [each for each in own if each.hazard is not Hazard.RAIN]
            if windy or rain:
                yield UserWarning(user, storm, windy, (*rain, *others))


def _is_heavy_enough(rain: HazardWarning, user: RegisteredUser) -> bool:
    heaviest = max(row.rain.heaviest or 0 for row in rain.rows)
    return user.rain is not None and heaviest >= user.rain
