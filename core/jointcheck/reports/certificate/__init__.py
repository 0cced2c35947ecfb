"""The certificate, as HTML and as PDF."""
