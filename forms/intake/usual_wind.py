"""The wind that is assumed where a source gives none."""

from datetime import datetime

from forms.intake.doubts import doubt
from forms.intake.times import shown
from models.advisory import Category, Fix
from models.errors import Notice

# What IMD most often gives each category.
USUAL_KT = dict(zip(Category, (15, 15, 25, 30, 40, 55, 75, 100, 125), strict=True))


def for_nil(
    time: datetime, stated: Category | None, before: Fix | None, line: int | None
) -> tuple[float, Category, Notice]:
    """A TC advisory's NIL means less than a cyclone. With no class, the most that it can mean."""
    wind_kt: float
    if stated is None and before and before.category < Category.CS:
        wind_kt, category = before.wind_kt, before.category
    else:
        category = Category.DD if stated is None else stated
        wind_kt = USUAL_KT[category]
    text = (
        f"No wind is given for {shown(time)}. The position is kept, and {wind_kt:g} kt is "
        f"assumed, as for {category.a_term}."
    )
    return wind_kt, category, doubt(text, line)
