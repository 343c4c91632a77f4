"""From tables and corpora to weights. All the state of training is here."""
