"""Turns one list of places into mentions of districts, coastal strips and sea areas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import shapely

from forms.intake.imd.place_lists import Item, is_islands, is_located
from forms.intake.imd.place_names import PLACES, Kind, Meaning, Names
from models.atlas.regions import COASTAL, DIRECTIONS, INTERIOR, Regions
from models.geography import Town


@dataclass(frozen=True, slots=True)
class Mention:
    span: tuple[int, int]
    districts: tuple[str, ...]
    areas: tuple[str, ...]  # sea areas and coastal strips
    region: str  # "south interior Odisha"; empty for districts named singly, and for sea areas
    adjoining: bool  # the B of "A and adjoining B"


class ListResolver:
    """Settles which items of one list are places, and which only introduce or locate others."""

    def __init__(self, items: list[Item], names: Names, year: int) -> None:
        self.items = [item for item in items if item.kind in PLACES]
        self.names, self.regions, self.year = names, names.regions, year
        # An unknown name that opens a bracket or a list passes that on to the next name.
        for item, following in pairwise(items):
            opens = item.link in (Kind.OPEN, Kind.COLON, Kind.DASH)
            if item.kind is Kind.UNKNOWN and opens and following.link is Kind.JOINER:
                following.link = item.link
        for at in range(len(items)):
            if is_located(items, at):
                self.items.remove(items[at + 1])
        self.titles: dict[Item, list[Item]] = {}  # for a place, the regions it is listed under
        self.dropped: set[Item] = set()

    def mentions(self) -> Iterator[Mention]:
        self._settle_kinds()
        for at in range(1, len(self.items)):
            if self.items[at] not in self.dropped and not self._drop_territory(at):
                self._drop_titles(at)
        kept = [item for item in self.items if item not in self.dropped]
        at = 0
        while at < len(kept):
            item, last = kept[at], at
            if item.kind is Kind.DISTRICT:
                if run := self._run(kept, at):
                    last, strips = at + 1, self.regions.strips_of(run)
                    yield Mention(self._span(kept[at : at + 2]), run, strips, "", item.adjoining)
                else:
                    while self._continues(kept, last + 1):
                        last += 1
                    yield self._named(kept[at : last + 1])
            elif item.kind is not Kind.ELSEWHERE:
                yield self._whole(item)
            at = last + 1

    def _settle_kinds(self) -> None:
        """Among districts Kutch is a district, and "Lakshadweep-Maldives area" is two seas."""
        for at, item in enumerate(self.items):
            region = item.meaning.region
            if item.kind is not Kind.REGION or region is None or len(region.districts) > 1:
                continue
            after = self.items[at + 1 : at + 2]
            listed = [each for each in after if each.link is Kind.JOINER]
            beside = self.items[max(at - 1, 0) : at] + listed
            sea = f"{region.name} area"
            if sea in self.names.seas and any(_shares_area(item, each) for each in after):
                item.meaning = Meaning(Kind.SEA, sea)
            elif item.noun.startswith("dist") or any(map(self._is_plain_district, beside)):
                item.meaning = Meaning(Kind.DISTRICT, choices=(region.districts,))

    def _choices(self, item: Item) -> tuple[tuple[str, ...], ...]:
        town, region = item.meaning.town, item.meaning.region
        if town:
            return ((_district_at(town, self.regions),),)
        return item.meaning.choices or ((region.districts,) if region else ())

    def _ids(self, item: Item) -> set[str]:
        return {each for choice in self._choices(item) for each in choice}

    def _is_enclave(self, item: Item) -> bool:
        return item.kind is Kind.DISTRICT and self._ids(item) <= {*self.regions.listed.enclaves}

    def _is_plain_district(self, item: Item) -> bool:
        return item.kind is Kind.DISTRICT and not self._is_enclave(item)

    def _holds(self, whole: Item, part: Item) -> bool:
        region = whole.meaning.region
        if region is None or not (ids := self._ids(part)):
            return False
        if part.kind is Kind.DISTRICT:
            return not ids.isdisjoint(region.districts)
        return ids < set(region.districts)

    def _drop_territory(self, at: int) -> bool:
        """The state in "Ganjam (Odisha)" and in "Ganjam and Puri districts of Odisha"."""
        item, before = self.items[at], self.items[at - 1]
        if item.link is Kind.OPEN and item.kind is Kind.ELSEWHERE and before.kind is Kind.DISTRICT:
            self.dropped.add(before)  # "Hyderabad (Pakistan)"
            return True
        if item.link is Kind.OPEN and item.kind is Kind.SEA and item.meaning == before.meaning:
            if not item.qualifiers:
                self.dropped.add(item)  # "Bay of Bengal (BoB)"
            return True
        named = self._districts_before(at) if item.link is Kind.OF else [before]
        locates = item.link in (Kind.OF, Kind.OPEN) and self._holds(item, before)
        if item.link is Kind.OF and item.kind is Kind.REGION and before.kind is Kind.DISTRICT:
            locates = True
        if not locates:
            return False
        territories = [item]
        for other in self.items[at + 1 :]:
            rest = [each for each in named if not any(self._holds(t, each) for t in territories)]
            if other.kind is not Kind.REGION or not any(self._holds(other, d) for d in rest):
                break
            territories.append(other)
        self.dropped.update(territories)
        for each in named or [before]:
            self.titles.setdefault(each, []).extend(territories)
            each.coast |= item.coast and item.link is Kind.OF
        before.end = territories[-1].end
        return True

    def _districts_before(self, at: int) -> list[Item]:
        first = at
        while first and self.items[first - 1].kind is Kind.DISTRICT:
            first -= 1
        return self.items[first:at]

    def _drop_titles(self, at: int) -> None:
        """The region in "Odisha (Ganjam)", "Odisha - Ganjam" and "Odisha from Ganjam to Puri"."""
        first, before = self.items[at], self.items[at - 1]
        if before in self.dropped:
            return
        if first.link is Kind.OPEN:
            length = next((n for n, i in enumerate(self.items[at:]) if not i.bracketed), None)
            listed = self.items[at:][:length]
        elif first.preposition and self._run(self.items, at):
            listed = self.items[at : at + 2]
        elif first.link in (Kind.DASH, Kind.COLON, Kind.OF) and self._is_plain_district(first):
            kinds = enumerate(self.items[at:])
            listed = self.items[at:][: next((n for n, i in kinds if i.kind != first.kind), None)]
        else:
            return
        if before.kind is Kind.DISTRICT and all(self._holds(before, each) for each in listed):
            titles = [before]  # "Puducherry (Yanam)"
        else:
            titles = self._titles_before(at, listed)
        self.dropped.update(titles)
        for item in listed if titles else ():
            self.titles.setdefault(item, []).extend(titles)
            item.coast |= any(title.coast for title in titles)
            item.adjoining = titles[0].adjoining
        if titles:
            first.start, first.link = titles[0].start, Kind.OVER

    def _titles_before(self, at: int, listed: Sequence[Item]) -> list[Item]:
        """A title may have several names: "Saurashtra & Kutch", "Tamil Nadu - Puducherry"."""
        titles: list[Item] = []
        holding = False
        for item in reversed(self.items[:at]):
            if item in self.dropped or item in self.titles:
                break
            holds = item.kind is Kind.REGION and any(self._holds(item, each) for each in listed)
            small = item.kind is Kind.REGION and len(self._ids(item)) == 1
            if not holds and (holding or not (self._is_enclave(item) or small)):
                break
            titles.insert(0, item)
            holding |= holds and not small
            if item.link not in (Kind.JOINER, Kind.DASH):
                break
        before = self.items[at - 1]
        if any(self._holds(title, each) for title in titles for each in listed):
            return titles
        # IMD's brackets stray over a subdivision's border, but they still narrow it.
        narrows = listed[0].link is Kind.OPEN and any(map(self._is_plain_district, listed))
        return [before] if narrows and before.kind is Kind.REGION else []

    def _districts(self, item: Item) -> tuple[str, ...]:
        """Of namesakes: that of its region, else of its neighbours' state, else a maritime one."""
        choices = self._choices(item)
        if len(choices) > 1:
            geography = self.regions.geography

            def states(items: Sequence[Item]) -> set[str]:
                return {geography.districts[d].state for each in items for d in self._ids(each)}

            ranks = (
                states(self.titles.get(item, ())),
                states([each for each in self.items if len(self._choices(each)) == 1]),
                {strip.state for strip in geography.strips.values()},
            )
            choices = (
                max(choices, key=lambda c: [geography.districts[c[0]].state in r for r in ranks]),
            )
        return tuple(d for each in choices[0] for d in self.regions.as_of(each, self.year))

    def _shore(self, ids: Sequence[str]) -> tuple[str, ...]:
        former = (each for district in ids for each in self.regions.former_shore(district))
        return self.regions.on_shore((*ids, *former))

    def _run(self, items: Sequence[Item], at: int) -> tuple[str, ...]:
        """The shore districts "from Krishna to Anakapalli", or "between" them."""
        ends = items[at : at + 2]
        if len(ends) < 2 or any(end.kind is not Kind.DISTRICT for end in ends):
            return ()
        if ends[1].link is not Kind.TO and ends[0].preposition != "between":
            return ()
        named = [self._districts(end) for end in ends]
        if not all(shores := [self._shore(ids) for ids in named]):
            return ()
        coast = self.regions.on_shore(self.regions.geography.districts)
        positions = [coast.index(each) for shore in shores for each in shore]
        return self.regions.on_map((*coast[min(positions) : max(positions) + 1], *sum(named, ())))

    def _continues(self, items: Sequence[Item], at: int) -> bool:
        if at == len(items) or items[at].kind is not Kind.DISTRICT or self._run(items, at):
            return False
        item, before = items[at], items[at - 1]
        same = (item.coast, item.adjoining) == (before.coast, before.adjoining)
        same = same and self.titles.get(item) == self.titles.get(before)
        return same and item.link in (Kind.JOINER, Kind.DASH, Kind.OPEN, None)

    def _named(self, items: Sequence[Item]) -> Mention:
        ids = self.regions.on_map(each for item in items for each in self._districts(item))
        strips: tuple[str, ...] = ()
        if items[0].coast:
            ids = self.regions.on_map((*ids, *self._shore(ids)))
            titles = [title for title in self.titles.get(items[0], ()) if title.kind is Kind.REGION]
            whole = (area for title in titles for area in self._whole(title).areas)
            strips = self.regions.strips_of(self._shore(ids)) or tuple(dict.fromkeys(whole))
        return Mention(self._span(items), ids, strips, "", items[0].adjoining)

    @staticmethod
    def _span(items: Sequence[Item]) -> tuple[int, int]:
        return items[0].start, items[-1].end

    def _whole(self, item: Item) -> Mention:
        span, region = (item.start, item.end), item.meaning.region
        if region is None:
            areas = _sea_areas(self.names.seas[item.meaning.value], item.qualifiers)
            return Mention(span, (), areas, "", item.adjoining)
        if region.always_coast or is_islands(item.meaning) or (item.coast and region.has_coast):
            name, ids = self.regions.coast(region, item.qualifiers)
            return Mention(span, ids, self.regions.strips_of(ids), name, item.adjoining)
        name, ids = self.regions.part(region, item.qualifiers)
        is_coastal = COASTAL in item.qualifiers and INTERIOR not in item.qualifiers
        if is_coastal and (item.is_part or item.noun):
            # Tirupati is a coastal district, though not in the subdivision Coastal Andhra Pradesh.
            shore = self.regions.coast(region, item.qualifiers)[1]
            ids = tuple(each for each in region.districts if each in ids or each in shore)
        return Mention(span, ids, (), name, item.adjoining)


def _shares_area(item: Item, following: Item) -> bool:
    on_shore = item.coast and following.link is not Kind.DASH
    return following.meaning.value.endswith(" area") and not on_shore and not item.noun


def _sea_areas(areas: dict[str, str], qualifiers: Sequence[str]) -> tuple[str, ...]:
    """A qualifier that no area answers to changes nothing: "western parts of southeast Bay"."""
    for word in reversed(qualifiers):
        for half in DIRECTIONS.get(word, ()):
            areas = {area: part for area, part in areas.items() if half in part} or areas
    return tuple(areas)


@lru_cache(maxsize=512)
def _district_at(town: Town, regions: Regions) -> str:
    districts = list(regions.geography.districts.values())
    among = [each for each in districts if each.state == town.region] or districts
    away = shapely.distance([each.geometry for each in among], shapely.Point(town.lon, town.lat))
    return among[int(away.argmin())].id
