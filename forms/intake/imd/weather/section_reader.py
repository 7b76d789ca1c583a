"""Goes through the sections, and tells their warnings from their impacts and from other talk."""

import re
from collections.abc import Sequence

from forms.intake import limits
from forms.intake.imd.paragraphs import Paragraph
from forms.intake.imd.sections import Kind, Section
from forms.intake.imd.weather import fishermen, topics
from forms.intake.imd.weather.context import Context, Label
from forms.intake.imd.weather.impact_lists import ImpactLists
from forms.intake.imd.weather.labels import Labels, split_label
from forms.intake.imd.weather.periods import Times
from forms.intake.imd.weather.sentence_reader import SentenceReader
from forms.intake.imd.weather.sentences import Sentence, Word, sentences
from models.advisory import Excerpt, Topic

_TOPICS = {Kind[topic.name]: topic for topic in Topic} | {
    Kind.ACTIONS: Topic.IMPACTS,
    Kind.OUTLOOK: Topic.WIND,
}
_AT_THE_CENTRE = re.compile(r"around (?:the )?(?:system|storm)(?:'s)? cent")
_PLACED = re.compile(r"\b(?:over|along)\b")
_NO_WORDS = Sentence.of(())


class SectionReader:
    def __init__(self, times: Times) -> None:
        self.context = Context(times)
        self.excerpts: list[Excerpt] = []
        self.outlook_districts: list[str] = []
        self.impacts = ImpactLists(self.context)
        self._labels = Labels(self.context)
        self.sentences = SentenceReader(self.context, self._labels, self.impacts)
        self._kind, self._heading = Kind.OTHER, ""
        self._words = 0
        self._is_off_map = False  # the impacts are for places that are not on the map

    def read(self, section: Section) -> None:
        if not self._has_room(Paragraph([Word(section.title, section.line), *section.scope])):
            return
        self._open(section)
        topic = own = _TOPICS.get(section.kind)
        for paragraph in section.paragraphs:
            if topic is None and not topics.may_warn(paragraph.text):
                self.sentences.end_topic()
                continue
            if not self._has_room(paragraph):
                break
            found = list(sentences(paragraph.words))
            is_caption = section.after_signature and not any(map(topics.is_forecast, found))
            if is_caption and own is not Topic.FLOOD:
                continue
            if own is not Topic.IMPACTS and section.kind is not Kind.OUTLOOK:
                if topics.is_discussion(paragraph.text):
                    topic = None
                elif any(map(topics.opening_topic, found)):
                    topic = own
            self._paragraph(topic, paragraph, found)
        self.sentences.end_topic()
        self._labels.close(0)
        if own:
            self.sentences.list_unused_labels(own)

    def _has_room(self, paragraph: Paragraph) -> bool:
        had_room = self._words <= limits.WARNING_WORDS
        self._words += len(paragraph.words)
        if had_room and self._words > limits.WARNING_WORDS:
            self.context.doubt(
                f"The warnings have more than {limits.WARNING_WORDS:,} words, which is the limit. "
                "They are not read from this line on.",
                paragraph.words[0].line,
            )
        return self._words <= limits.WARNING_WORDS

    def _open(self, section: Section) -> None:
        follows_impacts = _TOPICS.get(self._kind) is Topic.IMPACTS
        is_impacts = _TOPICS.get(section.kind) is Topic.IMPACTS
        is_outlook = section.kind is Kind.OUTLOOK
        self._kind = section.kind
        self._heading = section.heading if section.kind in _TOPICS else ""
        self.sentences.open_section(self._heading, is_outlook=is_outlook, is_actions=is_impacts)
        has_scope = section.kind in _TOPICS or section.title.lower() == "forecast"
        scope = Sentence.of(section.scope) if has_scope else _NO_WORDS
        before, landfall = self._labels.heading, self.context.times.landfall
        self._labels.open_section(scope, landfall[0] if landfall and is_outlook else None)
        label = self._labels.heading
        if is_outlook:
            self.outlook_districts += (id for each in label.places or () for id in each.districts)
        if section.kind is Kind.ACTIONS and follows_impacts and not label.places:
            self._labels.heading = before
        elif is_impacts:
            self._is_off_map = label.places == ()
            self.impacts.open(label, section.line)

    def _paragraph(
        self, topic: Topic | None, paragraph: Paragraph, found: Sequence[Sentence]
    ) -> None:
        self._labels.open_paragraph(paragraph.bullet)
        if topic is None:
            self._unheaded(found, paragraph.bullet)
            return
        self.excerpts.append(Excerpt(topic, paragraph.text, self._heading, found[0].line))
        if topic is Topic.IMPACTS:
            self._impacts(found, paragraph.bullet)
            return
        for place, sentence in enumerate(found):
            self.sentences.read(topic, sentence, paragraph.bullet, opens_paragraph=place == 0)

    def _unheaded(self, found: Sequence[Sentence], bullet: str) -> None:
        """Older bulletins have no headings: a warning shows by its first words."""
        reader = self.sentences
        for place, sentence in enumerate(found):
            label, rest = split_label(sentence)
            opening = topics.opening_topic(rest)
            is_of_centre = _AT_THE_CENTRE.search(sentence.lower) and " over " not in sentence.lower
            if opening and (is_of_centre or not topics.looks_ahead(sentence)):
                opening = None
            goes_on = place and topics.carries_on(sentence) and not topics.is_about_system(sentence)
            is_item = reader.is_listing and fishermen.is_list_item(sentence)
            topic = opening or (reader.topic if goes_on or is_item else None)
            if topic is None:
                reader.end_topic()
                self._labels.open_section(_NO_WORDS)
                continue
            self.excerpts.append(Excerpt(topic, sentence.as_written, self._heading, sentence.line))
            is_title = opening and label and label.lower.startswith("warning")
            reader.read(
                topic, rest if is_title else sentence, bullet, opens_paragraph=bool(opening)
            )

    def _impacts(self, found: Sequence[Sentence], bullet: str) -> None:
        if len(found) == 1 and self._opens_list(found[0]):
            return
        kept = []
        for sentence in found:
            if topic := self._warning_among_impacts(sentence):
                self.sentences.read(topic, sentence, bullet, opens_paragraph=True)
                continue
            self.sentences.end_topic()
            kept.append(sentence)
            if fishermen.SUSPENSION.search(sentence.lower) and _PLACED.search(sentence.lower):
                self.sentences.fishermen.read(sentence, opens_paragraph=True)
        if kept and self._is_off_map:
            text = " ".join(each.as_written for each in kept)
            self.sentences.unread.append(Excerpt(Topic.IMPACTS, text, self._heading, kept[0].line))
        elif not all(map(topics.warns_of_nothing, kept)):
            self.impacts.add(kept, action=self._kind is Kind.ACTIONS)

    def _opens_list(self, sentence: Sentence) -> bool:
        """Such as "(b) For West Bengal:"."""
        if not sentence.text.endswith(":") or topics.is_forecast(sentence):
            return False
        parsed = self.context.parsed(sentence)
        places = tuple(each.mention for each in parsed.places if each.mention)
        if not (places or parsed.unplaced):
            return False
        periods = self.context.periods(parsed, parsed.moments)
        self._is_off_map = not places
        self.impacts.open(Label(places, tuple(p for p in periods if p.is_stated)), sentence.line)
        return True

    def _warning_among_impacts(self, sentence: Sentence) -> Topic | None:
        """A local bulletin gives its wind there, and a national one repeats its fishing bans."""
        topic = topics.opening_topic(sentence)
        if self.sentences.topic is Topic.FISHERMEN and self.sentences.is_listing and not topic:
            is_item = fishermen.is_list_item(sentence) and self.context.parsed(sentence).is_list
            return Topic.FISHERMEN if is_item else None
        if self.sentences.topic in (Topic.WIND, Topic.SEA) and topics.carries_on(sentence):
            return self.sentences.topic
        is_placed = _PLACED.search(sentence.lower) and topics.is_forecast(sentence)
        return topic if topic is Topic.FISHERMEN or is_placed else None
