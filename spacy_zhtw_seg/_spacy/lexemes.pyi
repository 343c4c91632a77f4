"""Only the compiled modules can call this one; see lexemes.pxd."""
