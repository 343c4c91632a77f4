/* Vector additions, spelled out because compilers do not find them in Cython's loops.

   A row is 16 weights: four positions for each of four units. */

#include <stdint.h>

#if defined(__GNUC__) || defined(__clang__)
#define prefetch(address) __builtin_prefetch(address)
#elif defined(_M_X64)
#define prefetch(address) _mm_prefetch((const char *)(address), _MM_HINT_T0)
#else
#define prefetch(address) ((void)(address))
#endif

#if defined(__SSE2__) || defined(_M_X64)

#include <emmintrin.h>

static inline __m128i load_vector(const void *from) {
    return _mm_loadu_si128((const __m128i *)from);
}

/* Each weight is in both halves of a 32-bit lane of `doubled`. */
static inline void add_widened(int32_t *totals, __m128i doubled) {
    __m128i sum = _mm_add_epi32(load_vector(totals), _mm_srai_epi32(doubled, 16));
    _mm_storeu_si128((__m128i *)totals, sum);
}

static inline void add_half_row(int16_t *total, const int16_t *row) {
    _mm_storeu_si128((__m128i *)total, _mm_add_epi16(load_vector(total), load_vector(row)));
}

static inline void add_positions(int32_t *totals, const int16_t *scores) {
    __m128i narrow = _mm_loadl_epi64((const __m128i *)scores);
    add_widened(totals, _mm_unpacklo_epi16(narrow, narrow));
}

static inline void spread_rows(
    int32_t *totals, const int16_t *a, const int16_t *b, const int16_t *c, const int16_t *d
) {
    for (int half = 0; half < 16; half += 8) {
        __m128i sum = _mm_add_epi16(
            _mm_add_epi16(load_vector(a + half), load_vector(b + half)),
            _mm_add_epi16(load_vector(c + half), load_vector(d + half))
        );
        add_widened(totals + half, _mm_unpacklo_epi16(sum, sum));
        add_widened(totals + half + 4, _mm_unpackhi_epi16(sum, sum));
    }
}

#else

static inline void add_half_row(int16_t *total, const int16_t *row) {
    for (int lane = 0; lane < 8; lane++) total[lane] += row[lane];
}

static inline void add_positions(int32_t *totals, const int16_t *scores) {
    for (int i = 0; i < 4; i++) totals[i] += scores[i];
}

static inline void spread_rows(
    int32_t *totals, const int16_t *a, const int16_t *b, const int16_t *c, const int16_t *d
) {
    for (int lane = 0; lane < 16; lane++)
        totals[lane] += (int16_t)(a[lane] + b[lane] + c[lane] + d[lane]);
}

#endif

static inline void add_row(int16_t *total, const int16_t *row) {
    add_half_row(total, row);
    add_half_row(total + 8, row + 8);
}
