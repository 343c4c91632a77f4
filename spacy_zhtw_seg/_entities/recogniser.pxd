from .._lattice.lattice cimport Token
from .._text.text cimport Text
from .._text.units cimport Unit
from .spans cimport Recogniser, Survey


cdef int choose_locally(Survey* survey) noexcept nogil
cdef int recognise(
    const Recogniser* recogniser, const Text* text, const Unit* units, Token* tokens, int count
) noexcept nogil
cdef void label_persons(Token* tokens, int count) noexcept nogil
