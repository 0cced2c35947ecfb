"""A case: loading it, checking it, and its result. `checking` lists the steps of a check, in order."""
