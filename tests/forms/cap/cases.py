"""Alerts and storms for the tests of CAP and SMS."""

from dataclasses import replace
from datetime import datetime

from forms.cap import drafting
from forms.cap.codec import read
from forms.cap.message import (
    Alert,
    Area,
    Certainty,
    EventCategory,
    Info,
    MessageType,
    Scope,
    Severity,
    Status,
    Urgency,
)
from forms.occasion import Occasion
from models.settings import Settings
from models.units import HOUR, IST
from models.weather import Likelihood
from tests.builders import advisory, coastal_andhra, stated

SENT = datetime(2030, 10, 25, 11, 30, tzinfo=IST)
SQUARE = ((16.0, 82.0), (16.0, 83.0), (17.0, 83.0), (17.0, 82.0), (16.0, 82.0))
AREA = Area(description="Kakinada", polygons=(SQUARE,))
INFO = Info(
    categories=(EventCategory.MET,),
    event="Cyclone",
    urgency=Urgency.IMMEDIATE,
    severity=Severity.EXTREME,
    certainty=Certainty.LIKELY,
    expires=SENT + 12 * HOUR,
    headline="Cyclone warning for Kakinada.",
    areas=(AREA,),
)
ALERT = Alert(
    identifier="IMD-VOVZ-2030-10-25T11:30:00+05:30-cyclone-1",
    sender="IMD",
    sent=SENT,
    status=Status.ACTUAL,
    message_type=MessageType.ALERT,
    scope=Scope.PUBLIC,
    infos=(INFO,),
)

WEATHER = (
    stated(
        "rain",
        "heavy, many; extremely heavy, isolated",
        end=39.5,
        likelihood=Likelihood.VERY_LIKELY,
        **coastal_andhra(),
    ),
    stated("surge", "2-3", 15, 21, districts="kakinada"),
)


def following(earlier, hours, message_type=MessageType.UPDATE, **changes):
    """A message that replaces the earlier ones, so many hours after the last of them."""
    sent = earlier[-1].sent + hours * HOUR
    return replace(
        earlier[-1],
        identifier=f"{earlier[-1].identifier}1",
        sent=sent,
        message_type=message_type,
        references=tuple(each.reference for each in earlier),
        infos=(replace(INFO, expires=sent + 12 * HOUR),),
        **changes,
    )


def towards_kakinada(hours_later=0, **more):
    """A very severe storm that crosses near Kakinada 18 hours after the start."""
    rows = [(-6, 14.6, 85.2, 80), (0, 15.2, 84.5, 85), (18, 16.9, 82.3, 90), (42, 19, 80.5, 25)]
    if hours_later:
        share = hours_later / 18
        rows = [(-6, 14.6, 85.2, 80), (0, 15.2 + 1.7 * share, 84.5 - 2.2 * share, 85), *rows[2:]]
    storm = advisory(*rows, **more)
    now = replace(storm.analysis, time=storm.analysis.time + hours_later * HOUR)
    return replace(storm, fixes=(now, *storm.fixes[1:]))


def occasion(assessment, geography, rulebook, centre="visakhapatnam", **changes):
    defaults = {"settings": Settings(), "issued": assessment.chart.value.issue_by}
    return Occasion(
        assessment=assessment,
        geography=geography,
        rulebook=rulebook,
        centre=geography.centres[centre],
        **defaults | changes,
    )


def alerts(occasion):
    """What the centre drafts, read back, by the product's name."""
    return {product.name: read(product.files[".xml"]) for product in drafting.draft(occasion)}


def place_ids(info):
    codes = (code for area in info.areas for code in area.geocodes)
    return {code.value for code in codes if code.name.startswith("Stormdesk")}
