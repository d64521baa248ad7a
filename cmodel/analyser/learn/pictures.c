#include "analyser/learn/pictures.h"

#include <stdlib.h>
#include <string.h>

#include "analyser/base/random.h"

struct picture_set *picture_set_new(const ht162x_chip *chip, bool timed, struct error *error)
{
    struct picture_set *set = calloc(1, sizeof *set);
    if (!set) {
        error_set(error, "out of memory");
        return NULL;
    }
    set->chip = chip;
    set->timed = timed;
    return set;
}

/* The slot that holds the picture, or else the empty one where it belongs. */
static uint32_t *slot_for(struct picture_set *set, const struct seen_picture *picture)
{
    const size_t size = sizeof set->slots / sizeof set->slots[0];
    struct random hash = {0};
    for (unsigned com = 0; com < set->chip->coms; com++) {
        hash.state ^= picture->lit.com[com] + 3 * picture->known.com[com];
        hash.state = random_next(&hash);
    }
    size_t at = hash.state % size;
    while (set->slots[at] &&
           memcmp(&set->pictures[set->slots[at] - 1], picture, sizeof *picture) != 0)
        at = (at + 1) % size;
    return &set->slots[at];
}

void picture_set_add(struct picture_set *set, const struct seen_picture *picture, uint64_t when)
{
    uint32_t *slot = slot_for(set, picture);
    if (set->showing_count && set->showings[set->showing_count - 1].picture + 1 == *slot)
        return;
    set->full |= set->showing_count == MAX_SHOWINGS || (!*slot && set->count == MAX_PICTURES);
    if (set->full)
        return;
    if (!*slot) {
        set->pictures[set->count++] = *picture;
        *slot = (uint32_t)set->count;
    }
    set->showings[set->showing_count++] = (struct showing){*slot - 1, when};
}

struct seen_picture picture_of_ram(const ht162x_chip *chip, const uint8_t *ram, const bool *known,
                                   unsigned commons)
{
    uint8_t lit[HT162X_MAX_NIBBLES], mask[HT162X_MAX_NIBBLES];
    for (size_t address = 0; address < chip->nibbles; address++) {
        mask[address] = !known || known[address] ? 0xF : 0;
        lit[address] = ram[address] & mask[address];
    }
    return (struct seen_picture){ht162x_pixels_from_ram(chip, lit, commons),
                                 ht162x_pixels_from_ram(chip, mask, commons)};
}

ht162x_pixels picture_set_ever_lit(const struct picture_set *set)
{
    ht162x_pixels lit = {{0}};
    for (size_t i = 0; i < set->count; i++)
        for (unsigned com = 0; com < set->chip->coms; com++)
            lit.com[com] |= set->pictures[i].lit.com[com];
    return lit;
}
