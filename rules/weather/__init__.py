"""Building the weather table from entries, statements and estimates."""
