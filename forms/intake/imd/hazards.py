"""A bulletin's sections on hazards, as statements of weather and lists of impacts."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime
from itertools import groupby

from forms.intake import limits
from forms.intake.imd.footers import without_page_headers
from forms.intake.imd.paragraphs import Paragraph
from forms.intake.imd.sections import Kind, Section, heading_in, sections
from forms.intake.imd.weather.periods import Times
from forms.intake.imd.weather.section_reader import SectionReader
from forms.intake.imd.weather.sentences import words_of
from models.advisory import Advisory, Excerpt, StatedLandfall
from models.errors import Notice
from models.impacts import RegionImpacts
from models.weather import Statement


@dataclass(frozen=True, slots=True)
class StatedHazards:
    weather: tuple[Statement, ...]
    impacts: tuple[RegionImpacts, ...]
    excerpts: tuple[Excerpt, ...]
    unread: tuple[Excerpt, ...]
    notices: tuple[Notice, ...]
    outlook_districts: tuple[str, ...] = ()

    def added_to(self, advisory: Advisory) -> Advisory:
        return replace(
            advisory,
            weather=advisory.weather + self.weather,
            impacts=advisory.impacts + self.impacts,
            excerpts=advisory.excerpts + self.excerpts,
            unread=advisory.unread + self.unread,
            notices=advisory.notices + self.notices,
            outlook_districts=self.outlook_districts or advisory.outlook_districts,
        )


def hazards_in_text(
    text: str,
    analysis: datetime,
    issued: datetime | None,
    landfall: StatedLandfall | None,
) -> StatedHazards:
    """`text` is about one system, and has no page footers."""
    limits.within(len(text), limits.PROSE_CHARACTERS, "characters of text")
    return _read(sections(without_page_headers(text)), analysis, issued, landfall)


def hazards_in_excerpts(
    excerpts: Iterable[Excerpt],
    analysis: datetime,
    issued: datetime | None,
    landfall: StatedLandfall | None,
) -> StatedHazards:
    """An excerpt's heading may be its section's, a region, a day, or the lead-in of its list."""
    groups = groupby(excerpts, lambda excerpt: (excerpt.topic.name, excerpt.heading))
    found = [_section(Kind[topic], heading, list(group)) for (topic, heading), group in groups]
    return _read(found, analysis, issued, landfall)


def _section(kind: Kind, heading: str, excerpts: list[Excerpt]) -> Section:
    line = excerpts[0].line
    paragraphs = [
        Paragraph(words_of(each.text, each.line)) for each in excerpts if each.text.strip()
    ]
    section, rest = heading_in(f"{heading}:", line)
    if section and not rest.strip(" :") and section.kind is not Kind.OTHER:
        return replace(section, paragraphs=paragraphs)
    if kind is Kind.IMPACTS:
        return Section(kind, "", words_of(heading, line), line, paragraphs)
    lead = [Paragraph(words_of(f"{heading.rstrip(': ')}:", line))] if heading.strip(": ") else []
    return Section(kind, line=line, paragraphs=lead + paragraphs)


def _read(
    found: Iterable[Section],
    analysis: datetime,
    issued: datetime | None,
    landfall: StatedLandfall | None,
) -> StatedHazards:
    ends = [each for each in (landfall.earliest, landfall.latest) if each] if landfall else []
    reader = SectionReader(Times.of(analysis, issued, (ends[0], ends[-1]) if ends else None))
    for section in found:
        reader.read(section)
    weather = reader.sentences.statements()
    return StatedHazards(
        tuple(weather),
        tuple(reader.impacts.lists()),
        tuple(reader.excerpts),
        tuple(reader.sentences.unread),
        tuple(dict.fromkeys(reader.context.notices)),
        tuple(dict.fromkeys(reader.outlook_districts)),
    )
