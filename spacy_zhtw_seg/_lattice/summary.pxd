from .._model.view cimport Model
from .trie cimport Trie


cdef summarise(Model* model, Trie trie, bint final)
