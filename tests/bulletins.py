"""Made-up bulletins on one storm, which comes west to the coast north of Chennai."""

from forms.intake import read_bytes

CENTRE = (
    "The Severe Cyclonic Storm “Ketu” over southwest Bay of Bengal lay centred at 0830 hrs IST of "
    "12th June, 2031 near latitude 13.0°N and longitude 83.0°E, about 295 km east of Chennai and "
    "365 km east-southeast of Nelore."
)
FORECAST = (
    "It is very likely to move westwards and intensify into a very severe cyclonic storm over the "
    "same region by noon of today. Thereafter it would move west-northwestwards and cross north "
    "Tamilnadu & adjoining south Andhra Pradesh coasts between Chennai and Nellore, close to "
    "Sriharikota, by forenoon of 13th June with a wind speed of 120-130 kmph gusting to 145 kmph."
)
TABLE = """
Date/Time (IST) Position Maximum sustained wind (kmph) Category
12.06.31/0830 13.0/83.0 105-115 gusting to 125 Severe Cyclonic Storm
12.06.31/1130 13.0/82.7 120-130 gusting to 145 Very Severe Cyclonic Storm
12.06.31/2030 13.1/81.8 120-130 gusting to 145 Very Severe Cyclonic Storm
13.06.31/0830 13.6/80.4 120-130 gusting to 145 Very Severe Cyclonic Storm
13.06.31/2030 14.0/79.2 50-60 gusting to 70 Deep Depression
"""
SUBJECT = "Sub: Cyclone Warning for north Tamil Nadu coast and Alert for south Andhra Pradesh coast"
FULL = f"{SUBJECT}: Orange Message\n\n{CENTRE} {FORECAST}\n{TABLE}"
HOURLY = """DATE/TIME (IST) OF OBSERVATION 1230 HRS IST OF 12-06-2031 / 0700 UTC OF 12.06.2031
LOCATION NEAR LAT. 13.1°N AND LONG. 82.6°E, ABOUT: 250 KM EAST OF CHENNAI.
CURRENT INTENSITY VERY SEVERE CYCLONIC STORM, 125-135 KMPH GUSTING TO 150 KMPH.
PAST MOVEMENT CENTRE MOVED WESTWARDS WITH A SPEED OF 11 KMPH.
OBSERVATIONS FROM THE COAST WIND (KMPH): CHENNAI-30 KMPH.
"""
LAST = (
    "Time of issue: 1100 hours IST Dated: 14-06-2031\nThe depression weakened and lies over south "
    "interior Karnataka as a low pressure area at 0830 hrs IST of today. This is the last bulletin "
    "for Cyclone Ketu."
)


def situation_of(text):
    return read_bytes(text.encode())


def system_of(text):
    (system,) = situation_of(text).systems
    return system
