"""Reading corpora, building tables, learning weights and measuring them."""
