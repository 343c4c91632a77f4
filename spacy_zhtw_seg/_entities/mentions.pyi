"""Only the compiled modules can call this one; see mentions.pxd."""
