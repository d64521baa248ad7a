#include "cli/chips.h"

#include <stdio.h>
#include <string.h>

#include "analyser/base/chip_hint.h"

enum { HELP_COLUMNS = 80 };

static void explain_alias(const ht162x_chip_alias *alias)
{
    static const char *const evidence[] = {
        [HT162X_SAME_CHIP] = "It is the same chip in another package.",
        [HT162X_SAME_FEATURES] = "Only the summaries of their datasheets have been compared.",
        [HT162X_SAME_TRAFFIC] = "Public drivers treat the two alike, but details may differ.",
        [HT162X_SOLD_AS_SAME] = "It is sold as a replacement, and nothing more is known.",
    };
    fprintf(stderr, "Using the %s model for the %s. %s\n", alias->model, alias->name,
            evidence[alias->match]);
    if (alias->difference)
        fprintf(stderr, "Unlike the model, the %s %s.\n", alias->name, alias->difference);
}

static bool refuse_chip(const char *name, struct error *error)
{
    const ht162x_chip *alike = chip_with_same_number(name);
    if (alike)
        return FAIL(error,
                    "unknown chip '%.40s'; if it is a clone, try %s, which has the same number",
                    name, alike->name);
    error_set(error, "unknown chip '%.40s'; expected one of", name);
    for (size_t i = 0; ht162x_chip_at(i); i++)
        error_set(error, "%s %s", error->text, ht162x_chip_at(i)->name);
    return FAIL(error, "%s, or a package or clone that 'ht162x --help' lists", error->text);
}

bool choose_chip(const char *name, const ht162x_chip **chip, struct error *error)
{
    static bool was_named;
    *chip = name ? ht162x_chip_find(name) : default_chip();
    if (!*chip)
        return refuse_chip(name, error);
    const ht162x_chip_alias *alias = ht162x_chip_alias_find(name);
    if (alias && !was_named)
        explain_alias(alias);
    was_named = was_named || name;
    return true;
}

static void print_aliases(const ht162x_chip *chip)
{
    int column = 0;
    const ht162x_chip_alias *alias;
    for (size_t i = 0; (alias = ht162x_chip_alias_at(i)); i++) {
        if (strcmp(alias->model, chip->name) != 0)
            continue;
        if (column == 0)
            column = printf("  %-8s", chip->name);
        else if (column + (int)strlen(alias->name) >= HELP_COLUMNS)
            column = printf("\n  %-8s", "") - 1;
        column += printf(" %s", alias->name);
    }
    if (column)
        putchar('\n');
}

void print_chips(void)
{
    fputs("\nChips:", stdout);
    for (size_t i = 0; ht162x_chip_at(i); i++)
        printf(" %s", ht162x_chip_at(i)->name);
    puts("\nThe model ht1621b is HXY's clone. For Holtek's HT1621B, use ht1621.\n"
         "These models also stand in for other packages and clones, which you can name:");
    for (size_t i = 0; ht162x_chip_at(i); i++)
        print_aliases(ht162x_chip_at(i));
}
