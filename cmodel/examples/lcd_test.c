/* The unit test of lcd.c. Build it with:
 *
 *     cc lcd_test.c lcd.c $(pkg-config --cflags --libs ht162x)
 *
 * Given a file name, it also saves the waveform there.
 */
#undef NDEBUG
#include <assert.h>
#include <ht162x.h>
#include <stdio.h>
#include <string.h>

#include "lcd.h"

static ht162x_sim sim;
static const unsigned wiring[] = {HT162X_CS, HT162X_WR, HT162X_RD, HT162X_DATA};

/* clang-format off */
void board_set_pin(enum lcd_pin pin, bool high) { ht162x_sim_set_pin(&sim, wiring[pin], high); }
bool board_read_data(void) { return ht162x_sim_read_pin(&sim, HT162X_DATA); }
void board_delay_us(uint8_t us) { ht162x_sim_delay_ns(&sim, 1000ULL * us); }
static void put(void *file, const char *text) { fputs(text, file); }
/* clang-format on */

static void print_diagnosis(void)
{
    ht162x_diagnostic found[HT162X_MAX_DIAGNOSTICS];
    for (size_t i = 0, count = ht162x_sim_diagnose(&sim, found); i < count; i++)
        fprintf(stderr, "%s: %s\n", found[i].id, found[i].message);
}

int main(int argc, char **argv)
{
    uint8_t read[4];
    char text[HT162X_TEXT_SIZE];
    ht162x_sim_config config = {.chip = ht162x_chip_find("ht1621"), .vdd = 3, .pin_call_ns = 100};
    if (!ht162x_sim_init(&sim, &config)) {
        print_diagnosis();
        return 1;
    }
    const ht162x_panel *panel = ht162x_panel_find("pdc6x1");
    assert(panel != NULL);

    ht162x_vcd vcd;
    FILE *wave = argc > 1 ? fopen(argv[1], "w") : NULL;
    if (wave) {
        ht162x_vcd_start(&vcd, &sim, put, wave);
    } else if (argc > 1) {
        perror(argv[1]);
        return 1;
    }

    lcd_init();
    lcd_show(125);
    lcd_point(1);
    lcd_read(0, read, sizeof read);

    if (wave) {
        ht162x_vcd_finish(&vcd);
        if (ferror(wave) || fclose(wave) != 0) {
            perror(argv[1]);
            return 1;
        }
    }
    if (ht162x_sim_warnings(&sim) > 0)
        print_diagnosis();

    ht162x_pixels pixels = ht162x_sim_pixels(&sim);
    assert(strcmp(ht162x_panel_text(panel, &pixels, text), "   12.5") == 0);
    assert(ht162x_sim_ram(&sim)[0] == 0xB); /* strokes a and c of the 5, and the point */
    assert(memcmp(read, ht162x_sim_ram(&sim), sizeof read) == 0);
    assert(ht162x_sim_warnings(&sim) == 0);
}
