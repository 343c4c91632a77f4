"""Where URLs, e-mail addresses, Arabic numbers and foreign words end.

Each function returns `start` when nothing of its kind begins there. All look ahead a
bounded distance, which keeps scanning linear.
"""

from libc.stdint cimport uint32_t

from .._model.ids cimport *
from .graphemes cimport grapheme_end
from .text cimport character_of, code_at, entry_at, kind_at, lower, narrow

cdef enum:
    MAX_URL = 2048
    MAX_STRING = 256
    MAX_MAILBOX = 64
    MAX_HOST = 64
    MAX_TITLE = 24  # Han characters in a row in a URL
    MAX_TERM = 5
    SHORTEST_PHONE = 7


cdef inline Py_UCS4 ascii_at(const Text* text, int i) noexcept nogil:
    return lower(code_at(text, i))


cdef inline bint is_digit(Py_UCS4 c) noexcept nogil:
    return "0" <= c <= "9"


cdef inline bint is_alphanumeric(Py_UCS4 c) noexcept nogil:
    return "a" <= c <= "z" or is_digit(c)


cdef bint begins(const Text* text, int start, const char* prefix) noexcept nogil:
    cdef int i = 0
    while prefix[i] and <uint32_t>ascii_at(text, start + i) == <uint32_t>prefix[i]:
        i += 1
    return not prefix[i]


cdef bint is_top_level_domain(const Text* text, int start, int end) noexcept nogil:
    """Only in lower case, which leaves ASP.NET a word."""
    cdef const char* name = b"com org net edu gov info io tw jp cn hk cc co me ly be gl ai app "
    cdef int i
    while name[0]:
        i = 0
        while start + i < end and narrow(code_at(text, start + i)) == <uint32_t>name[i]:
            i += 1
        if start + i == end and name[i] == 32:
            return True
        while name[0] != 32:
            name += 1
        name += 1
    return False


cdef int domain_end(const Text* text, int start) noexcept nogil:
    """A host name with no scheme, as example.com.tw."""
    cdef int end = start, last = start
    while end < start + MAX_HOST:
        if not is_alphanumeric(ascii_at(text, end)):
            if ascii_at(text, end) not in ".-" or not is_alphanumeric(ascii_at(text, end + 1)):
                break
            if ascii_at(text, end) == ".":
                last = end + 1
        end += 1
    return end if last > start and is_top_level_domain(text, last, end) else start


cdef inline bint is_han_at(const Text* text, int i) noexcept nogil:
    return kind_at(text, i) in (HAN, NUMERAL)


cdef bint names_page(const Text* text, int segment) noexcept nogil:
    """Whether a segment of a path is one that sites fill with a title."""
    return (
        begins(text, segment, b"wiki/") or begins(text, segment, b"zh-tw/")
        or begins(text, segment, b"tag/") or begins(text, segment, b"tags/")
        or begins(text, segment, b"category/") or begins(text, segment, b"search/")
    )


cdef bint is_sentence_word(const Text* text, int i) noexcept nogil:
    """One that sentences are made of, and titles seldom are."""
    cdef Py_UCS4 c = code_at(text, i), d = code_at(text, i + 1)
    if c == "請":
        return <Py_UCS4>code_at(text, i - 1) not in "申聲邀"
    return c in "這了是很嗎吧呢喔或並" or (
        (c == "可" and d == "以") or (c == "即" and d == "可") or (c == "查" and d in "詢看")
        or (c == "參" and d == "考") or (c in "裡上" and d == "面") or (c == d == "謝")
    )


cdef int title_end(const Text* text, int start, int end) noexcept nogil:
    """Where the sentence takes over from a title that is followed by no mark of its own."""
    cdef int i, particle = end
    for i in range(start, end):
        if is_sentence_word(text, i):
            return min(i, particle)
        if particle == end and start + 1 < i < end - 1 and <Py_UCS4>code_at(text, i) in "的就也":
            particle = i
    # A writer who ends the title with a space or a bracket means all of it.
    return particle if <Py_UCS4>code_at(text, end) in "，。；：！？、" else end


