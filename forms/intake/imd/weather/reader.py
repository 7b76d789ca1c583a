"""Hands each sentence of a section to the reader of its hazard, and keeps what none can read."""

import re
from collections.abc import Iterator, Sequence
from typing import Protocol

from forms.intake.imd.sections import Kind, Paragraph, Section
from forms.intake.imd.weather import amounts, fishermen, topics
from forms.intake.imd.weather.context import Context, Label
from forms.intake.imd.weather.fishermen import FishermenReader
from forms.intake.imd.weather.floods import FloodReader
from forms.intake.imd.weather.impact_lists import ImpactLists
from forms.intake.imd.weather.labels import Labels, split_label
from forms.intake.imd.weather.periods import Times
from forms.intake.imd.weather.rain import RainReader
from forms.intake.imd.weather.runs import RunReader
from forms.intake.imd.weather.sentences import Sentence, sentences
from forms.intake.imd.weather.surge import SurgeReader
from models.advisory import Excerpt, Topic
from models.weather import Statement

_TOPICS = {Kind[topic.name]: topic for topic in Topic} | {
    Kind.ACTIONS: Topic.IMPACTS,
    Kind.OUTLOOK: Topic.WIND,
}
_LEAD_IN = re.compile(r"(?::-?|\b(?:over|off|following \w+))$")
_VERB = re.compile(r"\b(?:is|are|will|would|likely|rain\w*|heavy|kmph|gusting|rough|high|surge)\b")
_CARRIES_ON = re.compile(r"(?:it|they|thereafter|then|subsequently|after)\b")
_WIND_WARNING = re.compile(r"\b(?:gale|squally|strong) (?:wind|weather)")
_AT_THE_CENTRE = re.compile(r"around (?:the )?(?:system|storm)(?:'s)? cent")


class _HazardReader(Protocol):
    def read(self, sentence: Sentence, *, opens_paragraph: bool) -> bool: ...

    def statements(self) -> list[Statement]: ...


