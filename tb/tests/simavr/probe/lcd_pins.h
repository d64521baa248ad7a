/* The voltages on the LCD pins that the probe watches, while they charge a glass. */
#ifndef TB_TESTS_SIMAVR_PROBE_LCD_PINS_H
#define TB_TESTS_SIMAVR_PROBE_LCD_PINS_H

#include <ht162x.h>

enum lcd_pin { LCD_COM0, LCD_COM3, LCD_SEG0, LCD_PINS };

struct lcd_pins {
    double farads; /* on each pin */
    /* What each pin has in series at any level, and besides that at a level between 0 and VLCD. */
    double switch_ohms, ladder_ohms;
    double seconds;
    ht162x_outputs outputs;
    double voltage[LCD_PINS]; /* as a part of VLCD */
};

/* Lets the pins settle until that time, and then gives them new levels to settle to. */
void lcd_pins_drive(struct lcd_pins *pins, double seconds, const ht162x_outputs *outputs);

#endif
