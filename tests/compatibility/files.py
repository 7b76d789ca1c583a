"""The first release's files, and drafting with them."""

from pathlib import Path
from zipfile import ZipFile

from forms.drafting import draft_set
from forms.intake import read_file
from forms.occasion import Occasion
from models.atlas import load_geography
from models.rulebook import load_rulebook
from models.settings import Settings
from resources import own_folder
from rules.assess import assess
from tests.desks import CENTRE

VERSION_1 = Path(__file__).with_name("version-1")
ADVISORY = VERSION_1 / "advisory.json"


def unzipped(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist() if name[-1] != "/"}


def install(name, content):
    path = own_folder() / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())


def drafted(*languages):
    """The advisory's products and assessment, with whatever the centre's folder now holds."""
    geography, rulebook = load_geography(), load_rulebook()
    assessment = assess(read_file(ADVISORY), geography, rulebook)
    occasion = Occasion(
        assessment=assessment,
        geography=geography,
        rulebook=rulebook,
        settings=Settings(),
        centre=geography.centres[CENTRE],
        issued=assessment.chart.value.issue_by,
        languages=("en", *languages),
    )
    return draft_set([occasion]), assessment


def told(products, words):
    """The different notices that have these words."""
    return {notice for each in products for notice in each.notices if words in notice.text}
