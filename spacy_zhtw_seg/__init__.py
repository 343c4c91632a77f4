"""A Traditional Chinese tokenizer for spaCy."""