cdef bint reads_as_sentence(const Text* text, int start, int end) noexcept nogil:
    cdef int i
    for i in range(start, end):
        if is_sentence_word(text, i) or <Py_UCS4>code_at(text, i) in "那就都也":
            return True
    return False


cdef int han_end(const Text* text, int start, int parent) noexcept nogil:
    """The end of Han characters that belong to a URL's path rather than to the sentence.

    `parent` is where the segment before this one starts, or 0 if this is the first.
    """
    cdef int end = start
    while end <= start + MAX_TITLE and (
        is_han_at(text, end) or (end > start and is_digit(code_at(text, end)))
    ):
        end = grapheme_end(text, end)
    cdef Py_UCS4 before = code_at(text, start - 1), after = code_at(text, end)
    cdef bint titled = parent and names_page(text, parent)
    cdef bint goes_on = titled or is_han_at(text, start - 2)
    cdef bint opens = before in "/=#" or (before in "_-+(:" and goes_on)
    if <Py_UCS4>code_at(text, start) in "的和與及":
        opens &= titled or before == "="
    if after in "/.?&#_-%=+" and is_alphanumeric(ascii_at(text, end + 1)):
        if opens and not is_sentence_word(text, start):
            return end
        opens = is_digit(before) or before in "_-"
        return end if opens and not reads_as_sentence(text, start, end) else start
    if not opens and not (titled and is_digit(before)):
        return start
    if titled or before == "=":
        end = title_end(text, start, end)
        after = code_at(text, end)
    elif reads_as_sentence(text, start, end):
        return start
    if end > start + MAX_TITLE:
        return start
    if titled or after in "/ )）」>":
        return end
    # Nothing shows where these end, so only a short term is taken. The 查詢 of
    # "請至example.org/查詢。" is none.
    cdef bint last = parent and (not after or kind_at(text, end) == SPACE)
    return end if end - start <= MAX_TERM and (before != "/" or last) else start


cdef int url_end(const Text* text, int start) noexcept nogil:
    cdef int body
    if begins(text, start, b"https://"):
        body = start + 8
    elif begins(text, start, b"http://"):
        body = start + 7
    elif begins(text, start, b"ftp://"):
        body = start + 6
    elif begins(text, start, b"www."):
        body = start + 4
    else:
        body = domain_end(text, start)
        if body == start or not begins(text, body, b"/"):
            return start
        if not is_alphanumeric(ascii_at(text, body + 1)):
            return start
    cdef bint wide = code_at(text, body) > 127
    cdef int end = start, i = body, depth = 0, segment = 0, parent = 0, han
    cdef Py_UCS4 c
    while i < start + MAX_URL:
        c = ascii_at(text, i)
        if segment and not wide and is_han_at(text, i):
            han = han_end(text, i, parent)
            if han == i:
                break
            i = han
            if depth == 0:
                end = i
            continue
        if c in "/?":
            segment, parent = i + 1, segment
        # Full-width punctuation belongs to the sentence around a half-width URL.
        if not "!" <= c <= "~" or c in '"<>\\^`{|}' or (code_at(text, i) > 127) != wide:
            break
        depth += (c in "([") - (c in ")]")
        if depth < 0 or (wide and c in ",;!("):
            break
        i += 1
        if depth == 0 and c not in ".,;:!?'*":
            end = i
    return end


