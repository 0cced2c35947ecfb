"""The review steps. Each takes the `Result`, and may change a finding's severity or add a notice.

`cases.checking.REVIEW_STEPS` lists them in order.
"""
