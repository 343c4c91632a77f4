"""Builds and opens the table of gazetteer.pxd."""

from libc.stdlib cimport free, malloc

from .._model.arrays cimport checked_data
from .._text.scanner cimport Scanner, scan
from .._text.text cimport view_text

import numpy as np

#: Columns of the stored array, after the two bytes of the check.
CATEGORY, RECORD = 2, 3

cdef enum:
    # A search never wraps round, so there are slots after the last place where one starts.
    SPARE_SLOTS = 512


cdef Gazetteer view_gazetteer(array) except *:
    cdef Py_ssize_t size = len(array)
    cdef Listing* slots = <Listing*>checked_data(array, "gazetteer", "u1", (size, sizeof(Listing)))
    if not SPARE_SLOTS < size < 1 << 28 or slots[size - 1].check:
        raise ValueError("the gazetteer does not end in empty slots")
    return Gazetteer(slots, size - SPARE_SLOTS)


cdef uint64_t hash_name(Scanner scanner, str name) except? 0:
    cdef Text text = view_text(name, &scanner.characters)
    cdef Unit* units = <Unit*>malloc((text.length + 1) * sizeof(Unit))
    if units == NULL:
        raise MemoryError()
    cdef uint64_t hashed = hash_of(key_of(&text, units, 0, scan(&text, units, True)))
    free(units)
    return hashed


def name_hash(Scanner scanner not None, str name not None):
    """The same for all the spellings of a name."""
    return hash_name(scanner, name)


def pack_gazetteer(dict categories, dict records):
    """Each maps the hashes of names to what is known of them."""
    hashes = sorted({*categories, *records})
    array = np.zeros((len(hashes) * 4 // 3 + 1 + SPARE_SLOTS, sizeof(Listing)), np.uint8)
    cdef Gazetteer gazetteer = view_gazetteer(array)
    cdef Listing* slot
    for hashed in hashes:
        slot = slot_of(&gazetteer, hashed)
        if slot == gazetteer.slots + len(array) - 1:
            raise ValueError("the gazetteer has too many names in its last slots")
        slot[0] = Listing(check_of(hashed), categories.get(hashed, 0), records.get(hashed, 0))
    return array


def listing_of(array, uint64_t hashed):
    """The Category and Record of a name."""
    cdef Gazetteer gazetteer = view_gazetteer(array)
    cdef const Listing* slot = slot_of(&gazetteer, hashed)
    return slot.category, slot.record
