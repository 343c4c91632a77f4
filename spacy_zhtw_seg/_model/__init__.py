"""The stored model: its file format and its tables."""
