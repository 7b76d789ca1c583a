import csv
import io
from dataclasses import replace
from datetime import datetime, timedelta

import openpyxl
import pytest

from models.errors import InputError
from models.product import Kind
from models.units import IST
from tests.desks import CENTRE, address, storm_orders

LIST = """Name,Channel,Address,Telephone,Products,Ports,Districts,Stations,Languages
"Port Officer, Kakinada",mail,port@kakinada.test,+91 884 1,port; fisheries,Kakinada,,,
=Collector,mail,collector@kakinada.test,,Four Stage,,Kakinada,,Telugu
"""
MAIL = {"type": "email", "host": "127.0.0.1", "sender": "cwc@centre.test"}


@pytest.fixture
def desk(station):
    return station.open(channels={"mail": MAIL})


def workbook():
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Warnees of the centre"])
    for row in csv.reader(io.StringIO(LIST)):
        book.active.append(row)
    book.active["A4"].data_type = "s"
    book.save(saved)
    return saved.getvalue()


@pytest.mark.parametrize(
    "data", [LIST.encode(), LIST.encode("utf-16"), workbook()], ids=["csv", "utf-16", "xlsx"]
)
def test_a_list_is_read_by_names_and_imported_once(desk, geography, data):
    desk.recipients.import_list(CENTRE, data)
    assert desk.recipients.import_list(CENTRE, data) == ((), ())
    port, collector = desk.recipients.all(CENTRE)
    assert (port.name, port.telephone) == ("Port Officer, Kakinada", "+91 884 1")
    assert (port.kinds, port.audience) == ((Kind.PORT, Kind.FISHERIES), ("port:kakinada",))
    assert (collector.kinds, collector.languages) == ((Kind.FOUR_STAGE,), ("te",))
    assert geography.districts[collector.audience[0].removeprefix("district:")].name == "Kakinada"


def test_an_export_guards_formulas_and_reads_back_the_same(desk):
    desk.recipients.import_list(CENTRE, LIST.encode())
    before, exported = desk.recipients.all(CENTRE), desk.recipients.export(CENTRE)
    assert b"\n'=Collector," in exported
    assert b",'+91 884 1," in exported
    desk.recipients.import_list(CENTRE, exported, replacing=True)
    assert desk.recipients.all(CENTRE) == before
    desk.recipients.import_list(CENTRE, exported.partition(b"'=")[0], replacing=True)
    assert desk.recipients.all(CENTRE) == before[:1]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("A,mail,a@b.test,,port,Atlantis,,,", "no port 'Atlantis'"),
        ("A,mail,a@b.test,,gossip,,,,", "no product 'gossip'"),
        ("A,mail,a@b.test,,,,,,", "which products or places"),
        ("A,mail,a@b.test c@d.test,,all,,,,", "one e-mail address"),
        ("A,,a@b.test,,all,,,,", "needs a channel"),
        (",mail,a@b.test,,all,,,,", "A name is needed"),
        ("A,mail,a@b.test,,all,,,,Latin", "no language 'Latin'"),
    ],
)
def test_one_bad_row_refuses_the_list_and_names_its_line(desk, row, cause):
    with pytest.raises(InputError, match=f"Line 4: .*{cause}"):
        desk.recipients.import_list(CENTRE, (LIST + row).encode())
    assert desk.recipients.all(CENTRE) == ()


def test_each_gets_what_concerns_them_once_and_english_if_their_language_is_not_issued(desk):
    desk.recipients.import_list(CENTRE, LIST.encode())
    port, collector = desk.recipients.all(CENTRE)
    desk.recipients.save(replace(port, id=0, name="The same inbox"))
    address(desk, "mail", "far@away.test", audience=("port:chennai",))

    def gets(orders):
        review, found = desk.issuing.review(desk.drafts.draft(orders)), {}
        for each in review.consignments:
            found.setdefault(each.recipient.name, []).append(each.product)
        assert Kind.NAVTEX in {each.kind for each in review.unaddressed}
        return found

    english = gets(storm_orders())
    assert english.keys() == {port.name, collector.name}
    assert sorted(each.kind for each in english[port.name]) == [Kind.FISHERIES, Kind.PORT]
    assert {(p.kind, p.language) for p in english[collector.name]} == {(Kind.FOUR_STAGE, "en")}
    both = gets(storm_orders(languages=("te",)))
    assert {each.language for each in both[collector.name]} == {"te"}


def test_review_falls_due_each_march_and_september(station, desk):
    address(desk, "mail", "a@b.test")
    assert desk.recipients.review_due(CENTRE)
    for year, month in ((2031, 3), (2031, 9)):
        desk.recipients.mark_reviewed(CENTRE)
        station.clock.now = datetime(year, month, 1, tzinfo=IST) - timedelta(seconds=1)
        assert not desk.recipients.review_due(CENTRE)
        station.clock.advance(seconds=1)
        assert desk.recipients.review_due(CENTRE)


def test_reach_adds_up_the_operators_latest_reports(station, desk):
    alert = next(each for each in station.issue(desk, storm_orders()).products if each.alert)
    header = (
        "Identifier,TSP Name,SMS Dissemination Start Time,SMS Dissemination End Time,"
        "Total Subscribers,Total SMS Delivery Success,Total SMS Delivery Failure,Total Cell Count,"
        "Cell Broadcast start date & time,Cell Broadcast stop date and time,Total Cell Count\n"
    )

    def report(*rows, identifier=alert.alert.identifier):
        desk.reach.import_reports((header + "".join(f"{identifier},{r}\n" for r in rows)).encode())

    report('One,25-10-2030 11:35,,"1,00,000",50000,10,40,,,40', "Two,,,5000,4000,1000,3,,,3")
    report("ONE,25-10-2030 11:35,,100000,90000,10,40,,,40")
    (reach,) = desk.reach.all()
    assert (reach.alert, reach.subscribers, reach.delivered) == (alert, 105_000, 94_000)
    assert reach.reports[0].sms_start == datetime(2030, 10, 25, 11, 35, tzinfo=IST)
    with pytest.raises(InputError, match=r"Line 2: .*more than the subscribers"):
        report("One,,,10,9,2,,,,")
    with pytest.raises(InputError, match="No alert 'other'"):
        report("One,,,10,9,1,,,,", identifier="other")
