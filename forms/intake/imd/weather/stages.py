"""The districts that a stated stage is for."""

from dataclasses import replace

from forms.intake.imd.places import mentions
from models.advisory import Advisory, Stage, StatedStage
from models.atlas.regions import load_regions


def with_stage_districts(advisory: Advisory) -> Advisory:
    year = advisory.analysis.time.year
    return replace(
        advisory,
        stage=advisory.stage and _with_districts(advisory.stage, year),
        other_stages=tuple(_with_districts(each, year) for each in advisory.other_stages),
    )


def _with_districts(stated: StatedStage, year: int) -> StatedStage:
    """`coasts` has lost the word "coasts", so a region stands for its shore if it has one."""
    districts: list[str] = []
    for mention in mentions(stated.coasts, year):
        words = stated.coasts[slice(*mention.span)]
        shore: tuple[str, ...] = ()
        is_inland = "interior" in mention.region or (
            stated.stage is Stage.OUTLOOK and "district" in words.lower()
        )
        if mention.region and not is_inland:
            coast = mentions(f"{mention.region} coast", year)
            shore = load_regions().on_shore(d for each in coast for d in each.districts)
        districts += shore or mention.districts
    return replace(stated, districts=stated.districts or tuple(dict.fromkeys(districts)))
