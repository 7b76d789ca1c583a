"""The message that withdraws an issued one, in the same form and to the same readers."""

from dataclasses import replace

from sqlalchemy import Connection

from forms.cap import codec
from forms.cap.message import MessageType, Reference, Status
from forms.navtex.alphabet import transliterate
from forms.navtex.framing import frame
from forms.navtex.numbering import next_number
from forms.occasion import Occasion
from forms.publish import Bulletin, publish
from forms.wording import word
from models.errors import InputError
from models.product import AlertReference, Kind, NavtexNumber, Product
from models.store import archive
from models.store.records import Cancellation, IssuedProduct
from models.units import IST

NAME = "cancellation"
# Withdrawing one of these would leave a signal, a stage or an alarm standing with no word on it.
_ONLY_CORRECTED = (Kind.PORT, Kind.FOUR_STAGE, Kind.SMS, Kind.NAVIC)


def designation(product: IssuedProduct) -> str:
    """A message's number, as its readers know it."""
    if number := product.navtex:
        return f"{number.station}{number.subject}{number.number:02d}"
    return f"No. {product.serial}"


def cancelled_products(connection: Connection, product_id: int) -> tuple[IssuedProduct, ...]:
    """The product in English, and then its translations."""
    found = archive.find(connection, id=product_id)
    if not found:
        raise InputError(f"No product numbered {product_id} has been issued.")
    same = archive.find(connection, series=found[0].series, serial=found[0].serial)
    return tuple(sorted(same, key=lambda each: each.language != "en"))


def withdrawals(
    connection: Connection, occasion: Occasion, cancellation: Cancellation
) -> tuple[Product, ...]:
    original = cancelled_products(connection, cancellation.product_id)[0]
    reason = cancellation.reason
    if original.kind in _ONLY_CORRECTED:
        raise InputError(
            f"A {original.kind} message cannot simply be cancelled: "
            "issue a correction, which says what holds instead."
        )
    if archive.find(connection, refers_to=original.id):
        raise InputError(f"{original.title} has already been corrected or cancelled.")
    if original.valid_until <= occasion.issued and not occasion.settings.practice:
        raise InputError(f"{original.title} has expired, so there is nothing to cancel.")
    bulletin = Bulletin(
        kind=original.kind,
        name=NAME,
        title=f"Cancellation of {original.title}",
        template="cancellation.j2",
        context={
            "message": f"{original.title} ({designation(original)})",
            "cancelled": original.issued,
            "reason": reason,
        },
        priority=original.priority,
        valid_until=original.valid_until,
        audience=original.audience,
        translated=True,
    )
    worded = tuple(publish(occasion, bulletin))
    if original.navtex:
        return (_as_navtex(worded[0], original, original.navtex, reason, occasion),)
    if original.alert:
        alert = archive.files_of(connection, original.id)[".xml"]
        return (_as_cap(worded[0], original.alert, alert, reason, occasion),)
    return worded


def _as_navtex(
    worded: Product, original: IssuedProduct, old: NavtexNumber, reason: str, occasion: Occasion
) -> Product:
    """It takes a new number, or receivers would ignore it."""
    used = [
        each
        for each in occasion.register.navtex
        if (each.station, each.subject) == (old.station, old.subject)
    ]
    number, notices = next_number(used, occasion.issued, ())
    context = {
        "issued": occasion.issued,
        "practice": occasion.settings.practice,
        "centre": occasion.centre,
        "message": designation(original),
        "reason": reason,
    }
    body = word("cancellation_navtex.j2", "en", context)
    text = transliterate(body.text)
    identity = f"{old.station}{old.subject}{number:02d}"
    return replace(
        worded,
        files={".navtex": frame(identity, text, occasion.settings.navtex.line_length).encode()},
        document=None,
        navtex=replace(old, number=number, issued=occasion.issued),
        notices=notices + body.notices,
    )


def _as_cap(
    worded: Product, old: AlertReference, original: bytes, reason: str, occasion: Occasion
) -> Product:
    chain = [each for each in occasion.register.alerts if each.chain == old.chain]
    if chain[-1:] != [old]:
        raise InputError("That alert has been updated or has ended: only the latest is cancelled.")
    alert, sent = codec.read(original), occasion.issued.astimezone(IST)
    redated = alert.identifier.replace(codec.time_text(alert.sent), codec.time_text(sent))
    cancel = replace(
        alert,
        identifier=f"{redated}-cancel",
        sent=sent,
        status=alert.status if occasion.officer or occasion.settings.practice else Status.DRAFT,
        message_type=MessageType.CANCEL,
        note=reason,
        references=tuple(
            Reference(each.sender, each.identifier, each.sent.astimezone(IST))
            for each in chain
            if each == old or each.expires > occasion.issued
        ),
        infos=(),
    )
    return replace(
        worded,
        files={".xml": codec.write(cancel)},
        document=None,
        alert=replace(old, identifier=cancel.identifier, sent=cancel.sent, ends=True),
    )
