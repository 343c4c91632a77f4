"""The tokenizer, its Docs and attributes, user words, search terms and parts of speech."""
