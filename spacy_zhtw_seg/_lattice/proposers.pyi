"""Only the compiled modules can call this one; see proposers.pxd."""
