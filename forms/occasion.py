"""Everything that a form needs to word one centre's products."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime

from models.assessment import AreaWarning, Assessment, DistrictWarning, HazardWarning, PortWarning
from models.drawing import Drawing
from models.geography import NATIONAL_CENTRE, Centre, District, Geography
from models.product import Register
from models.rulebook import Rulebook
from models.settings import Settings
from models.storm import Storm


@dataclass(frozen=True, slots=True, kw_only=True)
class Occasion:
    assessment: Assessment
    geography: Geography
    rulebook: Rulebook
    settings: Settings
    centre: Centre
    issued: datetime
    languages: tuple[str, ...] = ("en",)  # English comes first
    register: Register = field(default_factory=Register)
    officer: str | None = None  # who approved it; None for a draft
    remarks: Mapping[str, str] = field(default_factory=dict)  # typed text, by "centre/name"
    navtex_numbers: Mapping[str, int] = field(default_factory=dict)  # allocated, by "centre/name"
    drawings: Mapping[str, Drawing] = field(default_factory=dict)  # CAP areas, by "centre/name"

    @property
    def national(self) -> bool:
        return self.centre.id == NATIONAL_CENTRE

    @property
    def ports(self) -> tuple[PortWarning, ...]:
        """The centre's own ports; New Delhi sees them all. Likewise for what follows."""
        return tuple(each for each in self.assessment.ports if self._covers(each.port.centre))

    @property
    def districts(self) -> tuple[DistrictWarning, ...]:
        districts = self.assessment.districts
        return tuple(each for each in districts if self._covers(each.district.centre))

    @property
    def hazards(self) -> tuple[HazardWarning, ...]:
        return tuple(each for each in self.assessment.hazards if self._covers(each.district.centre))

    @property
    def own_districts(self) -> set[District]:
        """Affected or not."""
        return {each for each in self.geography.districts.values() if self._covers(each.centre)}

    @property
    def strips(self) -> tuple[AreaWarning, ...]:
        return tuple(each for each in self.assessment.strips if self._covers(each.area.centre))

    @property
    def sea_areas(self) -> tuple[AreaWarning, ...]:
        return tuple(each for each in self.assessment.sea_areas if self._covers(each.area.centre))

    def series(self, name: str, storm: Storm | None = None) -> str:
        """A run of serial numbers. One that belongs to a system starts at 1 with each system."""
        return "/".join([self.centre.id, name, *([storm.key] if storm else [])])

    def _covers(self, centre: str | None) -> bool:
        return self.national or centre == self.centre.id
