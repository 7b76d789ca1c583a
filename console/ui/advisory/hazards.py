"""What only the forecaster can give of the system as a whole: waves, current and tide."""

from console.ui.fields import YES_NO, attribute, number, optional

WAVES = (
    attribute("Highest waves, m", "wave_height_m", optional(number(0, 40))),
    attribute("Surface current, m/s", "current_speed_ms", optional(number(0, 20))),
    attribute("Landfall is near high tide", "near_high_tide", YES_NO),
)
