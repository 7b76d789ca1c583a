"""Reading the items of "Impact expected" and "Action suggested"."""

import re

import pytest

from forms.intake.imd.impacts import impacts_in
from models.errors import InputError
from models.impacts import EVACUATE, Degree, Impact
from resources import SHIPPED


def read(item):
    """Such as "kutcha-roads:major escape-routes"."""
    return " ".join(
        each.entry + (f":{each.degree.name.lower()}" if each.degree else "") or "quoted"
        for each in impacts_in(item, None, False)
    )


@pytest.mark.parametrize("name", ["arnab-national-11.txt", "more/murasu-2026-national-20.txt"])
def test_nothing_in_a_whole_bulletin_is_quoted(shared, name):
    text = (shared / "samples/imd" / name).read_text("utf-8")
    section = re.search(r"(?ms)^\(vi\).*?(?=^\(vii\)|^Next Message)", text)[0]
    items = re.split(r"\n(?=[•–-] |\([a-z]\) |Action Suggested)", section)
    found = [
        each for item in items if item[0] != "(" for each in impacts_in(item, None, action=False)
    ]
    assert len(found) > 90
    assert [each.quoted for each in found if each.quoted] == []


@pytest.mark.parametrize(
    ("item", "expected"),
    [
        (
            "Total destruction of thatched huts/ extensive damage to kutcha houses",
            "thatched-houses:total kutcha-houses:extensive",
        ),
        (
            "Major damage to Kutcha and some damage to Pucca roads.",
            "kutcha-roads:major pucca-roads:some",
        ),
        ("Minor damage to kutcha & pucca houses", "kutcha-houses:minor pucca-houses:minor"),
        (
            "Widespread damage to standing and coastal crops, falling of green coconuts",
            "standing-crops:widespread coastal-crops:widespread coconuts",
        ),
        (
            "Moderate damage to banana and papaya trees. Damage to salt pans.",
            "banana-trees:moderate papaya-trees:moderate salt-pans",
        ),
        ("Major damage to orchards, pucca houses damaged", "orchards:major pucca-houses"),
        (
            "Minor disruption of railways, overhead powerlines and signaling systems",
            "railways:minor overhead-lines:minor signalling:minor",
        ),
        (
            "Total disruption of railway and road traffic due to major damages to bridges, signals "
            "and railway tracks",
            "railways:total road-traffic:total railway-works:major",
        ),
        ("Mobilize evacuation from coastal areas", EVACUATE),
        ("Large-scale evacuation of coastal population", f"{EVACUATE}:widespread"),
        ("Extensive evacuation from coastal areas", f"{EVACUATE}:extensive"),
        ("Coastal hutment dwellers to be moved to safer places", "move-hut-dwellers"),
        ("Extensve damage to kachcha houses", "kutcha-houses:extensive"),
        ("(ii) Roads/Rail: Flooding of escape routes", "escape-routes"),
        ("Communication and Power:", ""),
        ("Fishermen are advised not to venture into north Bay of Bengal", "suspend-fishing"),
        (
            "Surface transport and shipping operations need to be regulated",
            "regulate-transport regulate-ports",
        ),
    ],
)
def test_each_thing_keeps_the_degree_that_is_said_of_it(item, expected):
    assert read(item) == expected


@pytest.mark.parametrize(
    "item",
    [
        "Minor damage to Banana trees and near coastal agriculture due to salt spray",
        "Damage to ripe paddy crops. Minor damage to Kutcha embankments",
        "Minor damage to power and communication lines due to breaking of branches",
        "Some damage to paddy crops, banana, papaya trees and orchards",
        "Sea water inundation in low lying areas after erosion of Kutcha embankments",
        "Large dead limbs blown from trees. Blowing down of Palm and coconut trees",
        "Extensive damage to all types of kutcha houses, some damage to old badly managed Pucca "
        "structures",
        "Extensive uprooting of communication and power poles",
        "Disruption of rail/road link at several places",
        "Large boats and ships may get torn from their moorings",
        "Diversion or suspension of rail and road traffic",
        "Extensive damage to non-concrete residential and industrial buildings",
        "Structural damage to concrete structures. Air full of large projectiles",
        "Total disruption of communication and power supply",
        "Large scale submerging of coastal roads due to flooding and sea water inundation",
        "Uprooting of large trees and blowing away of palm and coconut crowns, stripping of tree "
        "barks",
        "Total suspension of rail and road traffic in vulnerable areas",
        "Possibilities of damage to vulnerable structure. Localized Landslides/Mudslides",
        "Those out at sea are advised to return to the coast",
        "Those who are out at aforementioned sea regions are advised to return to coasts or moved "
        "safer areas immediately",
        "Tourism and recreational activities to be restricted",
        "Judicious regulation of port operations",
        "Tree branches broken off; small trees like banana, Papaya, drumstick etc uprooted minor "
        "damage to Kutcha houses",
        "Trees uprooted, Pucca houses damaged; Communications disrupted.",
        "Big trees uprooted; widespread damage to houses and installations; Total disruption of "
        "communications.",
    ],
)
def test_the_standard_items_of_every_class_are_entries(item):
    found = impacts_in(item, None, False)
    assert found
    assert all(each.entry for each in found)


