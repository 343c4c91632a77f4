# The symbols of symbols.py that compiled code needs too. They are not stored.

cpdef enum SharedSymbol:
    OTHER
    LINE_BREAK
    BLANK
    FINAL_MARK
    FULL_STOP
    OPENING_BRACKET
    CLOSING
    ABBREVIATION
    LOWER_WORD
    UPPER_WORD
    PLAIN_NUMBER