class SectionReader:
    def __init__(self, times: Times) -> None:
        self.context = context = Context(times)
        self.excerpts: list[Excerpt] = []
        self.unread: list[Excerpt] = []
        self.impacts = ImpactLists(context)
        self._labels = Labels(context)
        self._floods, self._fishermen = FloodReader(context), FishermenReader(context)
        self._readers: dict[Topic, _HazardReader] = {
            Topic.RAIN: RainReader(context),
            Topic.WIND: RunReader(context, amounts.winds),
            Topic.SEA: RunReader(context, amounts.seas),
            Topic.SURGE: SurgeReader(context),
            Topic.FLOOD: self._floods,
            Topic.FISHERMEN: self._fishermen,
        }
        self._section = Section(Kind.OTHER)
        self._topic: Topic | None = None  # of the last sentence
        self._lead_in: Sentence | None = None
        self._is_abroad = False  # the impacts are for places that are not on the map

    def statements(self) -> list[Statement]:
        found = (each for reader in self._readers.values() for each in reader.statements())
        return list(dict.fromkeys(found))

    def read(self, section: Section) -> None:
        if section.kind is Kind.OBSERVED:
            section = Section(Kind.OTHER, paragraphs=section.paragraphs)
        self._open(section)
        topic = _TOPICS.get(section.kind)
        for paragraph in section.paragraphs:
            found = list(sentences(paragraph.words))
            is_caption = section.after_signature and not any(map(topics.is_forecast, found))
            if is_caption and topic is not Topic.FLOOD:
                continue
            if topic is not Topic.IMPACTS and section.kind is not Kind.OUTLOOK:
                is_discussion = topics.is_discussion(paragraph.text)
                if is_discussion or any(map(topics.opening_topic, found)):
                    topic = None if is_discussion else _TOPICS.get(section.kind)
            self._labels.open_paragraph(paragraph.bullet)
            if topic is Topic.IMPACTS:
                self._impacts(paragraph, found)
            elif topic:
                self._excerpt(topic, paragraph.words[0].line, paragraph.text)
                self._hazards(topic, paragraph, found)
            else:
                self._unheaded(paragraph, found)

    def _open(self, section: Section) -> None:
        previous, self._section = self._section, section
        self._topic = self._lead_in = None
        self._floods.open_section()
        self._fishermen.open_section()
        self._fishermen.is_repeat = _TOPICS.get(section.kind) is Topic.IMPACTS
        heading = self._labels.heading
        has_scope = section.kind in _TOPICS or section.title.lower() == "forecast"
        scope = Sentence.of(section.scope if has_scope else ())
        landfall = self.context.times.landfall
        is_outlook = section.kind is Kind.OUTLOOK
        self._labels.open_section(scope, landfall[0] if landfall and is_outlook else None)
        if section.kind not in (Kind.IMPACTS, Kind.ACTIONS):
            return
        label = self._labels.heading
        follows = previous.kind in (Kind.IMPACTS, Kind.ACTIONS) and self.impacts.is_open
        if section.kind is Kind.ACTIONS and follows and not label.places:
            self._labels.heading = heading
        else:
            self._is_abroad = not label.places and bool(re.search(r"\bover [A-Z]", scope.text))
            self.impacts.open(label, section.line)

    def _excerpt(self, topic: Topic, line: int | None, text: str) -> None:
        heading = self._section.heading if self._section.kind in _TOPICS else ""
        self.excerpts.append(Excerpt(topic, text, heading, line))

    def _unheaded(self, paragraph: Paragraph, found: Sequence[Sentence]) -> None:
        """Older bulletins have no headings: a warning shows by its first words."""
        listing = self._topic if self._lead_in else None
        self._topic = None
        for place, sentence in enumerate(found):
            label, rest = split_label(sentence)
            topic = topics.opening_topic(rest) if topics.looks_ahead(sentence) else None
            if _AT_THE_CENTRE.search(sentence.lower) and " over " not in sentence.lower:
                topic = None
            goes_on = _CARRIES_ON.match(sentence.lower) and not topics.is_about_system(sentence)
            is_listed = listing and place == 0 and fishermen.is_list_item(sentence)
            self._topic = topic or (self._topic if goes_on else listing if is_listed else None)
            if self._topic is None:
                self._lead_in = None
                self._labels.open_section(Sentence.of(()))
                continue
            self._excerpt(self._topic, sentence.line, sentence.as_written)
            own = sentence if label is None or label.text.endswith(":") or is_listed else rest
            self._sentence(self._topic, paragraph, own, opens_paragraph=topic is not None)

    def _hazards(self, topic: Topic, paragraph: Paragraph, found: Sequence[Sentence]) -> None:
        for place, sentence in enumerate(found):
            self._sentence(topic, paragraph, sentence, opens_paragraph=place == 0)

    def _sentence(
        self, topic: Topic, paragraph: Paragraph, sentence: Sentence, *, opens_paragraph: bool
    ) -> None:
        whole = sentence
        is_listed = self._lead_in and not _VERB.search(sentence.lower)
        if self._lead_in and is_listed and self._topic not in (Topic.FISHERMEN, Topic.FLOOD):
            sentence = Sentence.of((*self._lead_in.words, *sentence.words))
        elif topic is not Topic.FLOOD:
            sentence = self._after_labels(topic, paragraph, sentence)
            opens_paragraph |= sentence is not whole
            if not is_listed:
                self._lead_in = None
        if not sentence.words:
            return
        self._labels.mark_used()
        self.context.carries_on = bool(_CARRIES_ON.match(sentence.lower))
        is_same = self._topic and (
            is_listed or (_CARRIES_ON.match(sentence.lower) and not opens_paragraph)
        )
        self._topic = topic = (
            topics.opening_topic(sentence) or (self._topic if is_same else None) or topic
        )
        if _LEAD_IN.search(sentence.lower) or sentence.lower.endswith("into"):
            self._lead_in = self._lead_in if is_listed else sentence
            if (
                topic not in (Topic.FISHERMEN, Topic.FLOOD)
                and paragraph is not self._section.paragraphs[-1]
            ):
                return
        if not self._is_understood(topic, sentence, opens_paragraph=opens_paragraph):
            heading = self._section.heading if self._section.kind in _TOPICS else ""
            self.unread.append(Excerpt(topic, whole.as_written, heading, whole.line))

    def _after_labels(self, topic: Topic, paragraph: Paragraph, sentence: Sentence) -> Sentence:
        while sentence.words:
            label, rest = split_label(sentence)
            is_item = (
                topic is Topic.FISHERMEN and not rest.words and not sentence.text.endswith(":")
            )
            if label is None or is_item:
                break
            if not self._labels.take(label, paragraph.bullet, is_whole=not rest.words):
                break
            sentence = rest
        return sentence

    def _is_understood(self, topic: Topic, sentence: Sentence, *, opens_paragraph: bool) -> bool:
        if topics.is_observation(sentence):
            return True
        if topics.is_denied(sentence):
            return topics.warns_of_nothing(sentence)
        if topic is Topic.FISHERMEN:
            return self._of_fishermen(sentence)
        if self._section.kind is Kind.OUTLOOK and topics.is_about_system(sentence):
            warning = _WIND_WARNING.search(sentence.lower)
            if topic is Topic.WIND and warning is None:
                return True  # the system's own intensity
            sentence = sentence.split_at(warning.start())[1] if warning else sentence
        has_figure = any(amounts.winds(sentence.lower)) or any(amounts.heights(sentence.lower))
        says_nothing = not has_figure and topics.warns_of_nothing(sentence)
        if says_nothing and re.search(r"\b(?:details?|nil|no)\b", sentence.lower[:20]):
            return True
        told = [
            self._readers[each].read(sentence, opens_paragraph=opens_paragraph)
            for each in _topics_in(sentence, topic)
        ]
        return told[0] or says_nothing or (any(told) and not has_figure)

    def _of_fishermen(self, sentence: Sentence) -> bool:
        """What is not a ban or a caution is an action, for everywhere."""
        at_sea = fishermen.AT_SEA.search(sentence.lower)
        advice = fishermen.ADVICE.search(sentence.lower)
        if at_sea and advice and advice.start() < at_sea.start():
            sentence, action = sentence.split_at(at_sea.start())
            self.impacts.add([action], action=True, is_general=True)
        elif at_sea and advice:
            action, sentence = sentence.split_at(advice.start())
            self.impacts.add([action], action=True, is_general=True)
        elif at_sea:
            self.impacts.add([sentence], action=True, is_general=True)
            return True
        is_read = self._fishermen.read(sentence, opens_paragraph=False)
        has_actions = "action" in self._section.heading.lower()
        if fishermen.SUSPENSION.search(sentence.lower) or (has_actions and not (is_read or advice)):
            self.impacts.add([sentence], action=True, is_general=True)
            return True
        return is_read or topics.warns_of_nothing(sentence)

    def _impacts(self, paragraph: Paragraph, found: Sequence[Sentence]) -> None:
        self._excerpt(Topic.IMPACTS, paragraph.words[0].line, paragraph.text)
        if self._is_region_label(found[0]) and len(found) == 1:
            return
        kept = []
        for sentence in found:
            if topic := self._warning_among_impacts(sentence):
                self._sentence(topic, paragraph, sentence, opens_paragraph=True)
            else:
                self._topic = self._lead_in = None
                kept.append(sentence)
                if fishermen.SUSPENSION.search(sentence.lower) and " over " in sentence.lower:
                    self._fishermen.read(sentence, opens_paragraph=True)
        if kept and self._is_abroad:
            text = " ".join(each.as_written for each in kept)
            self.unread.append(Excerpt(Topic.IMPACTS, text, self._section.heading, kept[0].line))
        elif kept and not all(map(topics.warns_of_nothing, kept)):
            self.impacts.add(kept, action=self._section.kind is Kind.ACTIONS)

    def _is_region_label(self, sentence: Sentence) -> bool:
        """Such as "(b) For West Bengal:", which opens a list of its own."""
        if not sentence.text.endswith(":") or topics.is_forecast(sentence):
            return False
        parsed = self.context.parsed(sentence)
        places = tuple(each.mention for each in parsed.places if each.mention)
        if places:
            periods = self.context.periods(parsed, parsed.moments)
            self._is_abroad = False
            self.impacts.open(
                Label(places, tuple(p for p in periods if p.is_stated)), sentence.line
            )
        return bool(places)

    def _warning_among_impacts(self, sentence: Sentence) -> Topic | None:
        """A local bulletin gives its wind there, and a national one repeats its fishermen's lines."""
        topic = topics.opening_topic(sentence)
        if self._topic is Topic.FISHERMEN and self._lead_in and not topic:
            is_listed = fishermen.is_list_item(sentence) and self.context.parsed(sentence).places
            return Topic.FISHERMEN if is_listed else None
        is_placed = re.search(r"\b(?:over|along)\b", sentence.lower) and topics.is_forecast(
            sentence
        )
        return topic if topic is Topic.FISHERMEN or is_placed else None


def _topics_in(sentence: Sentence, topic: Topic) -> Iterator[Topic]:
    """One sentence may give both the wind and the sea."""
    yield topic
    text = sentence.lower
    if topic in (Topic.SEA, Topic.RAIN) and any(amounts.winds(text)):
        yield Topic.WIND
    if topic is Topic.WIND and re.search(r"(?:rough|high|phenomenal) seas?|sea condition", text):
        yield Topic.SEA
