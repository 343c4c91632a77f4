"""Persons: their origin, the parts of their names, and their Latin glosses."""
