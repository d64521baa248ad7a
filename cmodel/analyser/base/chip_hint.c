#include "analyser/base/chip_hint.h"

#include <string.h>

#include "analyser/base/ascii.h"

const ht162x_chip *chip_with_same_number(const char *name)
{
    const ht162x_chip *chip;
    for (size_t i = 0; (chip = ht162x_chip_at(i)); i++) {
        const char *number = chip->name + strlen("ht");
        const char *found = strstr(name, number);
        if (found && !is_digit(found[strlen(number)]))
            break;
    }
    return chip;
}
