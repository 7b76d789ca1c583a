"""The forecaster's work on one chart, as a value. Every edit returns a new one."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime, timedelta
from typing import Any, Self, TypeVar

from console.ui.work.weather_entries import in_date, is_answer, laid_over
from models.advisory import Advisory
from models.decision import AreaOverride, LandfallOverride, SignalOverride, StageOverride
from models.drawing import Drawing
from models.errors import Level, Notice
from models.in_force import Broadcast
from models.situation import AreaForecast, Situation
from models.store.records import Orders
from models.weather import Entry
from rules.continuity import follow

T = TypeVar("T")
Override = SignalOverride | StageOverride | LandfallOverride | AreaOverride
Subject = tuple[str, str]  # "port", "district", "area" or "landfall", and which one

_FORECASTS_LAST = timedelta(days=1)
_CARRIED = Notice(
    "The area forecasts are those of an earlier chart: look them over under Areas.", Level.DOUBT
)


@dataclass(frozen=True, slots=True)
class Source:
    """The text that a system was read from, whose lines its notices name."""

    name: str = ""
    text: str = ""


@dataclass(frozen=True, slots=True, kw_only=True)
class Work:
    orders: Orders
    sources: tuple[Source, ...] = ()  # one for each system
    remark_facts: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # as when written

    @classmethod
    def calm(cls, centre: str, time: datetime) -> Self:
        return cls(orders=Orders(centre=centre, situation=Situation(time=time)))

    @classmethod
    def of(cls, orders: Orders) -> Self:
        """Orders from the archive, which keeps no source text."""
        return cls(orders=orders, sources=(Source(),) * len(orders.situation.systems))

    @property
    def situation(self) -> Situation:
        return self.orders.situation

    @property
    def overrides(self) -> dict[Subject, Override]:
        held = self.orders.overrides
        every: tuple[Override, ...] = (*held.signals, *held.stages, *held.landfalls, *held.areas)
        return {_subject_of(each): each for each in every}

    def with_orders(self, **changes: Any) -> Self:
        return replace(self, orders=replace(self.orders, **changes))

    def with_situation(self, **changes: Any) -> Self:
        work = self.with_orders(situation=replace(self.situation, **changes))
        return work.with_weather(self.orders.overrides.weather)

    def with_weather(self, entries: Iterable[Entry]) -> Self:
        """An entry that ends before the chart's time has lapsed."""
        weather = in_date(entries, self.situation.time)
        return self.with_orders(overrides=replace(self.orders.overrides, weather=weather))

    def entered(self, *entries: Entry) -> Self:
        return self.with_weather(laid_over(self.orders.overrides.weather, entries))

    def with_forecasts(self, forecasts: Sequence[AreaForecast], carried: bool = False) -> Self:
        """Forecasts `carried` from an earlier chart are doubted until they are looked over."""
        notices = [each for each in self.situation.notices if each != _CARRIED]
        notices += [_CARRIED] if carried and forecasts else []
        return self.with_situation(forecasts=tuple(forecasts), notices=tuple(notices))

    @property
    def forecasts_carried(self) -> bool:
        return _CARRIED in self.situation.notices

    def taking(self, arrived: Situation, source: Source) -> Self:
        """A bulletin for a new chart starts afresh. One for this chart joins what is here."""
        if arrived.time != self.situation.time:
            return self._on_new_chart(arrived, source)
        here = [
            Broadcast(str(place), each.name, (each.analysis,), each.fixes[1:])
            for place, each in enumerate(self.situation.systems)
        ]
        work = self.with_situation(**_given(arrived))
        for system, same in zip(arrived.systems, follow(arrived.systems, here), strict=True):
            place = int(same.key) if same else len(work.sources)
            work = work.with_system(place, system, source)
        return work

    def with_system(self, place: int, system: Advisory, source: Source | None = None) -> Self:
        """The place after the last adds a system."""
        systems = _put(self.situation.systems, place, system)
        sources = self.sources if source is None else _put(self.sources, place, source)
        time = Situation.of(*systems).time
        work = replace(self.with_situation(systems=systems, time=time), sources=sources)
        replaced = self.situation.systems[place : place + 1]
        if any(each.weather != system.weather for each in replaced):
            return work._without_answers()
        return work

    def without_system(self, place: int) -> Self:
        systems = _put(self.situation.systems, place)
        landfalls = tuple(
            replace(each, system=each.system - (each.system > place))
            for each in self.orders.overrides.landfalls
            if each.system != place
        )
        time = Situation.of(*systems).time if systems else self.situation.time
        work = self.with_orders(overrides=replace(self.orders.overrides, landfalls=landfalls))
        work = work.with_situation(systems=systems, time=time)._without_answers()
        return replace(work, sources=_put(self.sources, place))

    def overruled(self, *overrides: Override) -> Self:
        return self._with_overrides(self.overrides | {_subject_of(o): o for o in overrides})

    def withdrawn(self, subject: Subject) -> Self:
        return self._with_overrides(_entered(self.overrides, subject, None))

    def remarked(self, key: str, text: str, facts: tuple[str, ...] = ()) -> Self:
        """`key` is "centre/name", here and below. No text removes the remark."""
        remark = text.strip() or None
        work = self.with_orders(remarks=_entered(self.orders.remarks, key, remark))
        written_on = _entered(self.remark_facts, key, facts if remark else None)
        return replace(work, remark_facts=written_on)

    def numbered(self, key: str, number: int | None) -> Self:
        return self.with_orders(navtex_numbers=_entered(self.orders.navtex_numbers, key, number))

    def drawn(self, key: str, drawing: Drawing | None) -> Self:
        return self.with_orders(drawings=_entered(self.orders.drawings, key, drawing))

    def _without_answers(self) -> Self:
        """An answer about one bulletin's figure must not hide the next one's."""
        return self.with_weather(e for e in self.orders.overrides.weather if not is_answer(e))

    def _with_overrides(self, overrides: Mapping[Subject, Override]) -> Self:
        def only(kind: type[T]) -> tuple[T, ...]:
            return tuple(each for each in overrides.values() if isinstance(each, kind))

        return self.with_orders(
            overrides=replace(
                self.orders.overrides,
                signals=only(SignalOverride),
                stages=only(StageOverride),
                landfalls=only(LandfallOverride),
                areas=only(AreaOverride),
            )
        )

    def _on_new_chart(self, arrived: Situation, source: Source) -> Self:
        """Overrides, numbers and drawings were for the old chart. Remarks become conflicts."""
        old = self.orders
        situation = replace(
            arrived,
            installations=arrived.installations or old.situation.installations,
            users=arrived.users or old.situation.users,
        )
        orders = Orders(
            centre=old.centre, situation=situation, languages=old.languages, remarks=old.remarks
        )
        work = replace(self, orders=orders, sources=(source,) * len(arrived.systems))
        recent = timedelta() < arrived.time - old.situation.time <= _FORECASTS_LAST
        if recent and not arrived.forecasts:
            return work.with_forecasts(old.situation.forecasts, carried=True)
        return work


def _subject_of(override: Override) -> Subject:
    match override:
        case SignalOverride():
            return "port", override.port
        case StageOverride():
            return "district", override.district
        case AreaOverride():
            return "area", override.area
        case LandfallOverride():
            return "landfall", str(override.system)


def _given(situation: Situation) -> dict[str, Any]:
    """What a file says beside its systems."""
    names = set(Situation.__dataclass_fields__) - {"systems"}
    return {name: value for name in names if (value := getattr(situation, name))}


def _put(items: tuple[T, ...], place: int, *new: T) -> tuple[T, ...]:
    return (*items[:place], *new, *items[place + 1 :])


_Key = TypeVar("_Key")


def _entered(entries: Mapping[_Key, T], key: _Key, value: T | None) -> dict[_Key, T]:
    if value is None:
        return {each: held for each, held in entries.items() if each != key}
    return {**entries, key: value}
