"""Drafting a centre's whole set from one assessment."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from forms import sms
from forms.bulletins import (
    air,
    air_news,
    aviation,
    coastal,
    departmental,
    fisheries,
    fleet,
    four_stage,
    offshore,
    ports,
    press,
    sea_area,
    users,
)
from forms.cap import drafting as cap
from forms.navic import form as navic
from forms.navtex import transmission as navtex
from forms.occasion import Occasion
from forms.publish import with_notices
from forms.wording import gathering_notices
from models.product import Product
from rules.updates import changes_nothing

Form = Callable[[Occasion], Iterable[Product]]

# Each form yields the products that the situation calls for from the centre, which may be none.
FORMS: tuple[Form, ...] = (
    sea_area.draft,
    coastal.draft,
    navtex.draft,
    fleet.draft,
    departmental.draft,
    aviation.draft,
    offshore.draft,
    ports.draft,
    fisheries.draft,
    four_stage.draft,
    air.draft,
    air_news.draft,
    press.draft,
    users.draft,
    cap.draft,
    sms.draft,
    navic.draft,
)


def draft_set(occasions: Iterable[Occasion]) -> tuple[Product, ...]:
    """The products of each centre in turn, numbered on from one another and not yet printed."""
    products: list[Product] = []
    for occasion in occasions:
        if changes_nothing(occasion.assessment):
            continue
        register = occasion.register.after(products)
        for form in FORMS:
            with gathering_notices() as notices:
                drafted = list(form(replace(occasion, register=register)))
            drafted = [with_notices(each, notices) for each in drafted]
            register = register.after(drafted)
            products += drafted
    return tuple(products)
