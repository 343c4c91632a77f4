"""How likely a span is as a Chinese, Japanese or transliterated name, and in what format.

These are equations 4 and 5 of Lin et al., and the character, first and last syllable
conditions of Chen and Lee as probabilities.
"""

from .._lattice.lattice cimport *
from .._model.ids cimport *
from .._model.view cimport *
from .._text.units cimport *

cdef enum:
    QUARTER_NAT = 25
    UNLISTED_SURNAME = 500  # the share of Japanese people whose surname no list holds
    UNLISTED_GIVEN = 200
    KANA_GIVEN = 600
    MAX_KANA_GIVEN = 5
    MAX_JAPANESE_SURNAME = 4
    MAX_JAPANESE_GIVEN = 5
    INITIAL = 500


cdef inline void offer(
    const Model* model, Reading* best, int form, int surname_length, int surname, int given,
    bint female=False, bint listed_surname=False, bint listed_given=False,
) noexcept nogil:
    cdef int cost = surname + given + model.formats[form]
    if cost < best.cost:
        best[0] = Reading(cost, surname, form, surname_length, female, listed_surname, listed_given)


cdef inline int listed_cost(
    const Lattice* lattice, int start, int length, int column
) noexcept nogil:
    cdef int quarters = trait(lattice.model, node_at(lattice, start, length), column)
    return quarters * QUARTER_NAT if quarters else IMPOSSIBLE


cdef inline void offer_chinese(
    const Lattice* lattice, Reading* best, int form, int start, int split, int end, int surname
) noexcept nogil:
    if surname >= IMPOSSIBLE:
        return
    cdef int i, male = 0, female = 0
    for i in range(split, end):
        male += cost_of(lattice.model, &lattice.units[i], ZH_MALE)
        female += cost_of(lattice.model, &lattice.units[i], ZH_FEMALE)
    offer(lattice.model, best, form, split - start, surname, min(male, female), female < male)


cdef void read_chinese(const Lattice* lattice, Reading* best, int start, int length) noexcept nogil:
    cdef const Unit* units = &lattice.units[start]
    cdef int end = start + length
    cdef int first = cost_of(lattice.model, units, ZH_SURNAME)
    if length == 1:
        offer_chinese(lattice, best, S, start, end, end, first)
        return
    cdef int compound = listed_cost(lattice, start, 2, SURNAME_ZH)
    cdef int both = first + cost_of(lattice.model, units + 1, ZH_SURNAME)
    if length <= 3 and <Py_UCS4>units[length - 1].glyph in "姓氏":
        offer(lattice.model, best, P, length - 1, first if length == 2 else compound, 0)
    if length == 2:
        offer_chinese(lattice, best, DD, start, end, end, compound)
        offer_chinese(lattice, best, SN, start, start + 1, end, first)
        offer_chinese(lattice, best, NN, start, start, end, 0)
    elif length == 3:
        offer_chinese(lattice, best, DDN, start, start + 2, end, compound)
        offer_chinese(lattice, best, SNN, start, start + 1, end, first)
        offer_chinese(lattice, best, SSN, start, start + 2, end, both)
    elif length == 4:
        offer_chinese(lattice, best, DDNN, start, start + 2, end, compound)
        offer_chinese(lattice, best, SSNN, start, start + 2, end, both)


cdef inline int spelled_cost(const Lattice* lattice, int start, int end, int head) noexcept nogil:
    """The cost of part of a Japanese name from its characters; the tail column follows `head`."""
    cdef int i, cost = cost_of(lattice.model, &lattice.units[end - 1], head + 1)
    for i in range(start, end - 1):
        cost += cost_of(lattice.model, &lattice.units[i], head)
    # Most parts have two characters.
    return cost + (30 if end - start == 2 else 250)


