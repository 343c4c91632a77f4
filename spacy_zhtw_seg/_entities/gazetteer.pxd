# What is known of a million names, in a hash table that holds no strings.
#
# A name's key reads its Han characters by cluster and its letters in lower case, and passes over
# spaces and dots. The keys of two pieces give the key of both.

from libc.stdint cimport uint8_t, uint16_t, uint32_t, uint64_t

from .._lattice.vectors cimport prefetch
from .._model.ids cimport DOT, SPACE, mix
from .._text.text cimport Text, code_at, lower
from .._text.units cimport Unit, is_han


cdef struct Listing:
    uint16_t check  # bits of the key; 0 in an empty slot
    uint8_t category
    uint8_t record


cdef struct Gazetteer:
    Listing* slots
    uint32_t size


cdef struct Key:
    uint64_t value
    uint64_t scale


cdef inline Key empty_key() noexcept nogil:
    return Key(0, 1)


cdef inline Key joined(Key left, Key right) noexcept nogil:
    return Key(left.value * right.scale + right.value, left.scale * right.scale)


cdef inline Key with_symbol(Key key, uint32_t symbol) noexcept nogil:
    return joined(key, Key(symbol, 0xD1342543DE82EF95ULL))


cdef inline Key key_of(const Text* text, const Unit* units, int start, int end) noexcept nogil:
    """Without a text, only names in Han are found."""
    cdef Key key = empty_key()
    cdef int i, offset
    for i in range(start, end):
        if units[i].kind == SPACE or units[i].kind == DOT:
            continue
        if text == NULL or is_han(&units[i]):
            key = with_symbol(key, units[i].cluster)
        else:
            for offset in range(units[i].offset, units[i + 1].offset):
                key = with_symbol(key, 0x10000 + lower(code_at(text, offset)))
    return key


cdef inline uint64_t hash_of(Key key) noexcept nogil:
    return mix(mix(key.value, 0), 0)


cdef inline uint16_t check_of(uint64_t hashed) noexcept nogil:
    return <uint16_t>(hashed >> 16) or 1


cdef inline uint32_t first_slot(const Gazetteer* gazetteer, uint64_t hashed) noexcept nogil:
    return ((hashed >> 32) * gazetteer.size) >> 32


cdef inline Listing* slot_of(const Gazetteer* gazetteer, uint64_t hashed) noexcept nogil:
    """The name's slot, or the empty one where it belongs. The last slot is always empty."""
    cdef Listing* slot = gazetteer.slots + first_slot(gazetteer, hashed)
    cdef uint16_t check = check_of(hashed)
    while slot.check and slot.check != check:
        slot += 1
    return slot


cdef inline void expect(const Gazetteer* gazetteer, Key key) noexcept nogil:
    """Start fetching a name that will soon be looked up."""
    prefetch(gazetteer.slots + first_slot(gazetteer, hash_of(key)))


cdef inline Listing look_up(const Gazetteer* gazetteer, Key key) noexcept nogil:
    return slot_of(gazetteer, hash_of(key))[0]


cdef Gazetteer view_gazetteer(array) except *
