"""Printed bulletins: A4 pages with vector figures, which can still be read after a fax."""

from collections.abc import Iterable
from dataclasses import replace

from forms.pdf.drawing import Drawing
from forms.pdf.figures import Figures, View
from forms.pdf.pages import typeset
from forms.pdf.stationery import Letterhead, Translation, signature
from forms.pdf.usage import Usage
from forms.publish import with_notices
from forms.wording import gathering_notices, render
from models.advisory import Colour, Stage
from models.assessment import Assessment
from models.document import Document, Heading
from models.geography import NATIONAL_CENTRE, Geography
from models.product import Kind, Product

__all__ = ["printed", "printed_document"]

_STAGES = {
    Stage.WATCH: "PRE-CYCLONE WATCH",
    Stage.ALERT: "CYCLONE ALERT",
    Stage.WARNING: "CYCLONE WARNING",
    Stage.OUTLOOK: "POST-LANDFALL OUTLOOK",
}


def printed(
    products: Iterable[Product],
    assessment: Assessment,
    geography: Geography,
    *,
    practice: bool,
    officer: str | None = None,
) -> tuple[Product, ...]:
    """The products, with a ".pdf" for each that has a document. Without `officer` it is a draft."""
    figures = Figures(assessment, geography)

    def pdf(product: Product, document: Document) -> bytes:
        office = geography.centres[product.centre].title
        usage = Usage.of(product.kind)
        issued = usage.time(product.issued)
        letterhead = Letterhead(
            title=product.title,
            office=office,
            practice=practice,
            particulars=(
                ("Number", str(product.serial)),
                ("Issued", issued),
                ("Valid until", usage.time(product.valid_until)),
            ),
            reference=f"No. {product.serial}, issued {issued}",
            colour=document.colour,
            band=_band(product, document.colour, assessment) if document.colour else "",
        )
        if product.language != "en":
            letterhead = _translated(letterhead, product, document, assessment)
        view = View(product.centre, product.storm, usage)
        return typeset(
            document,
            letterhead,
            figure=lambda figure: figures.drawing(figure, view),
            signature=signature(office, officer),
        )

    def with_pdf(product: Product, document: Document) -> Product:
        with gathering_notices() as notices:
            files = {**product.files, ".pdf": pdf(product, document)}
        return with_notices(replace(product, files=files), notices)

    return tuple(with_pdf(each, each.document) if each.document else each for each in products)


def printed_document(
    document: Document,
    title: str,
    *,
    office: str = "",
    practice: bool = False,
    figure: Drawing | None = None,
) -> bytes:
    """A paper that is no bulletin: it has no number, band or signature, and one figure at most."""
    letterhead = Letterhead(title=title, office=office, practice=practice)
    return typeset(document, letterhead, figure=lambda _: figure)


def _translated(
    english: Letterhead, product: Product, document: Document, assessment: Assessment
) -> Letterhead:
    """The English title stays beneath, for an office that files papers in several languages."""
    colour = document.colour
    stage, dewarning = _standing(product, colour, assessment) if colour else (Stage.NONE, False)
    context = {"office": english.office, "colour": colour, "stage": stage, "dewarning": dewarning}
    office, _, rest = render("letterhead.j2", product.language, context).partition("\n")
    exercise, _, band = rest.partition("\n")
    headings = (block.text for block in document.blocks if isinstance(block, Heading))
    translation = Translation(office=office, title=next(headings, ""), exercise=exercise)
    return replace(english, language=product.language, translation=translation, band=band.strip())


def _band(product: Product, colour: Colour, assessment: Assessment) -> str:
    if product.kind is Kind.OFFSHORE:
        return f"{colour.upper()} ZONE"
    stage, dewarning = _standing(product, colour, assessment)
    words = "DEWARNING" if dewarning else _STAGES.get(stage)
    return ": ".join(filter(None, [words, f"{colour.upper()} MESSAGE"]))


def _standing(product: Product, colour: Colour, assessment: Assessment) -> tuple[Stage, bool]:
    """The highest stage of the districts that the product is for, and whether it dewarns them."""
    own = [
        each
        for each in assessment.districts
        if product.centre in (NATIONAL_CENTRE, each.district.centre)
    ]
    districts = [each for each in own if f"district:{each.district.id}" in product.audience] or own
    if colour is Colour.GREEN:
        return Stage.NONE, any(each.dewarned for each in districts)
    stages = [
        each.stage.value
        for each in districts
        if product.storm is None or (each.storm and each.storm.key == product.storm)
    ]
    # To the public, the outlook is part of the warning (SOP 8.11.2, note VII).
    highest = Stage.OUTLOOK if product.kind is Kind.FOUR_STAGE else Stage.WARNING
    return min(max(stages, default=Stage.NONE), highest), False
