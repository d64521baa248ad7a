#include "htlcd_private.h"

/* A shape reads as its first symbol, and a symbol is drawn with its first shape that fits. */
/* clang-format off */
const uint8_t htlcd_seven_segments[][2] HTLCD_FLASH = {
    {' ', 0}, {'0', A|B|C|D|E|F}, {'1', B|C}, {'2', A|B|D|E|G}, {'3', A|B|C|D|G}, {'4', B|C|F|G},
    {'5', A|C|D|F|G}, {'6', A|C|D|E|F|G}, {'6', C|D|E|F|G}, {'7', A|B|C}, {'7', A|B|C|F},
    {'8', A|B|C|D|E|F|G}, {'9', A|B|C|D|F|G}, {'9', A|B|C|F|G},

    {'A', A|B|C|E|F|G}, {'a', A|B|C|D|E|G}, {'C', A|D|E|F}, {'c', D|E|G}, {'d', B|C|D|E|G},
    {'E', A|D|E|F|G}, {'e', A|B|D|E|F|G}, {'F', A|E|F|G}, {'G', A|C|D|E|F}, {'H', B|C|E|F|G},
    {'h', C|E|F|G}, {'I', E|F}, {'i', C}, {'i', E}, {'J', B|C|D|E}, {'J', B|C|D}, {'L', D|E|F},
    {'N', A|B|C|E|F}, {'n', C|E|G}, {'o', C|D|E|G}, {'P', A|B|E|F|G}, {'r', E|G}, {'t', D|E|F|G},
    {'U', B|C|D|E|F}, {'u', C|D|E}, {'y', B|C|D|F|G}, {'-', G}, {'_', D}, {'=', D|G},
    {']', A|B|C|D}, {'"', B|F}, {'\'', B}, {'\'', F}, {DEGREE, A|B|F|G},

    /* The letters that look like digits. */
    {'O', A|B|C|D|E|F}, {'S', A|C|D|F|G}, {'b', C|D|E|F|G},
    {0, 0},
};
