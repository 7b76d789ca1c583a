"""The grammar of a bulletin's sections on hazards. `forms.intake.imd.hazards` is the way in."""
