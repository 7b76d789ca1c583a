"""What the map can show. A new layer is a module with a `LAYER`, and a line here."""

from console.ui.map.layers import (
    boundaries,
    broadcast,
    chances,
    cone,
    installations,
    land,
    navtex,
    ports,
    sea_areas,
    sections,
    stages,
    towns,
    track,
    weather,
    winds,
)

# Drawn in this order, the live ones last.
GROUND = land.LAYER
LAYERS = (
    stages.LAYER,
    weather.LAYER,
    chances.LAYER,
    boundaries.LAYER,
    sea_areas.LAYER,
    sections.LAYER,
    navtex.LAYER,
    towns.LAYER,
    winds.SWATHS,
    broadcast.LAYER,
    installations.LAYER,
    winds.FIELD,
    cone.LAYER,
    ports.LAYER,
    track.LAYER,
)
