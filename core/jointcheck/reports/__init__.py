"""A result as a file or on the terminal. To add a format, start in `plugin.py`."""
