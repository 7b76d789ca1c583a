"""The weather table as one sheet of places against time."""
