"""PDF, Word, HTML and e-mail, and the limits."""

import io
import re
import zipfile
from dataclasses import replace
from email.message import EmailMessage
from html import escape

import docx
import pypdfium2
import pytest
from reportlab.lib.pagesizes import A5
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Table

from forms.intake import limits, read_bytes, read_file
from models.errors import InputError
from tests.forms.intake.inputs import doubts, example, read, without_lines

NATIONAL = example("national.txt")
_HEADINGS = ["Date/Time (IST)", "Position (Lat. °N/ Long. °E)", "Wind speed (Kmph)", "Category"]
_ROW = re.compile(r"^(\S+/\d{4}) (\S+) (\S+ gusting to \d+) (.*)$", re.M)


def laid_out(text):
    """The paragraphs before the table, its cells, and the paragraphs after it."""
    rows = list(_ROW.finditer(text))
    before, after = text[: text.index("Date/Time")], text[rows[-1].end() :]
    paragraphs = (
        re.split(r"\n\n|\n(?=[•–(]|Action S|[\w &-]+: Light)", part) for part in (before, after)
    )
    before, after = ([" ".join(each.split()) for each in part] for part in paragraphs)
    return before, [_HEADINGS, *(list(row.groups()) for row in rows)], after


def as_pdf(text):
    """On small pages with a footer, and with a ruled table that runs over a page."""
    before, cells, after = laid_out(text)
    style, file = getSampleStyleSheet()["Normal"], io.BytesIO()

    def paragraphs(texts):
        return [Paragraph(escape(each), style) for each in texts]

    def footer(canvas, document):
        canvas.drawString(30, 30, f"Cyclone Warning Division, New Delhi - Page {document.page}")

    grid = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("VALIGN", (0, 0), (-1, -1), "MIDDLE")]
    table = Table(list(map(paragraphs, cells)), rowHeights=70, repeatRows=1, style=grid)
    story = [*paragraphs(before), PageBreak(), table, *paragraphs(after)]
    document = SimpleDocTemplate(file, pagesize=A5, leftMargin=20, rightMargin=20)
    document.build(story, onFirstPage=footer, onLaterPages=footer)
    return file.getvalue()


def as_word(text):
    before, cells, after = laid_out(text)
    document, file = docx.Document(), io.BytesIO()
    for paragraph in before:
        document.add_paragraph(paragraph)
    table = document.add_table(0, 4)
    for row in cells:
        for cell, words in zip(table.add_row().cells, row, strict=True):
            cell.text = words
    for paragraph in after:
        style = "List Bullet" if paragraph.startswith("•") else None
        document.add_paragraph(paragraph.removeprefix("• "), style)
    document.save(file)
    return file.getvalue()


def as_html(text):
    before, cells, after = laid_out(text)
    rows = ("".join(f"<td><p>{cell}</p></td>\n" for cell in row) for row in cells)
    return "".join(
        [
            "<!DOCTYPE html><html><script>var x = '01.01.31/0530 10.0/80.0 40-50';</script>",
            *(f"<p>{escape(each)}</p>".replace("°", "<sup>0</sup>") for each in before),
            *("<table>", *(f"<tr>{row}</tr>" for row in rows), "</table>"),
            *(re.sub("^<p>•", "<li><p>", f"<p>{escape(each)}</p>") for each in after),
        ]
    ).encode()


def as_mail(body, *attachments, **options):
    message = EmailMessage()
    message["Subject"] = "Bulletin"
    message.set_content(body, **options)
    for count, data in enumerate(attachments, 1):
        message.add_attachment(data, "application", "octet-stream", filename=f"file{count}")
    return message.as_bytes()


@pytest.mark.parametrize(
    "saved",
    [
        as_pdf,
        as_word,
        as_html,
        lambda text: text.encode("cp1252"),
        lambda text: text.encode().replace(b"Power", b"\xa0Power"),
        lambda text: as_mail(text, cte="quoted-printable"),
        lambda text: as_mail(text, cte="base64").decode().replace("\n", " \r\n").encode("utf-16"),
        lambda text: as_mail(as_html(text).decode(), subtype="html"),
        lambda text: as_mail("Please see the attachment.", as_pdf(text)),
    ],
)
def test_a_bulletin_gives_the_same_advisory_in_every_kind_of_document(saved):
    assert without_lines(read(saved(NATIONAL))) == without_lines(read(NATIONAL))


def test_a_real_bulletin_laid_out_on_many_pages_gives_the_same_advisory(shared):
    text = (shared / "samples/imd/arnab-national-11.txt").read_text(encoding="utf-8")
    pdf = as_pdf(text)
    assert len(pypdfium2.PdfDocument(pdf)) > 5
    # Paragraphs, and the notes that go by line, follow the layout.
    first, second = (replace(read(each), excerpts=(), notices=()) for each in (pdf, text))
    assert without_lines(first) == without_lines(second)
    assert doubts(read(pdf)) == []


def test_a_mails_unreadable_attachment_is_named_when_its_body_is_read_instead():
    situation = read_bytes(as_mail(NATIONAL, as_pdf(NATIONAL)[:900]))
    assert "'file1' is not read" in doubts(situation)[0].text


def blank_pdf(pages):
    canvas = Canvas(io.BytesIO())
    for _ in range(pages):
        canvas.showPage()
    return canvas.getpdfdata()


def zip_bomb():
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("word/document.xml", bytes(limits.UNPACKED_BYTES + 1))
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: b"", "nothing in it"),
        (lambda: b"Dear all, lunch is at one.", "not a cyclone bulletin"),
        (lambda: b"\x89PNG\r\n" + bytes(range(256)) * 9, "not text"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(99), "save it as .docx"),
        (lambda: as_word(NATIONAL)[:5000], "damaged"),
        (lambda: example("installations.csv").encode(), "no time column"),
        (lambda: example("users.csv").encode(), "not a cyclone bulletin"),
        (lambda: blank_pdf(1), "scan with no text"),
        (lambda: blank_pdf(limits.PAGES + 1), "200 pages"),
        (zip_bomb, "unpacked"),
        (lambda: bytes(limits.FILE_BYTES + 1), "50 MB"),
        (lambda: b"time,lat,lon,kt\n" + b"x\n" * (limits.ROWS + 1), "200,000 rows"),
        (lambda: b"Date/Time 30.10.30/0830 14.6/86.2 90-100\n" * 201, "200 tables"),
        (lambda: NATIONAL.encode() * 200, "500,000 characters"),
    ],
)
def test_what_cannot_be_read_is_refused_in_one_sentence_with_its_cause(make, words):
    with pytest.raises(InputError, match=rf"^pasted: [^\n]*{words}[^\n]*$"):
        read_bytes(make(), "pasted")


def test_a_missing_file_and_a_folder_are_refused(tmp_path):
    with pytest.raises(InputError, match="cannot be read"):
        read_file(tmp_path / "none.txt")
    with pytest.raises(InputError, match="is a folder"):
        read_file(tmp_path)
