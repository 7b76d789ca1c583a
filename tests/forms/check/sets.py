"""Made-up sets, and ways to spoil one file of them."""

import json
from dataclasses import replace
from functools import cache

from forms.digests import file_digest, line_digests, seals
from forms.drafting import draft_set
from forms.export import MANIFEST, set_files
from forms.occasion import Occasion
from forms.pdf import printed
from models.atlas import load_geography
from models.impacts import Impact, RegionImpacts
from models.rulebook import load_rulebook
from models.settings import Settings
from models.situation import Installation, RegisteredUser, Ship, Situation
from rules.assess import assess
from tests.builders import advisory, coastal_andhra, fix, stated
from tests.forms.marine import forecast

COAST = "visakhapatnam"
WEATHER = (
    stated("rain", "heavy", end=39.5, **coastal_andhra()),
    stated("surge", "1-1.5", 15, 21, districts="kakinada yanam"),
)
# New Delhi's quoted words break every rule that binds ours.
QUOTED = "Winds of 99 knots probably in Guntur district , as it lay near 11.1N 91.1E at 0100 UTC."
IMPACTS = (RegionImpacts(impacts=(Impact(quoted=QUOTED),), districts=("kakinada",)),)


def cyclone():
    """A severe cyclonic storm, 18 hours from Kakinada."""
    rows = [(-6, 14.4, 84.6, 50), (0, 15.0, 84.0, 55), (6, 15.6, 83.4, 60), (12, 16.2, 82.9, 65)]
    rows += [(18, 16.8, 82.3, 65), (24, 17.4, 81.7, 45), (36, 18.5, 80.8, 25)]
    storm = advisory(*rows, weather=WEATHER, impacts=IMPACTS)
    return replace(storm, fixes=(fix(*rows[1], pressure_hpa=984), *storm.fixes[1:]))


def depression():
    """A deep one with no name, far out in the Arabian Sea."""
    rows = [(-6, 12.0, 66.6, 25), (0, 12.3, 66.0, 30), (12, 12.9, 64.8, 30), (24, 13.5, 63.6, 35)]
    return advisory(*rows, name=None)


def situation(*systems):
    kakinada = load_geography().district("Kakinada").id
    return replace(
        Situation.of(*systems or [cyclone()]),
        forecasts=(forecast("south-odisha", 25, 30, wave_low_m=3.5, wave_high_m=4.5),),
        ships=(Ship("VTXY", 15.2, 84.3),),
        installations=(Installation("Rig 7", 16.0, 82.8),),
        users=(RegisteredUser("Canal Division 2", COAST, (kakinada,)),),
    )


def drafted(situation, *centres, pdf=False, overrides=None, **more):
    geography, rulebook = load_geography(), load_rulebook()
    assessment = assess(
        situation, geography, rulebook, **{"overrides": overrides} if overrides else {}
    )
    usual = {"settings": Settings(), "issued": assessment.chart.value.issue_by}
    products = draft_set(
        Occasion(
            assessment=assessment,
            geography=geography,
            rulebook=rulebook,
            centre=geography.centres[centre],
            **usual | more,
        )
        for centre in centres or geography.centres
    )
    if pdf:
        products = printed(products, assessment, geography, practice=True)
    return set_files(products, assessment)


@cache
def whole_set():
    """Every kind of product, for two systems at once."""
    return drafted(situation(cyclone(), depression()))


def path_of(files, beginning):
    return min((path for path in files if path.startswith(beginning)), key=len)


def edited(files, path, old, new):
    assert old.encode() in files[path], files[path].decode()
    return files | {path: files[path].replace(old.encode(), new.encode(), 1)}


def resealed(files):
    """As if it had been drafted so: no digest gives the change away."""
    manifest = json.loads(files[MANIFEST])
    for entry in manifest["products"]:
        entry["files"] = [path for path in entry["files"] if path in files]
    listed = {path: data for path, data in files.items() if path != MANIFEST}
    manifest["sha256"] = {path: file_digest(data) for path, data in listed.items()}
    manifest["lines"] = {path: " ".join(line_digests(data)) for path, data in listed.items()}
    manifest["seals"] = seals(manifest)
    return files | {MANIFEST: json.dumps(manifest).encode()}


def product_of(files, path):
    """A set of the one product that has this file, with its translations. It checks quickly."""
    stem = path.partition(".")[0]
    kept = {each: data for each, data in files.items() if each.partition(".")[0] == stem}
    return resealed(kept | {MANIFEST: files[MANIFEST]})
