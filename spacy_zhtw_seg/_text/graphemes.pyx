"""Extended grapheme clusters (UAX #29), in one forward pass and without the GIL."""

from .._model.ids cimport *
from .text cimport code_at, grapheme_at


cdef inline bint joins_hangul(int left, int right) noexcept nogil:
    if left == JAMO_L:
        return JAMO_L <= right <= HANGUL_LVT and right != JAMO_T
    if left == JAMO_V or left == HANGUL_LV:
        return right == JAMO_V or right == JAMO_T
    return (left == JAMO_T or left == HANGUL_LVT) and right == JAMO_T


cdef int grapheme_end(const Text* text, int start) noexcept nogil:
    cdef int left = grapheme_at(text, start)
    cdef int right, base = left, end = start + 1
    cdef bint linked = False, paired = False
    if left == CONTROL:
        return end + (code_at(text, start) == 13 and code_at(text, end) == 10)
    while end < text.length:
        right = grapheme_at(text, end)
        if right == CONTROL:
            break
        if right >= SPACING_MARK:
            if right == SPACING_MARK or (right == EXTEND and base == CONSONANT):
                base = BASE
            elif left == JOINER and base == PICTOGRAPH:
                base = BASE
            linked |= right == LINKER
        else:
            if left == REGIONAL and right == REGIONAL and not paired:
                paired = True
            elif not (
                left == PREPEND
                or joins_hangul(left, right)
                or (right == PICTOGRAPH and base == PICTOGRAPH and left == JOINER)
                or (right == CONSONANT and base == CONSONANT and linked)
            ):
                break
            base, linked = right, False
        left = right
        end += 1
    return end
