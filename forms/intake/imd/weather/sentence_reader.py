"""Hands each sentence to the reader of its hazard, and keeps those that none can read."""

import re
from collections.abc import Iterator
from typing import Protocol

from forms.intake.figures import quoted
from forms.intake.imd.weather import amounts, fishermen, topics
from forms.intake.imd.weather.context import Context
from forms.intake.imd.weather.fishermen import FishermenReader
from forms.intake.imd.weather.floods import FloodReader
from forms.intake.imd.weather.impact_lists import ImpactLists
from forms.intake.imd.weather.labels import Labels, split_label
from forms.intake.imd.weather.rain import RainReader
from forms.intake.imd.weather.runs import RunReader
from forms.intake.imd.weather.sentences import Sentence
from forms.intake.imd.weather.surge import SurgeReader
from models.advisory import Excerpt, Topic
from models.weather import Statement

_LEAD_IN = re.compile(r"(?::-?|\b(?:over|off|into|following \w+))$")
_NO_LIST_ITEM = re.compile(
    r"\b(?:is|are|will|would|likely|rain\w*|heavy|kmph|gusting|rough|high|surge)\b"
)
_CUT_SHORT = re.compile(
    r"(?:\b(?:to|very|extremely|of|from|till|on|by|during|becoming|reaching|gusting|along|and|the"
    r"|at|with|adjoining|next|subsequent|north|south|coastal|interior)|[&-])$"
)
_WIND_WARNING = re.compile(r"\b(?:gale|squally|strong) (?:wind|weather)|\binfluence\b")
_ROUGH_SEA = re.compile(r"(?:rough|high|phenomenal) seas?|sea condition")
# These readers keep their own lead-in, since each of their lists may stand without one.
_LISTS = (Topic.FISHERMEN, Topic.FLOOD)
_MOST_LABELS = 3


class _HazardReader(Protocol):
    def read(self, sentence: Sentence, *, opens_paragraph: bool) -> bool: ...

    def statements(self) -> list[Statement]: ...


