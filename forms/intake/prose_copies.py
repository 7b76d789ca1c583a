"""An advisory's weather as lists of prose: in its source's words where it has them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta

from forms.intake.decoding import tidy
from forms.intake.imd.heading import proper
from forms.intake.imd.weather import amounts
from forms.intake.prose_rows import HAZARDS, is_action, read_items, sources
from forms.intake.prose_sentences import impact_items, statement_item
from forms.intake.typed_figures import classes_in, days_in
from models.advisory import Advisory, Excerpt, Topic
from models.prose_lists import ITEM_KEYS
from models.units import IST
from models.weather import Rain, Statement, Surge

_LEAD_IN = re.compile(r"(?::-?|\b(?:into|in to|over|following(?: \w+)?))$", re.I)
_NOTHING = re.compile(r"(?:nil|none|no warning)\W*", re.I)
_SCOPE = re.compile(r"\b(?:over|for|in) (.*)", re.I)
_AFTER_REGION = re.compile(r"(?: on \d| during | (?:and|&) action| due to |:).*", re.I)
_NO_REGION = re.compile(r"\d|rain|today|tomorrow", re.I)
_LONGEST_REGION = 120


def copies(advisory: Advisory) -> dict[Topic, list[Excerpt]]:
    """A row that no excerpt accounts for, such as one written by hand, is put into words."""
    typed = [each for each in advisory.excerpts if not each.line and each.topic in ITEM_KEYS]
    from_typed = read_items(advisory, typed)
    present = {replace(each, line=None) for each in advisory.weather}
    lists = {}
    for topic in ITEM_KEYS:
        hazard = HAZARDS.get(topic)
        quoted = [e for e in advisory.excerpts if e.topic is topic and e.line and not is_action(e)]
        told = {each for each in from_typed.weather if each.hazard is hazard}
        own = [each for each in typed if each.topic is topic]
        if not (own and told <= present):  # the rows were edited since
            own, told = [], set()
        items = [*_quoted(quoted, advisory), *own]
        items += [
            statement_item(topic, each)
            for each in advisory.weather
            if each.hazard is hazard
            and replace(each, line=None) not in told
            and not any(source in quoted for source in sources(each.line, advisory.excerpts))
        ]
        if topic is Topic.IMPACTS and not items:
            items += impact_items(advisory.impacts)
        lists[topic] = [replace(e, text=tidy(e.text), heading=tidy(e.heading)) for e in items]
    return lists


def _quoted(excerpts: Sequence[Excerpt], advisory: Advisory) -> Iterator[Excerpt]:
    """A paragraph that leads in to a list is the heading of its items."""
    section, leads, is_led = None, list[str](), False
    for excerpt in excerpts:
        if excerpt.heading != section:
            section, leads = excerpt.heading, []
        if _LEAD_IN.search(excerpt.text) and excerpt is not excerpts[-1]:
            leads = [*(leads if is_led else leads[:-1]), excerpt.text.rstrip(":- ")]
            is_led = True
        elif not _NOTHING.fullmatch(excerpt.text):
            is_led = False
            yield _item(excerpt, leads, advisory)


def _item(excerpt: Excerpt, leads: Sequence[str], advisory: Advisory) -> Excerpt:
    topic, now = excerpt.topic, advisory.analysis.time
    scope = named[1] if (named := _SCOPE.search(excerpt.heading)) else ""
    heading = ": ".join(leads) or ("" if topic is Topic.FISHERMEN else scope)
    item = Excerpt(topic, excerpt.text.rstrip(";,"), heading)
    own = [s for s in advisory.weather if sources(s.line, advisory.excerpts) == [excerpt]]
    if topic is Topic.RAIN:
        return _rain(item, own)
    if topic is Topic.SURGE:
        return _surge(item, own)
    first, last = days_in(item, now)
    if topic is Topic.IMPACTS:
        first, last, heading = _of_impacts(excerpt, heading, scope, advisory)
    return replace(item, heading=heading, first_day=first, last_day=last)


def _of_impacts(
    excerpt: Excerpt, lead: str, scope: str, advisory: Advisory
) -> tuple[date | None, date | None, str]:
    """A label opens a list only if it names places. The days are those of the list."""
    lists = [each for each in advisory.impacts if (each.line or 0) <= (excerpt.line or 0)]
    listed = max(lists, key=lambda each: each.line or 0, default=None)
    is_label = listed and any(
        each.topic is Topic.IMPACTS and each.heading == excerpt.heading and each.text.endswith(":")
        for each in advisory.excerpts
        if each.line == listed.line
    )
    words = re.sub(r"(?i)^(?:for|over) ", "", lead) if is_label else scope
    region = proper(_AFTER_REGION.sub("", words).strip(" ."))
    start, end = (listed.start, listed.end) if listed else (None, None)
    return start and _day(start), end and _day(end - timedelta(seconds=1)), region


def _day(moment: datetime) -> date:
    return moment.astimezone(IST).date()


def _rain(item: Excerpt, own: Sequence[Statement]) -> Excerpt:
    classes = [each.amount.heaviest for each in own if isinstance(each.amount, Rain)]
    heaviest = max(filter(None, classes or classes_in(item)), default=None)
    labels = item.heading.split(": ") if item.heading else []
    label, _, text = item.text.partition(":")
    if text.strip() and len(label) < _LONGEST_REGION and not _NO_REGION.search(label):
        labels.append(label.strip())
    else:
        text = item.text
    days = [each for each in labels if _NO_REGION.search(each)]
    regions = [each for each in labels if each not in days][-1:]
    region = ", ".join(dict.fromkeys(regions or (each.region for each in own if each.region)))
    text = ": ".join([*days, text.strip()])
    return replace(item, text=text, heading=proper(region), heaviest=heaviest)


def _surge(item: Excerpt, own: Sequence[Statement]) -> Excerpt:
    said: list[object] = [each.amount for each in own]
    said = said or [each.amount for each in amounts.heights(item.text.lower())]
    surges = [each for each in said if isinstance(each, Surge)]
    greatest = max(surges, key=lambda each: each.severity, default=Surge())
    text = ": ".join(filter(None, (item.heading, item.text)))
    return Excerpt(item.topic, text, low_m=greatest.low_m, high_m=greatest.high_m)
