"""Persons and their clues, the document cache, and organisations and places."""
