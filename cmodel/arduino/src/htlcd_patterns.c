/* The patterns of the Mapper sketch, which the web page turns into a panel file. */
#include "htlcd.h"

enum { CHECKS = 2 };

uint8_t htlcd_pattern_count(uint8_t nibbles)
{
    uint8_t bits = 0;
    while (1 << bits < 4 * nibbles)
        bits++;
    return bits + CHECKS;
}

bool htlcd_pattern_lights(uint8_t nibbles, uint8_t pattern, uint16_t pixel)
{
    const uint8_t bits = htlcd_pattern_count(nibbles) - CHECKS;
    if (pattern < bits)
        return pixel >> pattern & 1;
    /* The checks light a pixel if an even count of its even bits, or of its odd bits, is set. */
    bool is_even = true;
    for (pixel >>= pattern - bits; pixel; pixel >>= 2)
        is_even ^= pixel & 1;
    return is_even;
}
