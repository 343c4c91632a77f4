"""Variant characters: which spellings are one word, and how Taiwan writes it."""
