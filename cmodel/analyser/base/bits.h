/* Sets of small numbers, such as pictures, labels or pixels, as arrays with a bit for each. */
#ifndef ANALYSER_BASE_BITS_H
#define ANALYSER_BASE_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define WORDS_FOR(members) (((members) + 63) / 64)

static inline bool bits_have(const uint64_t *bits, size_t member)
{
    return bits[member / 64] >> member % 64 & 1;
}

static inline void bits_add(uint64_t *bits, size_t member)
{
    bits[member / 64] |= UINT64_C(1) << member % 64;
}

static inline void bits_remove(uint64_t *bits, size_t member)
{
    bits[member / 64] &= ~(UINT64_C(1) << member % 64);
}

/* Adds up pairs of bits, then nibbles, then bytes. C11 has no function for it. */
static inline unsigned count_ones(uint64_t word)
{
    word -= word >> 1 & 0x5555555555555555;
    word = (word & 0x3333333333333333) + (word >> 2 & 0x3333333333333333);
    return (unsigned)(((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56);
}

/* The position of the lowest 1, counting from 0. There must be one. */
static inline unsigned lowest_one(uint64_t word)
{
#ifdef __GNUC__
    return (unsigned)__builtin_ctzll(word);
#else
    return count_ones(~word & (word - 1));
#endif
}

/* The first member that is at least `from`. If there is none it returns `size`, which is the number
 * of bits in the array. */
static inline size_t bits_next(const uint64_t *bits, size_t size, size_t from)
{
    for (; from < size; from = (from | 63) + 1) {
        uint64_t rest = bits[from / 64] >> from % 64;
        if (rest)
            return from + lowest_one(rest);
    }
    return size;
}

#endif
