cdef class Answer:
    cdef object value


cdef class LexemeMaker:
    cdef object vocab, ordinary, is_stop, like_num
    cdef dict known, quick
    cdef tuple shapes
    cdef Answer itself, suffix, shape, stops, counts

    cdef int prepare(self) except -1
    cdef int make(self, str word, orth) except -1
