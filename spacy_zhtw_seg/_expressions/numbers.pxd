from .._text.units cimport Unit


cdef int numeric_class(const Unit* units, int length) noexcept nogil
cdef void bind_expressions(Unit* units, int count, bint all_numbers) noexcept nogil
