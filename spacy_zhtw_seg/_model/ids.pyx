"""Gives Python the enumerations of ids.pxd."""
