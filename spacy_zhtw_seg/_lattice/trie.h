/* A string of the trie in 16 bytes. It is here because Cython cannot declare bit fields. */

#include <stdint.h>

typedef struct {
    uint64_t key : 40;
    uint64_t row : 24;
    uint32_t node : 24;
    uint32_t cues : 8;
    uint32_t branches;
} Entry;
