"""How a warning is put to the public: order of hazards, repetition, evacuation."""

from models.advisory import Category
from models.decision import Decision
from models.rulebook import Rulebook
from models.storm import Danger, Evacuation, Landfall


def hazard_order(
    strike_hours: float | None, inland: bool, rulebook: Rulebook
) -> Decision[tuple[Danger, ...]]:
    """SOP 9.2.3 (v): the nearer the landfall, the earlier the surge and the gales are named."""
    limits = rulebook.broadcast
    if inland:
        order = Danger.GALE, Danger.RAIN, Danger.SURGE
        return Decision(order, "9.2.3", "The centre is inland.")
    if strike_hours is None:
        order = Danger.RAIN, Danger.GALE, Danger.SURGE
        return Decision(order, "9.2.3", "No landfall is forecast.")
    if strike_hours <= limits.surge_first_hours:
        order = Danger.SURGE, Danger.GALE, Danger.RAIN
    elif strike_hours < limits.gale_first_hours:
        order = Danger.GALE, Danger.SURGE, Danger.RAIN
    else:
        order = Danger.RAIN, Danger.GALE, Danger.SURGE
    return Decision(order, "9.2.3", f"Landfall is {strike_hours:.0f} hours away.")


def interval_minutes(coast_km: float | None, rulebook: Rulebook) -> Decision[int | None]:
    """SOP 9.2.4: how often AIR repeats the bulletin, by the distance to the threatened coast."""
    if coast_km is None:
        return Decision(None, "9.2.4", "No coast of India is threatened.")
    limits = rulebook.broadcast
    minutes = 30 if coast_km <= limits.half_hourly_km else 60
    reason = f"The centre is {coast_km:.0f} km from the threatened coast."
    return Decision(minutes if coast_km <= limits.hourly_km else None, "9.2.4", reason)


def evacuation(
    landfall: Landfall | None,
    crossed: Landfall | None,
    strike_hours: float | None,
    surge_m: float,
    rulebook: Rulebook,
) -> Decision[Evacuation]:
    """SOP 8.11.2, notes III and IV."""
    if crossed and crossed.category >= Category.SCS and strike_hours is None:
        reason = "A severe storm has crossed: it is too late to move, and too soon to return."
        return Decision(Evacuation.STAY, "8.11.2", reason)
    if landfall is None or strike_hours is None:
        return Decision(Evacuation.NONE, "8.11.2", "No landfall is forecast near India's coast.")
    strike = f"It strikes as {landfall.category.a_term} in {strike_hours:.0f} hours"
    if landfall.category < Category.SCS:
        advice = Evacuation.KEEP_READY if surge_m else Evacuation.NONE
        return Decision(advice, "8.11.2", f"{strike}, and is not severe.")
    if 0 < surge_m <= rulebook.broadcast.minor_surge_m:
        reason = f"{strike}, with a minor surge of at most {surge_m:g} m."
        return Decision(Evacuation.KEEP_READY, "8.11.2", reason)
    if strike_hours > rulebook.broadcast.evacuation_hours:
        reason = f"{strike}: too early to be sure of the place and time."
        return Decision(Evacuation.KEEP_READY, "8.11.2", reason)
    return Decision(Evacuation.ADVISED, "8.11.2", f"{strike}.")
