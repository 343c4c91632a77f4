/* Vector additions, spelled out because compilers do not find them in Cython's loops. */

#include <stdint.h>

#if defined(__GNUC__) || defined(__clang__)

typedef uint16_t half_row __attribute__((vector_size(16), aligned(2), may_alias));
typedef int16_t narrow_scores __attribute__((vector_size(8), aligned(2), may_alias));
typedef int32_t wide_scores __attribute__((vector_size(16), aligned(4), may_alias));

#define prefetch(address) __builtin_prefetch(address)

static inline void add_row(int16_t *total, const int16_t *row) {
    ((half_row *)total)[0] += ((const half_row *)row)[0];
    ((half_row *)total)[1] += ((const half_row *)row)[1];
}

static inline void add_half_row(int16_t *total, const int16_t *row) {
    *(half_row *)total += *(const half_row *)row;
}

static inline void add_positions(int32_t *totals, const int16_t *scores) {
    *(wide_scores *)totals += __builtin_convertvector(*(const narrow_scores *)scores, wide_scores);
}

#else

#define prefetch(address) ((void)(address))

static inline void add_row(int16_t *total, const int16_t *row) {
    for (int lane = 0; lane < 16; lane++) total[lane] += row[lane];
}

static inline void add_half_row(int16_t *total, const int16_t *row) {
    for (int lane = 0; lane < 8; lane++) total[lane] += row[lane];
}

static inline void add_positions(int32_t *totals, const int16_t *scores) {
    for (int i = 0; i < 4; i++) totals[i] += scores[i];
}

#endif
