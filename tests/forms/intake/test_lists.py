import pytest

from forms.intake.lists import read_installations, read_registered_users
from models.errors import InputError
from models.situation import Installation, RegisteredUser
from models.weather import RainClass
from tests.forms.intake.inputs import edited, example

RIGS, USERS = example("installations.csv"), example("users.csv")
EXPECTED = (
    Installation("Rig Alpha", 16.25, 82.5, "Eastern Drilling"),
    Installation("Platform Béta", 19.5, 71.25, "Western Oil"),
)


def test_installations_are_read_as_people_save_them():
    text = (
        "Rigs on location\r\n\r\nS.No;Rig Name;Latitude (N);Longitude (E);Company\r\n"
        "1;Rig Alpha;16°15'00\"N;82°30'E;Eastern Drilling\r\n2;Platform Béta;19,5;71,25;Western Oil"
    )
    rigs, (notice,) = read_installations(text.encode("cp1252"))
    assert rigs == EXPECTED
    assert "not UTF-8" in notice.text


def test_a_swapped_position_is_mended_with_a_notice():
    rigs, (notice,) = read_installations(edited(RIGS, "16.25,82.5", "82.5,16.25").encode())
    assert (rigs, notice.line) == (EXPECTED, 2)


@pytest.mark.parametrize("position", ["19.5,", "19.5,7.125", "19 75,71"])
def test_one_bad_position_refuses_the_list_with_its_line(position):
    with pytest.raises(InputError, match=r"^rigs\.csv: Line 3: "):
        read_installations(edited(RIGS, "19.5,71.25", position).encode(), "rigs.csv")


def test_users_get_district_ids_and_their_centre_from_the_map(geography):
    districts = ("srikakulam", "vizianagaram")
    assert read_registered_users(USERS.encode(), geography) == (
        (
            RegisteredUser(
                "Divisional Railway Manager", "visakhapatnam", districts, 74, RainClass.VERY_HEAVY
            ),
            RegisteredUser("Port Engineer", "ahmedabad", ("kutch",)),
        ),
        (),
    )


def test_a_threshold_in_knots_is_converted_and_and_parts_districts(geography):
    text = b"User,District,Wind (kt),Centre\nEngineer,Puri and Ganjam,34,CWC Bhubaneswar"
    (user,), _ = read_registered_users(text, geography)
    assert user == RegisteredUser("Engineer", "bhubaneswar", ("puri", "ganjam"), 63)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("Kachchh", "Atlantis", "Line 3: 'Atlantis' is not a district"),
        ("Kachchh", "Patna", "Line 3: no centre warns Patna"),
        ("very heavy", "lots", "Line 2: 'lots' is not heavy"),
    ],
)
def test_a_user_who_could_not_be_warned_refuses_the_list(geography, old, new, words):
    with pytest.raises(InputError, match=words):
        read_registered_users(edited(USERS, old, new).encode(), geography)
