"""A set that the first release exported."""

import json

import pytest

from forms.check import check_set
from forms.digests import seals
from forms.export import MANIFEST
from tests.compatibility.files import VERSION_1, unzipped

FILES = unzipped(VERSION_1 / "set.zip")


def test_it_passes_the_check():
    assert check_set(FILES) == ()


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        ("four-stage.txt", "1.0-1.5 m", "1.0-2.5 m"),
        ("four-stage.te.txt", "1.0-1.5", "1.0-2.5"),
        ("port-kakinada.txt", "14.3", "15.3"),
    ],
)
def test_a_changed_figure_is_found_even_without_the_digests(name, old, new):
    path = f"visakhapatnam/{name}"
    manifest = json.loads(FILES[MANIFEST]) | {"sha256": {}}
    changed = {
        MANIFEST: json.dumps(manifest | {"seals": seals(manifest)}).encode(),
        path: FILES[path].replace(old.encode(), new.encode(), 1),
    }
    assert path in {each.path for each in check_set(FILES | changed)}
