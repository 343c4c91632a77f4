"""Only the compiled modules can call this one; see matching.pxd."""
