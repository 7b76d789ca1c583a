"""From a template to a numbered product."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import datetime

from forms.markup import parse, plain_text
from forms.occasion import Occasion
from forms.wording import word
from models.advisory import Colour
from models.document import Document
from models.errors import Notice
from models.in_force import Broadcast
from models.product import Kind, Priority, Product
from models.storm import Storm


@dataclass(frozen=True, slots=True, kw_only=True)
class Bulletin:
    """What a form asks to have written. `per_storm` starts its numbers at 1 with each system."""

    kind: Kind
    name: str
    title: str
    template: str
    context: Mapping[str, object]
    priority: Priority
    valid_until: datetime
    storm: Storm | Broadcast | None = None
    per_storm: bool = False
    series: str | None = None  # for a name that may change from one set to the next
    colour: Colour | None = None
    audience: tuple[str, ...] = ()
    translated: bool = False
    notices: tuple[Notice, ...] = ()


def publish(occasion: Occasion, bulletin: Bulletin) -> Iterator[Product]:
    """The bulletin in English and, if it is translated, in the occasion's other languages."""
    run = bulletin.series or bulletin.name
    if bulletin.per_storm and bulletin.storm:
        run += f"/{bulletin.storm.key}"
    series = occasion.series(run)
    serial = occasion.register.next_serial(series)
    context = {
        "centre": occasion.centre,
        "chart": occasion.assessment.chart.value,
        "issued": occasion.issued,
        "practice": occasion.settings.practice,
        "remarks": occasion.remarks.get(f"{occasion.centre.id}/{bulletin.name}", ""),
        "remarks_in_body": False,
        "serial": serial,
        "storm": bulletin.storm,
        "valid_until": bulletin.valid_until,
        "body": bulletin.template,
        **bulletin.context,
    }
    for language in occasion.languages if bulletin.translated else ("en",):
        worded = word("bulletin.j2", language, context)
        document = Document(parse(worded.layout), bulletin.colour)
        yield Product(
            kind=bulletin.kind,
            centre=occasion.centre.id,
            name=bulletin.name,
            title=bulletin.title,
            language=language,
            series=series,
            serial=serial,
            priority=bulletin.priority,
            issued=occasion.issued,
            valid_until=bulletin.valid_until,
            files={".txt": plain_text(document).encode()},
            document=document,
            storm=bulletin.storm.key if bulletin.storm else None,
            audience=bulletin.audience,
            notices=bulletin.notices + worded.notices,
        )


def with_notices(product: Product, notices: Iterable[Notice]) -> Product:
    more = tuple(each for each in dict.fromkeys(notices) if each not in product.notices)
    return replace(product, notices=product.notices + more) if more else product
