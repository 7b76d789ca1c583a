"""Page furniture, which lands in the middle of sentences and tables."""

import re
from collections import Counter

_LEGEND = re.compile(
    r"(?:Cloud|Spatial\s+rainfall)\s+distribution\s*:.{0,900}?"
    r"(?:Country\s+specific\s+Bulletins|(?:≥|>=?)\s*204\.\d\s*(?:mm)?|76\s*-\s*100\s*%)\.?",
    re.I | re.S,
)
_FOOTER_LINE = re.compile(
    r"isolated ?: ?< ?25|cloud top temperature ?\(ctt|nil ?: ?0 ?%|this is a guidance bulletin"
    r"|heavy(?: rain)? ?: ?64\.5|very heavy(?: rain)? ?: ?115\.6"
    r"|^ ?(?:contact|phone|tel|e-?mail|website)\b ?(?:no\.?)? ?:"
    r"|^ ?(?:page ?(?:no\.? ?)?\d+(?: ?(?:of|/) ?\d+)?|\d+ ?\| ?p ?a ?g ?e|- ?\d\d? ?-"
    r"|\(?contd\W*\d*\)?|p\.t\.o\.?) ?$",
    re.I,
)
# No wind is so low, but a day can be: "8" above "th November" is not a page number.
_PAGE_NUMBER = re.compile(r"^[ \t]*(?:1[0-4]|\d)[ \t]*$(?!\n[ \t]*(?:st|nd|rd|th)\b)", re.M)
_QUOTED_MAIL = re.compile(r"^(?:> ?)+(?![=\d])", re.M)
_PARAGRAPH = re.compile(r"^[ \t]*\S.*(?:\n[ \t]*\S.*)*", re.M)
_TABLE_WORDS = re.compile(r"date ?/ ?time|gusting|cyclonic|depression", re.I)
_LETTERHEAD = re.compile(
    r"\W*(?:india meteorological department|(?:government|govt\.?) of india|earth system science"
    r"|ministry of earth|national weather forecasting|cyclone warning (?:division|centre)"
    r"|regional speciali[sz]ed|rsmc\b|(?:national )?bulletin no|tropical cyclone advisory no"
    r"|press release|time of issue|dated ?:|mausam bhawan|[\u0900-\u097f]"
    r"|.{0,100}\bpage \d+(?: of \d+)?$)",
    re.I,
)
_WARNING_WORDS = re.compile(
    r"\b(?:bay|sea|coast\w*|districts?|rain\w*|winds?|kmph|likely|advised|warning|actions?|damage"
    r"|pradesh|bengal|nadu)\b",
    re.I,
)
_TOP_LINES = 8
_LONGEST_HEADER = 130


def without_page_headers(text: str) -> str:
    """The letterhead, wherever it recurs. Only a reader that has no use for it calls this."""
    lines = text.split("\n")
    counts = Counter(lines)
    top = [line for line in lines if line][:_TOP_LINES]
    repeated = {line for line in top if counts[line] > 1 and not _WARNING_WORDS.search(line)}

    def is_header(line: str) -> bool:
        is_letterhead = _LETTERHEAD.match(line) and not re.search(r"(?i)likely|advised", line)
        return len(line) < _LONGEST_HEADER and bool(is_letterhead or line in repeated)

    return "\n".join("" if is_header(line) else line for line in lines)


def without_footers(text: str) -> str:
    """Every other line keeps its number."""
    text = _LEGEND.sub(_blank, _QUOTED_MAIL.sub("", text).replace("**", ""))
    lines = (" ".join(line.split()) for line in text.split("\n"))
    text = "\n".join(
        "" if len(line) < 300 and _FOOTER_LINE.search(line) else line for line in lines
    )
    return _without_interruptions(_PAGE_NUMBER.sub("", text))


def _blank(match: re.Match[str]) -> str:
    return "\n" * match[0].count("\n")


def _without_interruptions(text: str) -> str:
    """A paragraph that recurs, and that breaks into a sentence somewhere, is a footer."""
    paragraphs = _PARAGRAPH.findall(text)
    counts = Counter(paragraphs)
    footers = {
        paragraph
        for before, paragraph, after in zip(
            paragraphs, paragraphs[1:], paragraphs[2:], strict=False
        )
        if counts[paragraph] > 1
        and len(paragraph) > 30
        and paragraph[0].isupper()
        and before[-1] not in ".:;"
        and after[0].islower()
        and not _TABLE_WORDS.search(paragraph)
    }
    return _PARAGRAPH.sub(lambda match: _blank(match) if match[0] in footers else match[0], text)
