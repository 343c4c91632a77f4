# Search in ascending keys. Their top bits lead almost to the place, so loading hashes nothing.

from libc.stdint cimport int32_t, uint64_t

from .._model.arrays cimport checked_data, data_of

cdef enum:
    MISSING = -1


cdef struct KeyIndex:
    const uint64_t* keys
    const int32_t* starts  # of the keys that share each value of the top bits
    uint64_t largest
    int shift


cdef inline tuple index_keys(KeyIndex* index, key_array):
    """Returns the memory that the index points into."""
    cdef Py_ssize_t i, count = len(key_array)
    cdef uint64_t* keys = <uint64_t*>checked_data(key_array, "keys", "i8", (count,))
    for i in range(1, count):
        if keys[i] < keys[i - 1]:
            raise ValueError("its keys are out of order")
    cdef uint64_t largest = keys[count - 1] if count else 0
    cdef int shift = 0
    while largest >> shift > <uint64_t>count:
        shift += 1
    cdef Py_ssize_t size = (largest >> shift) + 2
    memory = bytearray(size * sizeof(int32_t))
    cdef int32_t* starts = <int32_t*>data_of(memory)
    for i in range(count):
        starts[(keys[i] >> shift) + 1] += 1
    for i in range(1, size):
        starts[i] += starts[i - 1]
    index[0] = KeyIndex(keys, starts, largest, shift)
    return key_array, memory


cdef inline int find_key(const KeyIndex* index, uint64_t key) noexcept nogil:
    """The position of the key, or MISSING."""
    if key > index.largest:
        return MISSING
    cdef int middle
    cdef int low = index.starts[key >> index.shift], high = index.starts[(key >> index.shift) + 1]
    while low < high:
        middle = low + (high - low) // 2
        if index.keys[middle] == key:
            return middle
        if index.keys[middle] < key:
            low = middle + 1
        else:
            high = middle
    return MISSING
