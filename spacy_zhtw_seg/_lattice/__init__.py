"""The decoder: the trie, boundary scores, candidates, their features and the beam."""
