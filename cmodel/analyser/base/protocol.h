/* The numbers of the serial bus. The tests keep a copy of their own, tests/datasheet/sheet.h. */
#ifndef ANALYSER_BASE_PROTOCOL_H
#define ANALYSER_BASE_PROTOCOL_H

enum { ID_BITS = 3, COMMAND_BITS = 9, NIBBLE_BITS = 4 };
enum { ID_COMMAND = 4, ID_WRITE = 5, ID_READ = 6 };

/* The commands that the harness itself sends. ht162x_command_name knows them all. */
enum {
    CODE_SYS_EN = 0x01,
    CODE_LCD_ON = 0x03,
    CODE_TIMER_EN = 0x06,
    CODE_WDT_EN = 0x07,
    CODE_CLR_WDT = 0x0F,
    CODE_XTAL = 0x14,
    CODE_EXT = 0x1C,
    CODE_BIAS_THIRD_4_COM = 0x29,
    CODE_IRQ_EN = 0x88,
    CODE_F1 = 0xA0,
    CODE_F128 = 0xA7,
};

/* From setting a pin until the outputs show it (rule P2). */
enum { LATENCY_CLOCKS = 3 };

#endif
