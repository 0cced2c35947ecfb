"""The workbooks that jointcheck writes."""
