"""`stormdesk issue`: number, store and queue a centre's set."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Annotated

import typer

from console.cli.desk_options import ask, open_desk, sign_in
from console.cli.languages import languages_for
from console.cli.options import At, File, Languages, OneStorm, OverridesFile, tell
from console.desk.plain import stamp
from console.desk.service import Desk
from console.desk.values import Approval, Draft, Ground, ObjectionError, Receipt, RefusedError
from forms.intake import native, read_file
from models.atlas import load_geography
from models.decision import Overrides
from models.errors import InputError
from models.store.records import Correction, Orders
from rules.updates import changes_nothing

Approver = Annotated[str, typer.Option(metavar="NAME", help="The duty officer who approves it.")]
Overrule = Annotated[
    str, typer.Option(metavar="REASON", help="Issue in spite of a failed check, and log why.")
]


def command(
    file: File,
    centre: Annotated[str, typer.Option(metavar="ID", help="The centre whose set it is.")],
    officer: Approver,
    at: At = None,
    lang: Languages = None,
    storm: OneStorm = None,
    overrides: OverridesFile = None,
    correction: Annotated[
        str | None, typer.Option(metavar="REASON", help="It corrects the centre's last set.")
    ] = None,
    overrule_check: Overrule = "",
) -> None:
    """Number, store and queue a set. Live mode asks for a password, a confirmation and a code."""
    orders = Orders(
        centre=centre.lower(),
        situation=read_file(file, at, storm),
        overrides=native.overrides_from_json(overrides.read_bytes()) if overrides else Overrides(),
        languages=languages_for(load_geography().centre(centre.lower()), lang),
    )
    with open_desk() as desk, blocked_by_check():
        password = sign_in(desk, officer)
        if orders.situation.endings:
            assessment = desk.drafts.draft(orders).assessment
            if changes_nothing(assessment):
                tell(assessment.situation.notices)
                print("This last bulletin ends no system in force. Nothing to do.")
                return
        if correction is not None:
            orders = replace(orders, correction=_correction(desk, orders.centre, correction))
        approval = Approval(
            officer=officer, password=password, reasons={Ground.CHECK: overrule_check}
        )
        if desk.settings.practice:
            receipt = desk.issuing.issue_unseen(orders, approval)
        else:
            receipt = confirm_and_issue(desk, desk.drafts.draft(orders), approval)
        announce(desk, receipt)


def confirm_and_issue(desk: Desk, draft: Draft, approval: Approval) -> Receipt:
    review = desk.issuing.review(draft)
    if desk.settings.practice or review.already:
        return desk.issuing.issue(draft, approval)
    reasons = dict(approval.reasons)
    if not reasons.get(Ground.CHECK) and any(o.ground is Ground.CHECK for o in review.objections):
        raise ObjectionError(review.objections)
    tell([*draft.assessment.notices, *(n for each in review.products for n in each.notices)])
    tell(["LIVE. This will be sent:"])
    tell(
        f"  {each.product.title} ({each.product.language}) -> {each.recipient.name}, "
        f"{each.recipient.channel} {each.recipient.address}"
        for each in review.consignments
    )
    tell(f"  {each.title} -> NOBODY" for each in review.unaddressed)
    for ground in dict.fromkeys(each.ground for each in review.objections):
        tell(str(each) for each in review.objections if each.ground is ground)
        reasons[ground] = reasons.get(ground) or ask(f"Reason for issuing although {ground}")
    if ask("Type ISSUE to confirm").strip().upper() != "ISSUE":
        raise RefusedError("It was not confirmed, so nothing was issued.")
    code = ask("One-time code", hidden=True)
    return desk.issuing.issue(
        draft, replace(approval, code=code, confirmation=review.confirmation, reasons=reasons)
    )


@contextmanager
def blocked_by_check() -> Iterator[None]:
    try:
        yield
    except ObjectionError as error:
        findings = [str(each) for each in error.objections if each.ground is Ground.CHECK]
        if not findings:
            raise
        tell([*findings, "Nothing was issued. Mend this, or give --overrule-check REASON."])
        raise typer.Exit(1) from error


def announce(desk: Desk, receipt: Receipt) -> None:
    issued = receipt.issued
    if receipt.repeated:
        when = stamp(issued.recorded)
        print(f"Already issued, as set {issued.id}, by {issued.officer} at {when}. Nothing to do.")
        return
    tell([*receipt.notices, *(f"TELEPHONE: {call.text}" for call in receipt.calls)])
    for product in receipt.products:
        print(f"{product.series} No. {product.serial} ({product.language}): {product.title}")
    fate = f"{receipt.deliveries} deliveries are queued."
    if desk.settings.practice:
        fate = "This is practice: nothing is sent."
    print(f"Issued set {issued.id}, of {len(receipt.products)} products. {fate}")


def _correction(desk: Desk, centre: str, reason: str) -> Correction:
    last = desk.archive.last_set(centre)
    if last is None:
        raise InputError(f"Nothing has been issued for {centre}, so there is nothing to correct.")
    earlier = desk.archive.orders(last.id).correction
    # The same command run twice is one correction, not a correction of the correction.
    return earlier if earlier and earlier.reason == reason else Correction(last.id, reason)
