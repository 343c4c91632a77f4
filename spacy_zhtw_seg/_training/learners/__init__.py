"""Perceptrons over the features of the decoder. All the state of training is here."""