cdef int japanese_given(const Lattice* lattice, int start, int end, bint* listed) noexcept nogil:
    cdef const Unit* last = &lattice.units[end - 1]
    listed[0] = False
    if last.kind == HIRAGANA or last.kind == KATAKANA:
        if end - start == 1 and 2 <= last[1].offset - last.offset <= MAX_KANA_GIVEN:
            return KANA_GIVEN
        return IMPOSSIBLE
    cdef int cost = listed_cost(lattice, start, end - start, GIVEN_JA)
    listed[0] = cost < IMPOSSIBLE
    if end - start > 3:
        return cost
    return min(cost, UNLISTED_GIVEN + spelled_cost(lattice, start, end, JA_GIVEN_HEAD))


cdef void read_japanese(
    const Lattice* lattice, Reading* best, int start, int length
) noexcept nogil:
    cdef int size, split, surname, given, end = start + length
    cdef bint known_surname, known_given
    for size in range(1, min(length, <int>MAX_JAPANESE_SURNAME) + 1):
        split = start + size
        if not is_han(&lattice.units[split - 1]):
            break
        surname = listed_cost(lattice, start, size, SURNAME_JA)
        known_surname = surname < IMPOSSIBLE
        if not known_surname and 2 <= size <= 3 and lattice.model.learned:
            surname = UNLISTED_SURNAME + spelled_cost(lattice, start, split, JA_SURNAME_HEAD)
        if surname >= IMPOSSIBLE:
            continue
        if split == end:
            offer(lattice.model, best, JA_SURNAME, size, surname, 0, False, known_surname)
            break
        split += lattice.units[split].kind == SPACE
        if 0 < end - split <= MAX_JAPANESE_GIVEN:
            given = japanese_given(lattice, split, end, &known_given)
            offer(
                lattice.model, best, JA_FULL, size, surname, given, False, known_surname,
                known_given,
            )
    if 2 <= length <= 3 and is_han(&lattice.units[end - 1]):
        given = japanese_given(lattice, start, end, &known_given)
        if known_given or lattice.units[start].mention.length == length:
            offer(lattice.model, best, JA_GIVEN, 0, 0, given, False, False, known_given)


cdef void read_foreign(const Lattice* lattice, Reading* best, int start, int length) noexcept nogil:
    cdef const Unit* units = &lattice.units[start]
    cdef int i, column, cost = 0, parts = 1
    if length < 2 or not is_han(units + length - 1) or units[0].kind == DOT:
        return
    for i in range(length):
        if i >= 2 and units[i].cluster == units[i - 1].cluster == units[i - 2].cluster:
            return  # 哈哈哈
        if units[i].kind == DOT:
            parts += 1
        elif units[i].kind == LETTER and units[i + 1].kind == DOT:
            cost += INITIAL
        else:
            if i == 0 or units[i - 1].kind == DOT:
                column = FOREIGN_FIRST
            elif i == length - 1 or units[i + 1].kind == DOT:
                column = FOREIGN_LAST
            else:
                column = FOREIGN_INNER
            cost += cost_of(lattice.model, units + i, column)
    offer(lattice.model, best, DOTTED if parts > 1 else TRANSLITERATION, 0, 0, cost)


cdef Reading read_name(const Lattice* lattice, int start, int length, int origin) noexcept nogil:
    """The likeliest reading; its form is NO_FORM if there is none."""
    cdef Reading best = Reading(IMPOSSIBLE, 0, NO_FORM, 0, False, False, False)
    if origin == CHINESE:
        read_chinese(lattice, &best, start, length)
    elif origin == JAPANESE:
        read_japanese(lattice, &best, start, length)
    else:
        read_foreign(lattice, &best, start, length)
    return best


cdef int text_cost(const Lattice* lattice, int start, int end) noexcept nogil:
    """The cost of the same characters in ordinary text, which a name has to beat."""
    cdef int i, cost = 0
    for i in range(start, end):
        cost += cost_of(lattice.model, &lattice.units[i], IN_TEXT)
    return cost
