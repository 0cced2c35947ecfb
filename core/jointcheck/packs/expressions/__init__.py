"""The small language of a pack's rules: arithmetic with units, comparisons and a few functions.

It has a parser of its own, and nothing in it is ever handed to Python. It has no loops, attributes or
subscripts, so the work grows only with the length of the text and the number of rows.
"""
