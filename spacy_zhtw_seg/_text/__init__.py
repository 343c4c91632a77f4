"""Characters, graphemes, variants, and the units that a text is read as."""
