# Pointers into NumPy arrays. Typed memoryviews would triple the time to compile each module.

from cpython.buffer cimport PyBUF_C_CONTIGUOUS, PyBuffer_Release, PyObject_GetBuffer


cdef inline void* data_of(array) except? NULL:
    """Valid for as long as the array lives."""
    cdef Py_buffer view
    PyObject_GetBuffer(array, &view, PyBUF_C_CONTIGUOUS)
    PyBuffer_Release(&view)
    return view.buf


cdef inline void* aligned_data(array, size_t alignment) except? NULL:
    """The first address in an array that is a multiple of a power of two."""
    return <void*>((<size_t>data_of(array) + alignment - 1) & ~(alignment - 1))


cdef inline void* checked_data(array, str name, str dtype, tuple shape) except? NULL:
    if array.dtype != dtype or array.shape != shape or not array.flags.c_contiguous:
        raise ValueError(f"the array {name} has the wrong type or size")
    return data_of(array)


cdef inline int hash_mask(Py_ssize_t size, str name) except -1:
    if not 0 < size <= 1 << 26 or size & (size - 1):
        raise ValueError(f"the array {name} has the wrong size")
    return size - 1