class SentenceReader:
    def __init__(self, context: Context, labels: Labels, impacts: ImpactLists) -> None:
        self._context, self._labels, self._impacts = context, labels, impacts
        self.unread: list[Excerpt] = []
        self.topic: Topic | None = None  # of the last sentence
        self._floods, self.fishermen = FloodReader(context), FishermenReader(context)
        self._readers: dict[Topic, _HazardReader] = {
            Topic.RAIN: RainReader(context),
            Topic.WIND: RunReader(context, amounts.winds),
            Topic.SEA: RunReader(context, amounts.seas),
            Topic.SURGE: SurgeReader(context),
            Topic.FLOOD: self._floods,
            Topic.FISHERMEN: self.fishermen,
        }
        self._heading, self._is_outlook = "", False
        self._lead_in: Sentence | None = None
        self._is_waiting = False  # the lead-in has had no item yet

    def statements(self) -> list[Statement]:
        found = (each for reader in self._readers.values() for each in reader.statements())
        return list(dict.fromkeys(found))

    @property
    def is_listing(self) -> bool:
        return self._lead_in is not None

    def open_section(self, heading: str, *, is_outlook: bool, is_actions: bool) -> None:
        self._heading, self._is_outlook = heading, is_outlook
        self._floods.open_section()
        self.fishermen.open_section(is_repeat=is_actions)

    def end_topic(self) -> None:
        self._end_list()
        self.topic = None

    def list_unused_labels(self, topic: Topic) -> None:
        unused, self._labels.unused = self._labels.unused, []
        self.unread += [
            Excerpt(topic, each.as_written, self._heading, each.line) for each in unused
        ]

    def read(self, topic: Topic, sentence: Sentence, bullet: str, *, opens_paragraph: bool) -> None:
        """`topic` holds unless the sentence shows another."""
        whole = sentence
        is_item = self.is_listing and not _NO_LIST_ITEM.search(sentence.lower)
        if not is_item:
            self._end_list()
        if self._lead_in and self.topic not in _LISTS:
            sentence, self._is_waiting = Sentence.of(self._lead_in.words + sentence.words), False
        elif topic is not Topic.FLOOD:
            sentence = self._after_labels(topic, sentence, bullet)
            opens_paragraph |= sentence is not whole
        if not sentence.words:
            return
        self._labels.mark_used()
        self._context.carries_on = topics.carries_on(sentence)
        is_same = is_item or (self._context.carries_on and not opens_paragraph)
        self.topic = topics.opening_topic(sentence) or (self.topic if is_same else None) or topic
        if not is_item and _LEAD_IN.search(sentence.lower[-30:]):
            self._lead_in, self._is_waiting = sentence, self.topic not in _LISTS
        if not self._is_waiting:
            self._read(self.topic, sentence, whole, opens_paragraph=opens_paragraph)

    def _end_list(self) -> None:
        """A lead-in that no item follows is read as it stands."""
        lead_in, self._lead_in = self._lead_in, None
        if lead_in and self._is_waiting and self.topic:
            self._read(self.topic, lead_in, lead_in, opens_paragraph=True)
        self._is_waiting = False

    def _read(
        self, topic: Topic, sentence: Sentence, source: Sentence, *, opens_paragraph: bool
    ) -> None:
        self._context.turn_to(topic)
        if not self.is_listing and _CUT_SHORT.search(sentence.lower[-30:]):
            ending = quoted(" ".join(source.as_written.split()[-5:]))
            text = f"The warning that ends {ending} is cut short. Check its weather."
            self._context.doubt(text, source.words[-1].line)
        if not self._is_understood(topic, sentence, opens_paragraph=opens_paragraph):
            self.unread.append(Excerpt(topic, source.as_written, self._heading, source.line))

    def _after_labels(self, topic: Topic, sentence: Sentence, bullet: str) -> Sentence:
        for _ in range(_MOST_LABELS):
            label, rest = split_label(sentence)
            is_area = topic is Topic.FISHERMEN and not (rest.words or sentence.text.endswith(":"))
            if label is None or is_area or not sentence.words:
                break
            if not self._labels.take(label, bullet, is_whole=not rest.words):
                break
            sentence = rest
        return sentence

    def _is_understood(self, topic: Topic, sentence: Sentence, *, opens_paragraph: bool) -> bool:
        if topics.is_observation(sentence) or topics.warns_of_nothing(sentence):
            return True
        if topics.is_partly_not_forecast(sentence):
            return False
        if topic is Topic.FISHERMEN:
            return self._of_fishermen(sentence)
        if self._is_outlook and topic is Topic.WIND and topics.is_about_system(sentence):
            if not (warning := _WIND_WARNING.search(sentence.lower)):
                return True  # the system's own course and strength
            sentence = sentence.split_at(warning.start())[1]
        told = [
            self._readers[each].read(sentence, opens_paragraph=opens_paragraph)
            for each in _topics_in(sentence, topic)
        ]
        is_other = topic is Topic.WIND and any(told) and not any(amounts.winds(sentence.lower))
        return told[0] or is_other or topics.only_decreases(sentence)

    def _of_fishermen(self, sentence: Sentence) -> bool:
        """What is neither a ban nor a caution is an action, for everywhere."""
        advice = fishermen.ADVICE.search(sentence.lower)
        if at_sea := fishermen.AT_SEA.search(sentence.lower):
            action = sentence
            if advice and advice.start() < at_sea.start():
                sentence, action = sentence.split_at(at_sea.start())
            elif advice:
                action, sentence = sentence.split_at(advice.start())
            self._impacts.add_general(action)
            if not advice:
                return True
        is_read = self.fishermen.read(sentence, opens_paragraph=False)
        is_action = "action" in self._heading.lower() and not (is_read or advice)
        if is_action or fishermen.SUSPENSION.search(sentence.lower):
            self._impacts.add_general(sentence)
            return True
        return is_read


def _topics_in(sentence: Sentence, topic: Topic) -> Iterator[Topic]:
    """One sentence may give both the wind and the sea."""
    yield topic
    if topic in (Topic.SEA, Topic.RAIN) and any(amounts.winds(sentence.lower)):
        yield Topic.WIND
    if topic is Topic.WIND and _ROUGH_SEA.search(sentence.lower):
        yield Topic.SEA