@pytest.mark.parametrize(
    ("item", "low_m", "high_m"),
    [
        ("Phenomenal Sea with wave height of 14 metre or more", 14, None),
        ("Phenomenal seas with wave heights of more than 14m", 14, None),
        ("Wave height >14 m", 14, None),
        ("Marine interest: Very rough Sea (wave height of 4-6 metre height)", 4, 6),
        ("High to very high sea waves about 6 to 9 m high", 6, 9),
        ("Very rough seas. Waves upto 3.5 meters", None, 3.5),
    ],
)
def test_wave_heights_are_kept_and_the_state_of_sea_is_not(item, low_m, high_m):
    assert impacts_in(item, 7, False) == (
        Impact(entry="waves", low_m=low_m, high_m=high_m, line=7),
    )


@pytest.mark.parametrize(
    "dates",
    [
        "till 4th November afternoon",
        "during 25th -28th Oct.",
        "from 18 to 20 May 2020",
        "from the evening of 2nd June onwards",
        "on 27th & 28th",
        "during next 48 hours",
        "till 0830 hrs IST of 3rd Dec",
    ],
)
def test_dates_are_left_to_the_caller(dates):
    assert read(f"Total suspension of fishing operations {dates}") == "suspend-fishing"


@pytest.mark.parametrize(
    "sentence",
    [
        "No damage to pucca houses.",
        "Evacuation from coastal areas is not needed.",
        "Evacuation from coastal areas is likely.",
        "Possible evacuation from coastal areas.",
        "Major damage to kutcha houses in Puri.",
        "Major damage to 500 kutcha houses.",
        "Severe damage to kutcha houses.",
        "Major damage to kutcha houses and lighthouses.",
        "Major damage to kutcha.",
        "Some damage to paddy, papaya trees may be uprooted.",
        "Partial suspension of fishing operations.",
        "Fishermen are advised to venture into the sea.",
        "Fishermen are advised not to venture into the sea beyond 50 km.",
        "Movement in motor boats and small ships safe.",
        "Wave height of 12 feet.",
        "Flooding of escape routes due to",
        "Puri: Roof tops may blow off. Flooding of escape routes.",
        "Along and off Odisha coast:",
        "Fishermen are advised not to venture into deep sea.",
        "Those out at Andaman Sea are advised to return to the coast.",
        "मछुआरे समुद्र में न जाएं",
    ],
)
def test_a_sentence_that_would_be_bent_is_quoted_whole(sentence):
    assert impacts_in(sentence, 3, True) == (Impact(quoted=sentence, action=True, line=3),)


def test_an_entry_knows_its_kind_and_a_quotation_takes_that_of_its_list():
    item = "Some damage to orchards. Wells may turn salty. People to remain indoors."
    assert impacts_in(item, None, False) == (
        Impact(entry="orchards", degree=Degree.SOME),
        Impact(quoted="Wells may turn salty."),
        Impact(entry="stay-indoors", action=True),
    )


def add_entry(home, lines):
    (home / "resources").mkdir()
    shipped = (SHIPPED / "impacts.toml").read_text("utf-8")
    own = f'{shipped}\n[entries.cattle]\ntopic = "safety"\n{lines}'
    (home / "resources/impacts.toml").write_text(own, "utf-8")


def test_a_centres_own_entry_carries_its_text(home):
    add_entry(home, 'action = true\npattern = "untie [all] cattle"\ntext = "Set cattle free."')
    assert impacts_in("Untie the cattle", None, False) == (
        Impact(entry="cattle", action=True, quoted="Set cattle free."),
    )


@pytest.mark.parametrize(
    ("lines", "fault"),
    [
        ('pattern = "cattle"', "needs a text"),
        ('pattern = "(cattle"\ntext = "x"', r"lacks a \)"),
        ('pattern = "<cows>"\ntext = "x"', "<cows>"),
        ('pattern = "cattle"\ntext = "x"\nharm = "damage"', "cannot have a harm"),
        ('patern = "cattle"', "cattle.pattern"),
    ],
)
def test_a_faulty_catalogue_is_refused_with_the_cause(home, lines, fault):
    add_entry(home, lines)
    with pytest.raises(InputError, match=f"impacts.toml.*{fault}"):
        impacts_in("Roof tops may blow off", None, False)
