"""Districts that are told the same wind."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from forms.bulletins.steps import Step, steps
from forms.grouping import grouped
from forms.occasion import Occasion
from models.assessment import Damage, DistrictWarning, Spell
from models.geography import District
from models.weather import (
    WindRange,
    is_given,
    worst,
)
from rules.daypart import part_window


@dataclass(frozen=True, slots=True)
class WindGroup:
    """Districts told the same wind. An estimate has no `steps`: it is told by peak and onset."""

    districts: tuple[District, ...]
    wind: WindRange
    gale: bool
    spell: Spell  # from the first onset to the last end
    damage: Damage
    begun: bool
    estimated: bool
    steps: tuple[Step, ...]

    @property
    def gales_end(self) -> datetime | None:
        """By its steps: when the last gale gives way, if that is given."""
        gales = [at for at, step in enumerate(self.steps) if step.strength == "gale"]
        if not gales or self.steps[gales[-1]].estimated:
            return None
        last, *later = self.steps[gales[-1] :]
        return last.end or (later[0].start if later else None)


def wind_groups(warnings: Iterable[DistrictWarning], occasion: Occasion) -> list[WindGroup]:
    """Strongest first. A spell that has already begun is told from the time of issue."""
    now = occasion.issued

    def alike(each: DistrictWarning) -> tuple[object, ...]:
        if is_given(each.winds):
            return each.damage, steps(each.winds, occasion)
        onset = _spell(each).onset
        gale = each.exposure and each.exposure.gale is not None
        return each.damage, (), each.wind, gale, onset > now and part_window(onset)

    groups = []
    for members in grouped((each for each in warnings if each.winds), alike).values():
        first, spells = members[0], list(map(_spell, members))
        highest = worst(first.winds) or first.winds[0]
        onset = max(now, min(spell.onset for spell in spells))
        groups.append(
            WindGroup(
                districts=tuple(each.district for each in members),
                wind=highest.wind,
                gale=bool(first.exposure and first.exposure.gale),
                spell=Spell(onset, max(onset, *(spell.end for spell in spells))),
                damage=first.damage,
                begun=onset <= now,
                estimated=highest.estimated,
                steps=steps(first.winds, occasion) if is_given(first.winds) else (),
            )
        )
    return sorted(groups, key=lambda g: (-g.damage, -g.wind.high_kmph, g.spell.onset))


def _spell(warning: DistrictWarning) -> Spell:
    if felt := warning.exposure:
        return felt.gale or felt.squally
    return Spell(warning.winds[0].start, warning.winds[-1].end or warning.winds[-1].start)
