"""Where a draft becomes a warning."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, replace

from sqlalchemy import Connection

from console.desk import recording
from console.desk.accounts import Accounts
from console.desk.drafts import Drafts, english_first, register_for
from console.desk.languages import Languages
from console.desk.minutes import act_of, minute
from console.desk.plain import one_line, stamp
from console.desk.routing import consign
from console.desk.shift import Part, Shift
from console.desk.values import (
    Approval,
    Draft,
    Ground,
    Objection,
    ObjectionError,
    Receipt,
    RefusedError,
    Review,
    StaleError,
)
from forms.intake import read_prose
from forms.wording import LANGUAGES
from models.product import Product
from models.store import archive, book, codec, people, state
from models.store.records import Entry, IssuedSet, Orders
from rules.updates import changes_nothing


@dataclass(frozen=True, slots=True)
class _Fair:
    """A draft's fair copy: printed, signed and checked."""

    draft: Draft
    products: tuple[Product, ...]
    findings: tuple[Objection, ...]


class Issuing(Part):
    def __init__(self, shift: Shift) -> None:
        super().__init__(shift)
        self._drafts = Drafts(shift)

    def review(self, draft: Draft) -> Review:
        """Print and check a draft, and say who would get what. It takes about a second."""
        fair = self._fair(draft, officer=None)
        with self._database.read() as connection:
            return self._review(connection, fair)

    def issue(self, draft: Draft, approval: Approval) -> Receipt:
        """Number, sign, check, store and queue the set, or do nothing at all.

        Raises StaleError, RefusedError, ObjectionError or StoreError; the draft stays usable.
        """
        return self._issue(draft.orders, approval, draft)

    def issue_unseen(self, orders: Orders, approval: Approval) -> Receipt:
        """For exercises: draft on whatever is in force at the moment of issue."""
        if not self._shift.settings.practice:
            raise RefusedError("A live set must be seen and confirmed before it is issued.")
        return self._issue(replace(orders, languages=english_first(orders.languages)), approval)

    def _issue(self, orders: Orders, approval: Approval, seen: Draft | None = None) -> Receipt:
        with self._database.read() as connection:
            if repeat := _repeat_or_stale(connection, orders, seen):
                return repeat
        officer = Accounts(self._shift).approver(approval)
        with self._database.read() as connection:
            if repeat := _repeat_or_stale(connection, orders, seen):
                return repeat
            draft = self._drafts.compose(connection, orders, officer)
        # The slow part holds up nobody. It is done again, in turn, only if the state then moves.
        fair = self._fair(draft, officer)
        with self._database.write() as connection:
            if repeat := _repeat_or_stale(connection, orders, seen):
                return repeat
            if _overtaken(connection, draft):
                fair = self._fair(self._drafts.compose(connection, orders, officer), officer)
            if seen and recording.left_in_force(seen) != recording.left_in_force(fair.draft):
                raise StaleError("The rulebook or the map has changed since the draft was made.")
            return self._commit(connection, fair, officer, approval)

    def _commit(
        self, connection: Connection, fair: _Fair, officer: str, approval: Approval
    ) -> Receipt:
        draft, review = fair.draft, self._review(connection, fair)
        if changes_nothing(draft.assessment) and not draft.orders.cancellation:
            raise RefusedError("This last bulletin ends no system in force, so nothing is issued.")
        practice, now = self._shift.settings.practice, self._shift.clock()
        if not practice and approval.confirmation != review.confirmation:
            raise RefusedError("Confirm who gets what: it was not confirmed, or has changed since.")
        reasoned = {ground for ground, reason in approval.reasons.items() if one_line(reason)}
        if unanswered := tuple(each for each in review.objections if each.ground not in reasoned):
            raise ObjectionError(unanswered)
        issued = IssuedSet(
            id=archive.next_set_id(connection),
            centre=draft.orders.centre,
            chart_time=draft.orders.situation.time,
            issued=draft.issued,
            recorded=now,
            officer=officer,
            fingerprint=_fingerprint(draft.orders),
        )
        stored = recording.store_set(connection, issued, draft, review, practice)
        drafted_by = self._shift.user if self._shift.user != officer else None
        entry = Entry(
            time=now,
            exercise_time=draft.issued if practice else None,
            centre=issued.centre,
            officer=officer,
            act=act_of(draft.orders).value,
            text=minute(issued.id, draft, review.objections, approval.reasons, drafted_by),
            set_id=issued.id,
            digest=archive.digest(connection, issued.id),
        )
        book.append(connection, entry)
        notices = [*draft.assessment.notices, *(n for p in fair.products for n in p.notices)]
        return Receipt(
            issued=issued,
            products=stored,
            repeated=False,
            deliveries=len(review.consignments),
            calls=recording.raise_calls(connection, draft, now),
            notices=tuple(dict.fromkeys([*draft.notices, *notices])),
        )

    def _fair(self, draft: Draft, officer: str | None) -> _Fair:
        """Only an approved set is signed. These imports are slow, and only needed here."""
        from forms.cap.signing import sign_set
        from forms.check import check_set
        from forms.export import set_files
        from forms.pdf import printed

        settings, geography = self._shift.settings, self._shift.geography
        products = printed(
            draft.products, draft.assessment, geography, practice=settings.practice, officer=officer
        )
        if officer:
            products = sign_set(products, settings)
        if draft.orders.cancellation:  # it says nothing of the weather that could be compared
            return _Fair(draft, products, ())
        findings = check_set(set_files(products, draft.assessment))
        objections = (Objection(Ground.CHECK, f"{e.field}: {e.text}", e.path) for e in findings)
        return _Fair(draft, products, tuple(objections))

    def _review(self, connection: Connection, fair: _Fair) -> Review:
        orders = fair.draft.orders
        consignments = consign(fair.products, people.recipients(connection, orders.centre))
        addressed = {each.product.name for each in consignments}
        routes = sorted(
            (each.product.path(""), each.recipient.channel, each.recipient.address)
            for each in consignments
        )
        live = () if self._shift.settings.practice else self._live_objections(fair.draft)
        return Review(
            products=fair.products,
            objections=(*fair.findings, *live),
            consignments=consignments,
            unaddressed=tuple(each for each in fair.products if each.name not in addressed),
            confirmation=hashlib.sha256(ascii([_fingerprint(orders), routes]).encode()).hexdigest(),
            already=_issued_as(connection, orders),
        )

    def _live_objections(self, draft: Draft) -> Iterator[Objection]:
        centre, own = draft.orders.centre, self._shift.settings.centre
        chart = draft.assessment.chart.value
        yield from (Objection(Ground.OUT_OF_DATE, notice.text) for notice in draft.notices)
        if not draft.orders.cancellation and not chart.time <= draft.issued < chart.valid_until:
            text = f"The chart of {stamp(chart.time)} is not a current one."
            yield Objection(Ground.OUT_OF_DATE, text)
        if centre != own:
            text = f"This workstation's centre is {own or 'not set'}, not {centre} (SOP 8.4.1)."
            yield Objection(Ground.OTHER_CENTRE, text)
        for language in draft.orders.languages[1:]:
            if not Languages(self._shift).acceptance(centre, language):
                text = f"No officer has accepted the model-written {LANGUAGES[language]} wording."
                yield Objection(Ground.UNREVIEWED, text)


