import pytest

from forms.amounts import amount_text
from models.decision import Overrides
from models.in_force import InForce
from models.situation import Situation
from models.weather import Hazard, Place, PlaceKind
from rules.assess import assess
from tests.builders import hour


class Decided:
    """An assessment, with its parts to hand by id."""

    def __init__(self, assessment):
        self.assessment = assessment
        self.storm = assessment.strongest
        self.ports = {each.port.id: each for each in assessment.ports}
        self.signals = {id: each.signal.value for id, each in self.ports.items()}
        self.districts = {each.district.name: each for each in assessment.districts}
        self.areas = {each.area.id: each for each in (*assessment.strips, *assessment.sea_areas)}

    def stage(self, name):
        return self.districts[name].stage.value if name in self.districts else 0

    def rows(self, place, hazard="wind", kind="district"):
        return self.assessment.weather.run(Place(PlaceKind(kind), place), Hazard(hazard))

    def at(self, hours, *place, **more):
        """What the table has for that hour, such as "stated 60-70"; or None."""
        moment = hour(hours)
        rows = self.rows(*place, **more)
        row = next((r for r in rows if r.start <= moment and r.overlaps(moment, None)), None)
        return row and f"{row.source.term} {amount_text(row.amount)}"

    def notices(self, words):
        return [each for each in self.assessment.notices if words in each.text]


@pytest.fixture(scope="session")
def decide(geography, rulebook):
    def decide(*systems, in_force=None, situation=None, **overrides):
        situation = situation or Situation.of(*systems)
        in_force = in_force or InForce()
        return Decided(assess(situation, geography, rulebook, in_force, Overrides(**overrides)))

    return decide
