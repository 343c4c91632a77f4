"""The one vocabulary of Han numerals."""


cdef str matching(bint (*test)(Py_UCS4) noexcept nogil):
    cdef int code
    return "".join([chr(code) for code in range(0x3000, 0xA000) if test(code)])


ONE_TO_NINE = matching(is_one_to_nine)
#: Those that are read out one by one, as in 二〇二四.
DIGITS = matching(is_digit)
MULTIPLIERS = matching(is_multiplier)
#: Twenty and thirty.
SCORES = matching(is_score)
EVERYDAY = DIGITS + "兩" + SCORES + MULTIPLIERS
#: The forms for cheques and contracts.
FORMAL_DIGITS = matching(is_formal_digit)
FORMAL_MULTIPLIERS = matching(is_formal_multiplier)
NUMERALS = EVERYDAY + FORMAL_DIGITS + FORMAL_MULTIPLIERS
#: A circle that is typed for 〇.
RING = "○"
#: What each digit is worth, and the power of ten of each multiplier.
DIGIT_VALUES = {c: digit_value(c) for c in NUMERALS if digit_value(c) >= 0}
POWERS = {c: power_of(c) for c in NUMERALS if power_of(c)}