def _fingerprint(orders: Orders) -> str:
    """The same orders are the same set, whatever numbers it would get and whoever signs it."""
    return hashlib.sha256(codec.dump(orders).encode()).hexdigest()


def _issued_as(connection: Connection, orders: Orders) -> IssuedSet | None:
    """Only the chart's last set counts: going back on a change of mind is a new issue."""
    last = archive.latest_set(connection, orders.centre, orders.situation.time)
    if last is None or last.fingerprint == _fingerprint(orders):
        return last
    # An earlier release stored the same orders in another form, with another fingerprint.
    return last if archive.orders_of(connection, last.id, read_prose) == orders else None


def _repeat_or_stale(connection: Connection, orders: Orders, seen: Draft | None) -> Receipt | None:
    if issued := _issued_as(connection, orders):
        products = archive.find(connection, set_id=issued.id)
        return Receipt(issued=issued, products=products, repeated=True)
    if seen and state.standing(connection, orders.centre).revision != seen.standing.revision:
        raise StaleError(
            "This centre has issued since the draft was made, so nothing was issued now: "
            "draft again, and look over what has changed."
        )
    return None


def _overtaken(connection: Connection, draft: Draft) -> bool:
    standing = state.standing(connection, draft.orders.centre)
    register = register_for(connection, standing, draft.assessment)
    return (standing, register) != (draft.standing, draft.register)
