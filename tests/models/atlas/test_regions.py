import pytest

from models.atlas.regions import load_regions
from models.errors import InputError


def part(name, qualifiers=""):
    regions = load_regions()
    return set(regions.part(regions.by_name[name], qualifiers.split())[1])


def write_own(home, text):
    path = home / "resources/geography/regions.toml"
    path.parent.mkdir(parents=True)
    path.write_text(text, encoding="utf-8")


def test_every_shipped_id_is_on_the_map(geography):
    listed = load_regions().listed
    ids = {*listed.enclaves, *listed.spellings, *listed.splits}
    ids.update(*listed.groups.values(), *(s.offshoots + s.shore for s in listed.splits.values()))
    for entry in listed.regions.values():
        ids.update(entry.districts, *entry.parts.values())
        assert set(entry.strips) <= set(geography.strips)
        assert set(entry.states) <= set(geography.states)
    assert ids <= set(geography.districts)


@pytest.mark.parametrize(
    ("state", "subdivisions"),
    [
        ("Andhra Pradesh", [("Andhra Pradesh", "coastal"), ("Rayalaseema", "")]),
        ("Gujarat", [("Gujarat region", ""), ("Saurashtra", ""), ("Kutch", "")]),
        ("West Bengal", [("Gangetic West Bengal", ""), ("Sub-Himalayan West Bengal", "")]),
        (
            "Maharashtra",
            [(name, "") for name in ("Konkan", "Madhya Maharashtra", "Marathwada", "Vidarbha")],
        ),
        *(
            (state, [(state, "east"), (state, "west")])
            for state in ("Madhya Pradesh", "Uttar Pradesh", "Rajasthan")
        ),
        *(
            (state, [(state, each) for each in ("coastal", "north interior", "south interior")])
            for state in ("Karnataka", "Odisha", "Tamil Nadu")
        ),
    ],
)
def test_subdivisions_cover_their_state_once(state, subdivisions):
    assert sorted(d for each in subdivisions for d in part(*each)) == sorted(part(state))


@pytest.mark.parametrize(
    ("name", "qualifiers", "inside", "outside"),
    [
        ("Odisha", "south", "malkangiri", "balasore"),
        ("Odisha", "south interior", "koraput", "gajapati"),
        ("Odisha", "extreme south", "malkangiri", "puri"),
        ("Andhra Pradesh", "interior coastal", "eluru", "krishna"),
        ("West Bengal", "coastal", "east-medinipur", "bankura"),
        ("Telangana", "east", "khammam", "nizamabad"),
        ("Uttar Pradesh", "northeast", "gorakhpur", "varanasi"),
        ("Madhya Pradesh", "central", "bhopal", "singrauli"),
    ],
)
def test_a_part_holds_the_districts_that_lie_in_it(name, qualifiers, inside, outside):
    assert {inside, outside} & part(name, qualifiers) == {inside}


def test_a_centres_own_file_wins_and_ids_off_the_map_are_ignored(home):
    assert "Rayalaseema" in load_regions().by_name
    write_own(home, '[regions.Chilika]\ndistricts = ["puri", "atlantis"]\n')
    assert part("Chilika") == {"puri"}
    assert "Rayalaseema" not in load_regions().by_name


def test_a_misspelt_key_is_reported_with_its_file(home):
    write_own(home, '[regions.Odisha]\nparts.nort = ["puri"]\n')
    with pytest.raises(InputError, match=r"regions\.toml: regions\.Odisha\.parts\.nort"):
        load_regions()


@pytest.mark.parametrize("state", ["Chhattisgarh", "Kerala", "Odisha", "Tamil Nadu", "Karnataka"])
def test_no_district_falls_between_north_and_south(state):
    assert part(state, "north") | part(state, "south") == part(state)
