"""The headings under which a sheet gives a steel's strength, for the `headers` of a plugin's fields."""

YIELD_STRENGTH_HEADERS = ("yield", "предел текучести", "границя плинності", "межа плинності")
"""Other names for the column `yield_strength`, in English, Russian and Ukrainian."""

TENSILE_STRENGTH_HEADERS = ("UTS", "предел прочности", "границя міцності", "межа міцності")
"""Other names for the column `tensile_strength`, in the same languages."""
