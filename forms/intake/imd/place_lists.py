"""Groups tokens into lists of places, and shares out the words that several places have."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from forms.intake.imd.place_names import PLACES, Kind, Meaning, Names
from forms.intake.imd.place_tokens import Token
from models.atlas.regions import COASTAL, DELTA, DIRECTIONS, INTERIOR, ZONES


@dataclass(slots=True, eq=False)
class Item:
    """One listed place. `link` is how it is tied to the item before it."""

    start: int
    end: int
    meaning: Meaning
    qualifiers: tuple[str, ...] = ()
    link: Kind | None = None
    preposition: str = ""  # "from" or "between"
    bracketed: bool = False
    adjoining: bool = False
    coast: bool = False
    noun: str = ""  # the word after it: "districts", "coast"
    is_part: bool = False  # "the districts of" or "areas of" stands before it

    @property
    def kind(self) -> Kind:
        return self.meaning.kind


@dataclass(slots=True)
class _Qualifiers:
    """The words before a name, up to a joiner: "adjoining north interior"."""

    start: int | None = None
    end: int = 0
    words: list[str] = field(default_factory=list)
    adjoining: bool = False
    noun: bool = False


def place_lists(tokens: Sequence[Token], names: Names) -> Iterator[list[Item]]:
    """A list ends at the first word that cannot be part of one."""
    start = 0
    for end in range(len(tokens) + 1):
        if end == len(tokens) or tokens[end].kind is Kind.OTHER:
            if end > start and (items := _ListReader(names).read(tokens[start:end])):
                yield items
            start = end + 1


def is_located(items: Sequence[Item], at: int) -> bool:
    """An unknown town with its state in brackets does not stand for the whole state."""
    if items[at].kind is not Kind.UNKNOWN or at + 1 == len(items):
        return False
    state, alone = items[at + 1], at + 2 == len(items) or not items[at + 2].bracketed
    return alone and state.link is Kind.OPEN and state.kind is Kind.REGION and not state.qualifiers


class _ListReader:
    def __init__(self, names: Names) -> None:
        self.names = names
        self.items: list[Item] = []
        self.groups = [_Qualifiers()]
        self.link: Kind | None = None
        self.preposition, self.bracketed = "", False
        # What a head such as "along & off" or "interior districts of" gives the places after it.
        self.coast = self.offshore = self.adjoining = False
        self.zone = ""
        self.phrase_start = 0  # the first item that a later "coasts" may reach back to

    def read(self, tokens: Sequence[Token]) -> list[Item]:
        kinds = [Kind.OTHER, *(token.kind for token in tokens), Kind.OTHER]
        for at, token in enumerate(tokens):
            if token.kind in PLACES or token.kind is Kind.UNKNOWN:
                self._place(token, kinds[at])
            elif token.kind is Kind.COAST:
                self._coast(token, kinds[at + 2])
            elif token.kind in (Kind.QUALIFIER, Kind.ADJOINING, Kind.NOUN):
                self._describe(token)
            elif token.kind is not Kind.FILLER:
                self._connect(token, kinds[at], tokens[min(at + 1, len(tokens) - 1)])
        self._close_qualifiers()
        return self.items

    def _follows_place(self) -> bool:
        unqualified = self.groups[0].start is None
        return bool(self.items) and self.link is None and unqualified

    def _describe(self, token: Token) -> None:
        group = self.groups[-1]
        if token.kind is Kind.NOUN and self._follows_place():
            self.items[-1].noun, self.items[-1].end = token.key, token.end
            return
        group.start, group.end = token.start if group.start is None else group.start, token.end
        if token.kind is Kind.QUALIFIER:
            group.words.append(token.meaning.value)
        elif token.kind is Kind.NOUN:
            group.noun = True
        else:
            group.adjoining = len(self.items) > self.phrase_start or len(self.groups) > 1
            group.adjoining |= bool(self.items) and self.link is Kind.JOINER

    def _connect(self, token: Token, before: Kind, after: Token) -> None:
        kind, group = token.kind, self.groups[-1]
        if kind is Kind.OF:
            if before is Kind.QUALIFIER and not set(group.words) & set(ZONES):
                self.groups = [_Qualifiers()]  # a bearing: "north of Dhamra"
                self.link = Kind.OVER
            elif self._follows_place():
                self.link = Kind.OF
            return
        if kind in (Kind.JOINER, Kind.DASH, Kind.TO) and group.words and not self._is_tail(group):
            # "south-coastal Odisha" is one place, and "northwest-westcentral Bay" two.
            if kind is not Kind.DASH or after.meaning.value in DIRECTIONS:
                self.groups.append(_Qualifiers(adjoining=group.adjoining))
            return
        self._close_qualifiers()
        if kind in (Kind.OFF, Kind.OVER):
            self.coast, self.adjoining, self.zone = kind is Kind.OFF, False, ""
            self.offshore = token.key.endswith("off")  # "along the coastal districts" is on land
            self.phrase_start = len(self.items)
        if kind in (Kind.OPEN, Kind.CLOSE):
            self.bracketed = kind is Kind.OPEN
        if kind is Kind.CLOSE and self.items and self.items[-1].bracketed:
            self.items[-1].end = token.end
        self.preposition = token.key if kind is Kind.FROM else ""
        if kind is Kind.CLOSE:
            self.link = None
        elif token.key == "including" or self.link not in (Kind.OPEN, Kind.COLON):
            self.link = kind

    def _is_tail(self, group: _Qualifiers) -> bool:
        """Such as "Odisha coastal districts", or a lone "delta districts"."""
        return group.noun and (DELTA in group.words or (bool(self.items) and self.link is None))

    def _close_qualifiers(self) -> None:
        """Reads qualifiers that no name follows: "Odisha and adjoining interior districts"."""
        group, self.groups = self.groups[-1], [_Qualifiers()]
        if group.start is None or not group.noun or not set(group.words) & set(ZONES):
            return
        last = self.items[-1] if self.items and self.items[-1].kind is Kind.REGION else None
        if last and self.link is None:
            last.qualifiers, last.end = (*last.qualifiers, *group.words), group.end
        elif DELTA in group.words:
            for region in self.names.regions.by_name.values():
                if DELTA in region.parts:
                    self._add(group, group.start, group.end, Meaning(Kind.REGION, region=region))
        elif last and group.adjoining:
            group.words[:0] = [word for word in last.qualifiers if word in DIRECTIONS]
            self._add(group, group.start, group.end, last.meaning)

    def _coast(self, token: Token, after: Kind) -> None:
        if not self.items or self.link is not None:
            self.coast = self.coast or after is Kind.OF
            return
        self.items[-1].end = token.end
        self.items[-1].noun = "coast"
        if len(self.groups) == 1:  # "Odisha south coast", but not "Odisha north and south coasts"
            self.items[-1].qualifiers += tuple(self.groups[0].words)
        for item in reversed(self.items[self.phrase_start :]):
            region = item.meaning.region
            if item.kind is Kind.SEA or INTERIOR in item.qualifiers:
                break
            if region and not region.has_coast and not item.bracketed:
                break
            item.coast = True
        self.groups, self.phrase_start = [_Qualifiers()], len(self.items)

    def _place(self, token: Token, before: Kind) -> None:
        if token.kind is Kind.UNKNOWN is before:
            self.items[-1].end = token.end
            return
        groups, self.groups = _mended(self.groups), [_Qualifiers()]
        last = groups[-1]
        if last.noun and not self.bracketed:
            self.zone = next((word for word in last.words if word in (COASTAL, INTERIOR)), "")
            self.adjoining = last.adjoining
        for group in groups[:-1]:
            meaning = token.meaning if token.kind in (Kind.REGION, Kind.SEA) else None
            if meaning := meaning or self._sibling(group, token):
                self._add(group, group.start or 0, group.end, meaning)
        self._add(last, token.start if last.start is None else last.start, token.end, token.meaning)

    def _sibling(self, group: _Qualifiers, token: Token) -> Meaning | None:
        """The district that "East" is in "East & West Godavari"."""
        meanings = self.names.meanings
        for length in range(len(token.key) - 1, 3, -1):
            if meanings.get(token.key[:length], token.meaning).kind is Kind.QUALIFIER:
                words = (w for w, each in meanings.items() if [each.value] == group.words)
                keys = (word + token.key[length:] for word in words)
                return next((meanings[key] for key in keys if key in meanings), None)
        return None

    def _add(self, group: _Qualifiers, start: int, end: int, meaning: Meaning) -> None:
        words = tuple(group.words)
        if self.zone and not self.bracketed and not set(words) & set(ZONES):
            words = (self.zone, *words)
        if INTERIOR in words or (group.noun and COASTAL in words and not self.offshore):
            self.coast = False
        # "along & off Odisha coast and Jharkhand": the word "coast" ends what the head governs.
        ended = bool(self.items) and self.items[-1].noun == "coast" and self.link is Kind.JOINER
        if ended and not self.bracketed and not is_islands(meaning):
            self.coast = False
        self.items.append(
            Item(
                start,
                end,
                meaning,
                words,
                link=self.link,
                preposition=self.preposition,
                bracketed=self.bracketed,
                adjoining=group.adjoining or self.adjoining,
                coast=self.coast,
                is_part=group.noun or bool(self.zone),
            )
        )
        self.link, self.preposition = Kind.JOINER if end == group.end else None, ""


def is_islands(meaning: Meaning) -> bool:
    region = meaning.region
    return bool(region and any(n.endswith("Islands") for n in (region.name, *region.aliases)))


def _mended(groups: list[_Qualifiers]) -> list[_Qualifiers]:
    """Shares the tail of "north & south interior" and of "east & west central"."""
    tail = groups[-1].words
    zones = [word for word in tail if word in ZONES] if set(tail) & set(DIRECTIONS) else []
    for group in groups[:-1]:
        if group.words in (["east"], ["west"]) and tail in (["eastcentral"], ["westcentral"]):
            group.words = [f"{group.words[0]}central"]
        elif not set(group.words) & set(ZONES):
            group.words += zones
    return groups
