"""The enumerations of schema.pxd, for the Python code that builds and reads tables."""
