"""Bytes in and out: input files, their text, YAML, JSON and TOML documents, and writing outputs."""

from jointcheck.files.inputs import Files, FilesInMemory, InputFile, Reader

__all__ = ["Files", "FilesInMemory", "InputFile", "Reader"]
