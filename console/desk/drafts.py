"""From orders to a draft, on what is in force. Nothing here is stored in the database."""

from dataclasses import replace
from datetime import datetime, timedelta

from sqlalchemy import Connection

from console.desk.cancelling import cancelled_products, designation, withdrawals
from console.desk.plain import required, stamp
from console.desk.shift import Part
from console.desk.values import Draft
from forms.drafting import draft_set
from forms.intake import read_prose
from forms.occasion import Occasion
from forms.wording import LANGUAGES
from models.assessment import Assessment
from models.errors import InputError, Level, Notice
from models.in_force import InForce
from models.product import Product, Register
from models.rulebook import load_rulebook
from models.store import archive, state
from models.store.records import (
    Cancellation,
    IssuedProduct,
    Orders,
    Standing,
)
from rules.assess import assess


class Drafts(Part):
    def draft(self, orders: Orders) -> Draft:
        """Quick enough to follow every edit. For a correction, set `orders.correction`."""
        with self._database.read() as connection:
            if not self._shift.settings.practice:
                self._shift.require(connection)
            return self.compose(connection, orders, officer=None)

    def cancellation(self, product_id: int, reason: str) -> Draft:
        """A message that withdraws an issued one. It is reviewed and issued like any draft."""
        with self._database.read() as connection:
            originals = cancelled_products(connection, product_id)
            orders = archive.orders_of(connection, originals[0].set_id, read_prose)
        if orders is None:
            raise InputError("A cancellation cannot be cancelled: issue the warning again.")
        return self.draft(
            replace(
                orders,
                languages=tuple(each.language for each in originals),
                correction=None,
                cancellation=Cancellation(originals[0].id, required(reason, "A reason")),
            )
        )

    def compose(self, connection: Connection, orders: Orders, officer: str | None) -> Draft:
        """The draft on the state that this connection sees. For the desk's own use."""
        centre = self._shift.centre(orders.centre)
        orders = replace(orders, languages=english_first(orders.languages))
        standing = state.standing(connection, orders.centre)
        corrected = _corrected(connection, orders)
        geography, rulebook = self._shift.geography, load_rulebook()
        in_force = _owing(standing.in_force, corrected)
        assessment = assess(orders.situation, geography, rulebook, in_force, orders.overrides)
        issued = self._time_of_issue(assessment)
        register = register_for(connection, standing, assessment)
        # An exercise may go back in time, and an alert cannot update one that was sent after it.
        earlier = tuple(each for each in register.alerts if each.sent <= issued)
        occasion = Occasion(
            assessment=assessment,
            geography=geography,
            rulebook=rulebook,
            settings=self._shift.settings,
            centre=centre,
            issued=issued,
            languages=orders.languages,
            register=replace(register, alerts=earlier)
            if self._shift.settings.practice
            else register,
            officer=officer,
            remarks=_remarks(orders, corrected),
            navtex_numbers=orders.navtex_numbers,
            drawings=orders.drawings,
        )
        products: tuple[Product, ...]
        if orders.cancellation:
            products = withdrawals(connection, occasion, orders.cancellation)
        else:
            products = draft_set([occasion])
        return Draft(
            orders=orders,
            standing=standing,
            register=register,
            issued=issued,
            assessment=assessment,
            products=products,
            notices=_notices(orders, standing),
        )

    def _time_of_issue(self, assessment: Assessment) -> datetime:
        """An exercise is dated by its chart."""
        if self._shift.settings.practice:
            return assessment.chart.value.issue_by
        return self._shift.clock().replace(microsecond=0)


def register_for(connection: Connection, standing: Standing, assessment: Assessment) -> Register:
    keys = [each.key for each in assessment.storms] + [each.key for each in assessment.ended]
    return state.register(connection, standing, keys)


def english_first(languages: tuple[str, ...]) -> tuple[str, ...]:
    if unknown := sorted(set(languages) - LANGUAGES.keys()):
        raise InputError(f"There is no language {unknown[0]}; choose from {', '.join(LANGUAGES)}.")
    return ("en", *sorted(set(languages) - {"en"}))


def _corrected(connection: Connection, orders: Orders) -> tuple[IssuedProduct, ...]:
    if orders.correction is None:
        return ()
    last = archive.latest_set(connection, orders.centre)
    if last is None or last.id != orders.correction.set_id:
        raise InputError("Only a centre's last set can be corrected: a later one has replaced it.")
    return archive.find(connection, set_id=last.id, language="en")


def _owing(in_force: InForce, corrected: tuple[IssuedProduct, ...]) -> InForce:
    """A wrong message does not count as a port's message for the day (SOP 6.12)."""
    told = {each for product in corrected for each in product.audience}
    owed = {
        port: replace(hoisted, last_message=hoisted.last_message - timedelta(days=1))
        for port, hoisted in in_force.signals.items()
        if f"port:{port}" in told
    }
    return replace(in_force, signals={**in_force.signals, **owed})


def _remarks(orders: Orders, corrected: tuple[IssuedProduct, ...]) -> dict[str, str]:
    remarks = dict(orders.remarks)
    if orders.correction:
        reason = required(orders.correction.reason, "The reason for a correction")
        for product in corrected:
            key = f"{product.centre}/{product.name}"
            said = f"CORRECTION to {designation(product)}: {reason}"
            if product.navtex:  # it carries the remarks of its bulletin too, and so the reason
                said = f"THIS CORRECTS AND CANCELS {designation(product)}."
            elif product.alert:  # it is an Update, with references of its own
                said = f"CORRECTION: {reason}"
            remarks[key] = f"{said}\n{remarks.get(key, '')}".strip()
    return remarks


def _notices(orders: Orders, standing: Standing) -> tuple[Notice, ...]:
    time, latest = orders.situation.time, standing.in_force.time
    if orders.cancellation or latest is None or time >= latest:
        return ()
    text = f"The chart of {stamp(time)} is older than the one in force, of {stamp(latest)}."
    return (Notice(text, Level.DOUBT),)
