# A trie of words in a to z. It is laid out level by level, so a node's children are adjacent.

from libc.stdint cimport int32_t, uint8_t, uint32_t
from libc.string cimport memset

cdef enum:
    ROOT = 0
    NO_NODE = -1
    NO_WORD = -1
    MAX_WORD_LETTERS = 63
    # A few letters are packed in one integer, the first lowest, with 1 for a.
    LETTER_BITS = 5
    LETTER_MASK = 31
    MAX_PACKED_LETTERS = 6


cdef struct Node:
    uint32_t letters  # a bit for each child
    int32_t first_child
    int32_t word


cdef inline uint32_t letter_code(uint32_t character) noexcept nogil:
    """0 for anything but a to z."""
    return character - c"a" + 1 if c"a" <= character <= c"z" else 0


cdef inline int count_bits(uint32_t bits) noexcept nogil:
    bits -= bits >> 1 & 0x55555555U
    bits = (bits & 0x33333333U) + (bits >> 2 & 0x33333333U)
    return ((bits + (bits >> 4)) & 0x0F0F0F0FU) * 0x01010101U >> 24


cdef inline int descend(const Node* nodes, int node, uint32_t packed) noexcept nogil:
    """The node after the packed letters, or NO_NODE."""
    cdef uint32_t bit
    while packed and node != NO_NODE:
        bit = 1U << (packed & LETTER_MASK)
        if not nodes[node].letters & bit:
            return NO_NODE
        node = nodes[node].first_child + count_bits(nodes[node].letters & (bit - 1))
        packed >>= LETTER_BITS
    return node


cdef struct FrontCoded:
    # Sorted words, each as a count of letters shared with the last, and a line of the rest.
    const uint8_t* shared
    Py_ssize_t words
    const uint8_t* suffixes
    Py_ssize_t size


cdef inline int measure_words(FrontCoded coded, uint8_t* lengths) except -1:
    """Checks the words, finds their lengths, and returns how many nodes their trie has."""
    cdef Py_ssize_t word, at = 0
    cdef int length = 0
    for word in range(coded.words):
        if coded.shared[word] > length:
            raise ValueError("a word shares more letters than there are")
        length = coded.shared[word]
        while at < coded.size and length < MAX_WORD_LETTERS and letter_code(coded.suffixes[at]):
            length += 1
            at += 1
        if at == coded.size or coded.suffixes[at] != c"\n" or length == coded.shared[word]:
            raise ValueError("a word is misspelt")
        lengths[word] = length
        at += 1
    return 1 + at - coded.words


cdef inline int fill_trie(FrontCoded coded, const uint8_t* lengths, Node* nodes) except -1:
    """Each stored letter ends a new prefix, so it is a node."""
    cdef int32_t free[MAX_WORD_LETTERS + 2]  # the next node of each level
    cdef Py_ssize_t word
    cdef int depth, width = 0, total = 1
    # First, by how many nodes each level is wider than the one above.
    memset(free, 0, sizeof(free))
    for word in range(coded.words):
        free[coded.shared[word] + 1] += 1
        free[lengths[word] + 1] -= 1
    for depth in range(1, MAX_WORD_LETTERS + 2):
        width += free[depth]
        free[depth] = total
        total += width
    free[0] = ROOT + 1
    nodes[ROOT] = Node(0, free[1], NO_WORD)

    cdef const uint8_t* letter = coded.suffixes
    cdef Node* node
    cdef uint32_t bit
    for word in range(coded.words):
        node = &nodes[free[coded.shared[word]] - 1]
        for depth in range(coded.shared[word] + 1, lengths[word] + 1):
            bit = 1U << letter_code(letter[0])
            if node.letters >= bit:
                raise ValueError("its words are out of order")
            node.letters |= bit
            node = &nodes[free[depth]]
            node[0] = Node(0, free[depth + 1], NO_WORD)
            free[depth] += 1
            letter += 1
        node.word = word
        letter += 1
    return 0
