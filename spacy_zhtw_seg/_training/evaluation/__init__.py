"""Measuring pipelines, and experiments."""
