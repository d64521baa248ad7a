/* The names printed on packages and clones. */
#include "host.h"

/* The table in docs/reference/behaviour.md. */
static const ht162x_chip_alias documented[] = {
    {"HT1621D", "ht1621", HT162X_SAME_CHIP,
     "has pins for only the 16 odd SEGs and COM0 to COM2, and none for OSCI or /BZ"},
    {"ht1621g", "ht1621", HT162X_SAME_CHIP, NULL},
    {"HT1621S", "ht1621", HT162X_SAME_FEATURES, "has an RC oscillator of 32 kHz, not 256 kHz"},
    {"HT1621SG", "ht1621", HT162X_SAME_FEATURES, "has an RC oscillator of 32 kHz, not 256 kHz"},
    {"AiP31621", "ht1621", HT162X_SAME_FEATURES, NULL},
    {"GA1621", "ht1621", HT162X_SAME_FEATURES, NULL},
    {"TM1621", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"tm1621b", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"TM1621E", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"TM1621C", "ht1621", HT162X_SAME_TRAFFIC,
     "has pins for only SEG0 to SEG5, SEG13 to SEG19 and SEG26 to SEG30"},
    {"TM1621D", "ht1621", HT162X_SAME_TRAFFIC,
     "has pins for only SEG9 to SEG22, and no RD pin, timer or tone"},
    {"VK1621", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"VK1621B", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"cs1621", "ht1621", HT162X_SAME_TRAFFIC, NULL},
    {"TM1622", "ht1622", HT162X_SAME_TRAFFIC, "has only 24 SEG pins in its 44-pin package"},
    {"vk1622", "ht1622", HT162X_SOLD_AS_SAME, NULL},
};

TEST(packages_and_clones_lead_to_their_model)
{
    for (const ht162x_chip_alias *row = documented; row < documented + COUNT_OF(documented);
         row++) {
        const ht162x_chip_alias *alias = ht162x_chip_alias_find(row->name);
        assert_string_equal(ht162x_chip_find(row->name)->name, row->model);
        assert_int_equal(alias->match, row->match);
        assert_string_equal(alias->difference ? alias->difference : "none",
                            row->difference ? row->difference : "none");
    }
    assert_null(ht162x_chip_alias_at(COUNT_OF(documented)));
    assert_null(ht162x_chip_find("tm1628")); /* an LED driver with another protocol */
    assert_null(ht162x_chip_find("tm162"));
}

TEST(each_alias_is_listed_once_and_hides_no_model)
{
    const ht162x_chip_alias *alias;
    for (size_t i = 0; (alias = ht162x_chip_alias_at(i)); i++) {
        assert_ptr_equal(ht162x_chip_alias_find(alias->name), alias);
        assert_string_equal(ht162x_chip_find(alias->name)->name, alias->model);
    }
    for (size_t i = 0; ht162x_chip_at(i); i++)
        assert_null(ht162x_chip_alias_find(ht162x_chip_at(i)->name));
    assert_null(ht162x_chip_alias_find(NULL));
}
