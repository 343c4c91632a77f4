# A token's entity label is NO_LABEL, or an entity's type and the token's position in it.

from .._model.ids cimport BEGIN, CHINESE, END, MIDDLE, POSITIONS, SINGLE

cpdef enum EntityType:
    ORG
    LOC
    CHINESE_PERSON
    JAPANESE_PERSON
    FOREIGN_PERSON
    ENTITY_TYPES

cpdef enum Label:
    NO_LABEL = 0
    # The first revision's chain has labels for organisations and places alone.
    CHAIN_TYPES = 2
    CHAIN_LABELS = 1 + CHAIN_TYPES * POSITIONS


cdef inline int person_type(int word_class) noexcept nogil:
    return CHINESE_PERSON + word_class - CHINESE


cdef inline int label_of(int entity_type, int position) noexcept nogil:
    return 1 + entity_type * POSITIONS + position


cdef inline int type_of(int label) noexcept nogil:
    return (label - 1) // POSITIONS


cdef inline int position_of(int label) noexcept nogil:
    return (label - 1) % POSITIONS


cdef inline bint opens(int label) noexcept nogil:
    return position_of(label) == BEGIN or position_of(label) == SINGLE


cdef inline bint closes(int label) noexcept nogil:
    return position_of(label) == END or position_of(label) == SINGLE


cdef inline int position_in(int start, int end, int i) noexcept nogil:
    if i == start:
        return SINGLE if end == start + 1 else BEGIN
    return END if i == end - 1 else MIDDLE
