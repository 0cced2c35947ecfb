"""Standards packs: limits, constants and tables, each with its source.

`pack` reads them, and `building` lays them over one another to make a `Rulebook`.
"""
