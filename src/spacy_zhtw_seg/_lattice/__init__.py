"""The compiled core: text to units, candidates, their scores and the best path."""
