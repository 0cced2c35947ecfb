"""What a plugin declares: quantities, rules, constraints, figures, fields and failure modes."""
