"""The certificate. `content.py` has what it says, and `html.py` and `pdf.py` print that."""
