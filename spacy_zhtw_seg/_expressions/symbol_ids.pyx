"""Gives Python the enumeration of symbol_ids.pxd."""
