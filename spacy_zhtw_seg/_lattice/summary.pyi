"""Only the compiled modules can call this one; see summary.pxd."""