cdef int email_end(const Text* text, int start) noexcept nogil:
    cdef int i = start, end = start
    cdef bint dotted = False
    cdef Py_UCS4 c = ascii_at(text, i)
    while i < start + MAX_MAILBOX and (is_alphanumeric(c) or c in "._%+-"):
        i += 1
        c = ascii_at(text, i)
    if c != "@" or i == start:
        return start
    i += 1
    while i < start + MAX_STRING:
        c = ascii_at(text, i)
        if is_alphanumeric(c):
            if dotted:
                end = i + 1
        elif c in ".-" and is_alphanumeric(ascii_at(text, i - 1)):
            dotted |= c == "."
        else:
            break
        i += 1
    return end


cdef inline bint plain_digit(const Text* text, int i) noexcept nogil:
    # A keycap such as 1️⃣ is an emoji.
    return kind_at(text, i) == DIGITS and grapheme_end(text, i) == i + 1


cdef bint groups_thousands(const Text* text, int comma, int digits) noexcept nogil:
    if digits > 3 or (code_at(text, comma) > 127 and code_at(text, comma - 1) < 128):
        return False
    return (
        plain_digit(text, comma + 2)
        and plain_digit(text, comma + 3)
        and not plain_digit(text, comma + 4)
    )


cdef int number_end(const Text* text, int start) noexcept nogil:
    """Also 3.8, 1,250, 12:30, 2024/1/5, 02-2345-6789 and 10.0.0.1."""
    cdef int end = start, digits = 0
    cdef bint dated = False
    cdef Py_UCS4 c
    while end < start + MAX_STRING:
        if plain_digit(text, end):
            digits += 1
        else:
            if digits == 0 or not plain_digit(text, end + 1):
                break
            c = ascii_at(text, end)
            if not (c in ".‧·:/-" or (c == "," and groups_thousands(text, end, digits))):
                break
            if c == "-" and dated:
                break  # a range: 9:00-12:00, 4/6-4/8
            if c == "/" and not dated and end - start >= SHORTEST_PHONE:
                break  # alternatives: 02-2345-6789/0912-345-678
            dated |= c in ":/"
            end += 1
            digits = 1
        end += 1
    return end


cdef inline int script_at(const Text* text, int i) noexcept nogil:
    """0 for a digit, which goes with any script; -1 for what is no part of a word."""
    cdef int kind = kind_at(text, i)
    if kind == DIGITS:
        return 0 if plain_digit(text, i) else -1
    if kind == LETTER:
        return FIRST_SCRIPT_ID
    return character_of(entry_at(text, i)) if kind == STRING else -1


cdef int phone_label_end(const Text* text, int start) noexcept nogil:
    """The Tel of Tel.02-2345-6789, which would otherwise be one word."""
    cdef int end, number
    if begins(text, start, b"tel") or begins(text, start, b"fax"):
        end = start + 3
    elif begins(text, start, b"line"):
        end = start + 4
    else:
        return start
    number = end + (ascii_at(text, end) in ".-")
    if ascii_at(text, number) == "0" and number_end(text, number) - number > SHORTEST_PHONE:
        return end
    return start


cdef int word_end(const Text* text, int start) noexcept nogil:
    """Letters of one script with their digits: café, MP3, COVID-19, don't, C++, C#."""
    cdef int end = phone_label_end(text, start), script = 0, next_script
    cdef Py_UCS4 c
    if end > start:
        return end
    while end < min(text.length, start + MAX_STRING):
        next_script = script_at(text, end)
        if next_script < 0:
            c = ascii_at(text, end)
            if c not in "-'’&._" or end == start or (text.breaks and text.breaks[end]):
                break
            next_script = script_at(text, end + 1)
            if next_script < 0 or (script and next_script and next_script != script):
                break
            end += 1
        elif script and next_script and next_script != script:
            break
        script = next_script or script
        end = grapheme_end(text, end)
    if end == start + 1 and script == FIRST_SCRIPT_ID:
        if begins(text, end, b"++"):
            return end + 2
        if ascii_at(text, start) in "cfj" and begins(text, end, b"#"):
            if kind_at(text, end + 1) != LETTER and grapheme_end(text, end) == end + 1:
                return end + 1
    return end if script else start
