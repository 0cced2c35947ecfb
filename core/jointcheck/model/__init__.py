"""What a case is made of, and what a plugin declares: subjects, fields, rows, quantities and rules."""
