"""The text that a model learns from: gathering it, and the labels of the open corpus."""
