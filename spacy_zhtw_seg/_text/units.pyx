"""Gives Python the enumerations of units.pxd."""
