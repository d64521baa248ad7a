#include <stdio.h>
#include <string.h>

#include "ht162x/script/sender.h"
#include "tests/unit.h"

static unsigned pins;
static char trace[1024];

/* Notes the pins that are high after each step, and its length unless that is one half bit. */
static void note(void *context, struct step step)
{
    (void)context;
    pins = pins_after(pins, step);
    size_t used = strlen(trace);
    snprintf(trace + used, sizeof trace - used, step.half_bits == 1 ? "%s%s%s%s " : "%s%s%s%s*%u ",
             pins & HT162X_CS ? "C" : "", pins & HT162X_WR ? "W" : "", pins & HT162X_RD ? "R" : "",
             pins & HT162X_DATA ? "D" : "", step.half_bits);
}

static struct sender start(const char *chip, unsigned first_pins)
{
    pins = first_pins;
    trace[0] = '\0';
    return (struct sender){ht162x_chip_find(chip), note, NULL};
}

static void assert_wrote(const char *bits)
{
    char wanted[sizeof trace] = "";
    for (size_t used = 0; *bits; bits++)
        used += (size_t)snprintf(wanted + used, sizeof wanted - used, "%s",
                                 *bits == '1' ? "RD WRD " : "R WR ");
    assert_string_equal(trace, wanted);
}

TEST(selecting_starts_from_an_idle_bus)
{
    sender_select(start("ht1621", 0));
    assert_string_equal(trace, "CWRD WRD ");
    sender_deselect(start("ht1621", 0));
    assert_string_equal(trace, "CWRD ");
}

TEST(the_highest_bit_goes_first_except_in_a_nibble)
{
    const unsigned selected = HT162X_WR | HT162X_RD;
    sender_bits(start("ht1621", selected), 0x3A, 5);
    assert_wrote("11010");
    sender_nibble(start("ht1621", selected), 0x1D);
    assert_wrote("1011");
    sender_command(start("ht1621", selected), 0xA3);
    assert_wrote("101000110");
    sender_head(start("ht1621", selected), ID_COMMAND, 3);
    assert_wrote("100");
    sender_head(start("ht1621", selected), ID_WRITE, 3);
    assert_wrote("101000011");
    sender_head(start("ht1626", selected), ID_READ, 0x83);
    assert_wrote("11010000011");
}

TEST(each_sign_of_a_text_has_its_steps)
{
    sender_text(start("ht1621", HT162X_IDLE), "[0 1 L H.]");
    assert_string_equal(trace, "WRD R WR RD WRD W WR WD WRD WRD*100 CWRD ");
}
