"""Derives quantities and judges rules, over whole columns.

A `Frame` derives what a rule needs from a set of rows. `judge` makes the rule's `Outcome` for all of them, an
`Assessment` holds the outcomes of every rule, and a `Finding` is a view of one row of one outcome.
"""
