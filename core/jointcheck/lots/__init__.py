"""Inspection lots: a sheet of readings as rows. `reading.read_lot` lists the steps."""
