"""Gives Python the enumerations of labels.pxd."""
