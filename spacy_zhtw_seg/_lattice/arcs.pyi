"""Only the compiled modules can call this one; see arcs.pxd."""
