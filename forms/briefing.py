"""The risk briefing: chances of gales and of landfall, for the forecaster's own use."""

from forms.markup import parse
from forms.pdf import printed_document
from forms.pdf.figures.chances import chances_figure
from forms.wording import word
from models.assessment import Assessment
from models.document import Document, Paragraph
from models.geography import Geography
from models.risk import Chance, Risk, percent
from models.rulebook import Rulebook


def briefing_pdf(
    assessment: Assessment, risk: Risk, geography: Geography, rulebook: Rulebook, *, practice: bool
) -> bytes:
    def worth_listing(rows: list[tuple[str, str, Chance]]) -> list[tuple[str, str, Chance]]:
        listed = (row for row in rows if row[2].p34 >= rulebook.risk.arrival_from)
        return sorted(listed, key=lambda row: -row[2].p34)

    signals = {each.port.id: each.signal.value.label for each in assessment.ports}
    stages = {each.district.id: each.stage.value.term for each in assessment.districts}
    zones = {
        each.installation.name: each.zone.value.value
        for storm in assessment.storms
        for each in storm.approaches
    }
    context = {
        "time": assessment.time,
        "storms": assessment.storms,
        "risk": risk,
        "limits": rulebook.risk,
        "percent": percent,
        "district_names": {id: each.name for id, each in geography.districts.items()},
        "ports": worth_listing(
            [(geography.ports[id].name, signals[id], c) for id, c in risk.ports.items()]
        ),
        "districts": worth_listing(
            [
                (geography.districts[id].name, stages.get(id, "none"), c)
                for id, c in risk.districts.items()
            ]
        ),
        "installations": worth_listing(
            [(name, zones[name], c) for name, c in risk.installations.items()]
        ),
    }
    worded = word("briefing.j2", "en", context)
    # Only the forecaster reads it, so it carries its own notices.
    notices = (Paragraph((str(each),)) for each in worded.notices)
    document = Document((*notices, *parse(worded.layout)))
    figure = chances_figure(assessment, risk, geography)
    return printed_document(document, "Risk briefing", practice=practice, figure=figure)
