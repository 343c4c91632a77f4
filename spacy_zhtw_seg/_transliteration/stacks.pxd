# One step of stack decoding, from the hypotheses before a symbol to the best ones after it.

from libc.stdint cimport int32_t, uint32_t

from .._lattice.vectors cimport prefetch
from .letter_trie cimport NO_NODE, Node, descend
from .unit_tree cimport UNSEEN, Gram, first_follower


cdef struct Tables:
    const Gram* grams
    const uint32_t* letters  # of each unit, packed
    const Node* nodes


cdef struct Option:
    float emission  # log P(symbol | unit)
    float ceiling  # the most that this unit or a later one scores with no history


cdef struct Reading:
    # The units from `first` up to `last` can read a symbol.
    int first
    int last
    const Option* options
    float unigram


cdef struct Hypothesis:
    float score
    int32_t node  # of its letters in the trie
    int32_t unit
    int32_t bigram  # of its last two units
    int32_t parent  # in the stack before


cdef struct Stack:
    Hypothesis* best  # first
    int count
    int width
    float margin  # how far a hypothesis may fall behind the best
    float floor  # what a new one must beat
    bint listed  # whether it must begin a listed word


cdef inline void push(Stack* stack, Hypothesis hypothesis) noexcept nogil:
    if stack.count < stack.width:
        stack.count += 1
    cdef int i = stack.count - 1
    while i and stack.best[i - 1].score < hypothesis.score:
        stack.best[i] = stack.best[i - 1]
        i -= 1
    stack.best[i] = hypothesis
    stack.floor = max(stack.floor, stack.best[0].score - stack.margin)
    if stack.count == stack.width:
        stack.floor = max(stack.floor, stack.best[stack.count - 1].score)


cdef inline void offer(const Tables* tables, Stack* stack, Hypothesis hypothesis) noexcept nogil:
    """The hypothesis still has its parent's node."""
    if hypothesis.score > stack.floor:
        hypothesis.node = descend(tables.nodes, hypothesis.node, tables.letters[hypothesis.unit])
        if hypothesis.node != NO_NODE or not stack.listed:
            push(stack, hypothesis)
            # Most time would otherwise go on waiting for memory in the next step.
            prefetch(&tables.nodes[max(hypothesis.node, 0)])
            prefetch(&tables.grams[tables.grams[max(hypothesis.bigram, 0)].followers])


cdef inline void extend(
    const Tables* tables, Hypothesis old, int parent, const Reading* reading, Stack* stack
) noexcept nogil:
    cdef const Gram* grams = tables.grams
    cdef int unit, trigram = 0, trigrams_end = 0
    cdef float score, backed_off = old.score
    if old.bigram != UNSEEN:
        trigram = first_follower(grams, old.bigram, reading.first)
        trigrams_end = grams[old.bigram + 1].followers
        backed_off += grams[old.bigram].backoff

    # The units that were seen after the last one.
    cdef int seen = first_follower(grams, old.unit, reading.first)
    cdef int bigram = seen
    while bigram < grams[old.unit + 1].followers and grams[bigram].unit < reading.last:
        unit = grams[bigram].unit
        if trigram < trigrams_end and grams[trigram].unit == unit:
            score = old.score + grams[trigram].score
            trigram += 1
        else:
            score = backed_off + grams[bigram].score
        score += reading.options[unit - reading.first].emission
        offer(tables, stack, Hypothesis(score, old.node, unit, bigram, parent))
        bigram += 1

    # The others, commonest first, while any could be kept.
    backed_off += grams[old.unit].backoff
    for unit in range(reading.first, reading.last):
        if backed_off + reading.options[unit - reading.first].ceiling <= stack.floor:
            break
        if seen < bigram and grams[seen].unit == unit:
            seen += 1
        else:
            score = backed_off + grams[unit].score + reading.options[unit - reading.first].emission
            offer(tables, stack, Hypothesis(score, old.node, unit, UNSEEN, parent))


cdef inline void advance(
    const Tables* tables, Stack* stack, const Reading* reading, Hypothesis* room, float floor
) noexcept nogil:
    """Moves the stack on by one symbol, into `room`. The hypotheses before stay as they are."""
    cdef const Hypothesis* old = stack.best
    cdef int parent, count = stack.count
    stack.best, stack.count, stack.floor = room, 0, floor
    for parent in range(count):
        prefetch(&tables.nodes[tables.nodes[max(old[parent].node, 0)].first_child])
    for parent in range(count):
        if old[parent].score <= stack.floor:  # Scores only fall.
            break
        extend(tables, old[parent], parent, reading, stack)
    while stack.count > 1 and room[stack.count - 1].score < stack.floor:
        stack.count -= 1
