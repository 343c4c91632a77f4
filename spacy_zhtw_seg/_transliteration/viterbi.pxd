# The best segmentation of a run, by scores of spans and of links between adjacent spans.

from libc.math cimport INFINITY

cdef enum:
    NO_SPAN = -1


cdef struct Span:
    int start
    int end
    double score  # -INFINITY once it is ruled out
    double total  # of the best path that ends with it
    int previous  # on that path


cdef struct Link:
    int first
    int second
    double score


cdef struct Graph:
    # Spans are in order of their ends, and one ends wherever another starts.
    Span* spans
    int span_count
    Link* links  # in order of their second spans
    int link_count
    # Room for each position.
    int* best_at
    double* rest_from


cdef inline int best_last_span(Graph* graph) noexcept nogil:
    """Leads back along the best path. A link can only reward, so links may be sparse."""
    cdef Span* spans = graph.spans
    cdef Span* span
    cdef Link* link = graph.links
    cdef int i
    graph.best_at[0] = NO_SPAN
    for i in range(graph.span_count):
        span = &spans[i]
        span.previous = graph.best_at[span.start]
        span.total = spans[span.previous].total if span.start else 0
        while link < graph.links + graph.link_count and link.second == i:
            if spans[link.first].total + link.score > span.total:
                span.total, span.previous = spans[link.first].total + link.score, link.first
            link += 1
        span.total += span.score
        if i == 0 or spans[i - 1].end < span.end:
            graph.best_at[span.end] = i
        elif span.total > spans[graph.best_at[span.end]].total:
            graph.best_at[span.end] = i
    return graph.best_at[spans[graph.span_count - 1].end]


cdef inline bint rule_out(Graph* graph, double slack) noexcept nogil:
    """Keeps the spans of paths within `slack` of the best, in a graph without links.

    Returns whether more than one path is left.
    """
    cdef const Span* last = &graph.spans[best_last_span(graph)]
    cdef double least = last.total - slack
    cdef double* rest = graph.rest_from
    cdef Span* span
    cdef int i, covered = 0, length = last.end
    for i in range(length):
        rest[i] = -INFINITY
    rest[length] = 0
    for i in reversed(range(graph.span_count)):
        span = &graph.spans[i]
        rest[span.start] = max(rest[span.start], span.score + rest[span.end])
        if span.total + rest[span.end] < least:
            span.score = -INFINITY
        else:
            covered += span.end - span.start
    return covered > length
