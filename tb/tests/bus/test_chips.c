#include <stdio.h>
#include <string.h>

#include "cli/chips.h"
#include "tests/common/sandbox.h"

static struct error error;
static const char *names[2];

/* In a new process, because only a program's first name is explained. */
static const char *printed_by(void (*action)(void), FILE *stream)
{
    run_in_child(action);
    return text_of(stream == stdout ? "out" : "err");
}

static void choose_each(void)
{
    const ht162x_chip *chip;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (choose_chip(names[i], &chip, &error))
            fprintf(stderr, "[%s]", chip->name);
    choose_chip("tm1621", &chip, &error);
}

TEST_IN_FOLDER(the_first_name_is_explained_if_it_is_a_package_or_a_clone)
{
    static const char *const cases[][3] = {
        {"HT1621G", NULL,
         "Using the ht1621 model for the ht1621g. It is the same chip in another package.\n"
         "[ht1621][ht1621]"},
        {"ht1621s", "ht1626",
         "Using the ht1621 model for the ht1621s. Only the summaries of their datasheets have been "
         "compared.\nUnlike the model, the ht1621s has an RC oscillator of 32 kHz, not 256 kHz.\n"
         "[ht1621][ht1626]"},
        {"cs1621", "vk1622",
         "Using the ht1621 model for the cs1621. Public drivers treat the two alike, but details "
         "may differ.\n[ht1621][ht1622]"},
        {NULL, "vk1622",
         "[ht1621]Using the ht1622 model for the vk1622. It is sold as a replacement, and nothing "
         "more is known.\n[ht1622]"},
        {"ht1623", "vk1622", "[ht1623][ht1622]"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        memcpy(names, cases[i], sizeof names);
        assert_string_equal(printed_by(choose_each, stderr), cases[i][2]);
    }
}

#define FAMILY "ht1620 ht1621 ht1621b ht1622 ht16220 ht1623 ht1625 ht1626"

TEST(an_unknown_name_is_told_the_family)
{
    const ht162x_chip *chip;
    assert_false(choose_chip("z0123456789012345678901234567890123456789", &chip, &error));
    assert_string_equal(error.text,
                        "unknown chip 'z012345678901234567890123456789012345678'; expected one "
                        "of " FAMILY ", or a package or clone that 'ht162x --help' lists");
}

TEST(an_unknown_clone_is_told_the_model_with_its_number)
{
    static const char *const cases[][2] = {
        {"gn1621",
         "unknown chip 'gn1621'; if it is a clone, try ht1621, which has the same number"},
        {"VK1625", "try ht1625,"},
        {"aip31621e", "try ht1621,"},
        {"vk16220", "try ht16220,"},
        {"tm1628", "expected one of"},
        {"ht16211", "expected one of"}};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const ht162x_chip *chip;
        assert_false(choose_chip(cases[i][0], &chip, &error));
        assert_contains(error.text, cases[i][1]);
    }
}

TEST_IN_FOLDER(the_help_lists_each_clone_under_its_model_within_80_columns)
{
    assert_string_equal(
        printed_by(print_chips, stdout),
        "\nChips: " FAMILY "\n"
        "The model ht1621b is HXY's clone. For Holtek's HT1621B, use ht1621.\n"
        "These models also stand in for other packages and clones, which you can name:\n"
        "  ht1621   ht1621d ht1621g ht1621s ht1621sg aip31621 cs1621 ga1621 tm1621\n"
        "           tm1621b tm1621c tm1621d tm1621e vk1621 vk1621b\n"
        "  ht1622   tm1622 vk1622\n");
}
