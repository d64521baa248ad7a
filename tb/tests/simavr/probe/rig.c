/* A board that runs the probe, wired to the model as docs/hardware/probe.md says. It prints the
 * report, and then a line that starts with "! " for each way in which the probe mistreated the
 * chip.
 *
 *     rig ELF CHIP [wires=LIST] [deviant=NAME] [mhz=8|16] [tick=HZ] [vlcd=MILLIVOLTS]
 *                  [glass=PICOFARADS] [switch=OHMS] [ladder=OHMS] [unplug=MILLISECONDS]
 *     rig deviants
 *
 * LIST names the optional wires that are there, and "bus" for CS, WR and DATA. The supply is 5 V
 * at 16 MHz, and 3.3 V at 8 MHz. */
#include <avr_adc.h>
#include <avr_uart.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"
#include "lcd_pins.h"
#include "simavr/elf_file.h"

/* The ATmega328P's registers, and the probe's pins in them. */
enum { PINB = 0x23, DDRB, PORTB, PINC, DDRC, PORTC, PIND, DDRD, PORTD };
enum {
    D_IRQ = 1 << 2,
    D_BZ = 1 << 3,
    D_CS = 1 << 4,
    D_WR = 1 << 5,
    D_DATA = 1 << 6,
    D_RD = 1 << 7
};
enum { B_VDD = 1 << 0, B_BZ_N = 1 << 1 };

enum { LIMIT_SECONDS = 20, LONGEST_WR_US = 125 };

/* The weakest output in the HT1621's datasheet gives 40 uA at 0.3 V. No datasheet gives the bias
 * ladder. Their 15 kilohms that bring VLCD from 5 V to 4 V imply 60 in all, so 15 at its middle. */
enum { SWITCH_OHMS = 7500, LADDER_OHMS = 15000, WIRE_PICOFARADS = 50 };

enum wire { BUS, RD, IRQ, BZ, BZ_N, COM0, COM3, SEG0, VDD, WIRES };
static const char *const wire_names[WIRES] = {"bus",  "rd",   "irq",  "bz", "nbz",
                                              "com0", "com3", "seg0", "vdd"};

struct rig {
    avr_t *avr;
    struct chip chip;
    ht162x_sim sim; /* hears the same bus, for its diagnosis */
    bool wired[WIRES];
    struct lcd_pins lcd;
    unsigned mhz, supply_mv, vlcd_mv;
    uint64_t unplug_us, cycle, due_cycle, wr_fell_cycle;
    ht162x_outputs outputs;
    uint8_t pinb, pind;
    uint32_t noise;
    char line[160];
    size_t length;
    bool ended, contention, dc, long_wr;
};

static void wire_all(struct rig *rig, bool wired)
{
    for (size_t wire = 0; wire < WIRES; wire++)
        rig->wired[wire] = wired;
}

static unsigned host_pins(const struct rig *rig)
{
    const uint8_t *io = rig->avr->data;
    unsigned low = io[DDRD] & ~(unsigned)io[PORTD];
    unsigned pins = HT162X_IDLE;
    if (rig->wired[BUS])
        pins ^= (low & D_CS ? HT162X_CS : 0U) | (low & D_WR ? HT162X_WR : 0U) |
                (low & D_DATA ? HT162X_DATA : 0U);
    if (rig->wired[RD] && (low & D_RD))
        pins ^= HT162X_RD;
    if (rig->wired[VDD] && !(io[DDRB] & io[PORTB] & B_VDD))
        pins |= HT162X_RESET;
    return pins;
}

static uint8_t with_level(uint8_t levels, unsigned pin, bool wired, bool high)
{
    return (uint8_t)(!wired ? levels : high ? levels | pin : levels & ~pin);
}

static void watch_for_harm(struct rig *rig, unsigned before, bool host_drives)
{
    unsigned pins = rig->chip.pins;
    ht162x_settings settings = chip_settings(&rig->chip);
    rig->contention |= host_drives && rig->outputs.data_oe;
    rig->dc |= settings.lcd_on && settings.source != HT162X_RC;
    if (before & ~pins & HT162X_WR)
        rig->wr_fell_cycle = rig->cycle;
    if ((pins & ~before & HT162X_WR) && !(pins & HT162X_CS))
        rig->long_wr |= rig->cycle - rig->wr_fell_cycle > (uint64_t)LONGEST_WR_US * rig->mhz;
}

static void drive_lcd(struct rig *rig)
{
    lcd_pins_drive(&rig->lcd, (double)rig->avr->cycle / rig->chip.clock_hz, &rig->outputs);
}

/* Brings the chip up to the AVR's cycle, and works out what the AVR's inputs read. */
static void update(struct rig *rig)
{
    const uint8_t *io = rig->avr->data;
    chip_advance(&rig->chip, rig->avr->cycle - rig->cycle);
    rig->cycle = rig->avr->cycle;
    if (rig->cycle / rig->mhz >= rig->unplug_us)
        wire_all(rig, false);

    unsigned before = rig->chip.pins, pins = host_pins(rig);
    bool host_drives = rig->wired[BUS] && (io[DDRD] & D_DATA);
    chip_set_pins(&rig->chip, pins);
    ht162x_sim_set_data_output(&rig->sim, host_drives);
    ht162x_sim_drive(&rig->sim, rig->cycle * 1000 / rig->mhz, pins);
    rig->outputs = chip_outputs(&rig->chip);
    if (rig->wired[COM0])
        drive_lcd(rig);
    watch_for_harm(rig, before, host_drives);

    /* An open input is high only with the AVR's own pull-up. */
    rig->pind = with_level(io[PORTD], D_DATA, rig->wired[BUS], rig->outputs.data_o);
    rig->pind = with_level(rig->pind, D_IRQ, rig->wired[IRQ] && !rig->outputs.irq_n, false);
    rig->pind = with_level(rig->pind, D_BZ, rig->wired[BZ], rig->outputs.bz);
    rig->pinb = with_level(io[PORTB], B_BZ_N, rig->wired[BZ_N], rig->outputs.bz_n);
    uint64_t quiet = ht162x_model_quiet_clocks(&rig->chip.model);
    rig->due_cycle = rig->cycle + 1 + (quiet < UINT32_MAX ? quiet : UINT32_MAX);
}

/* A wired pin has a little noise, and an open one reads anything unless it is pulled up. */
static void on_conversion(avr_irq_t *irq, uint32_t value, void *param)
{
    (void)irq;
    (void)value;
    struct rig *rig = param;
    drive_lcd(rig);
    for (unsigned channel = 0; channel < LCD_PINS; channel++) {
        rig->noise = rig->noise * 1664525 + 1013904223;
        uint32_t random = rig->noise >> 16;
        uint32_t mv =
            rig->avr->data[PORTC] >> channel & 1 ? rig->supply_mv : random % rig->supply_mv;
        if (rig->wired[COM0 + channel])
            mv = (uint32_t)(rig->vlcd_mv * rig->lcd.voltage[channel]) + random % 60;
        avr_raise_irq(avr_io_getirq(rig->avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0) + channel,
                      mv < rig->supply_mv ? mv : rig->supply_mv);
    }
}

static void on_serial(avr_irq_t *irq, uint32_t byte, void *param)
{
    (void)irq;
    struct rig *rig = param;
    if (byte == '\n') {
        rig->line[rig->length] = '\0';
        rig->length = 0;
        puts(rig->line);
        rig->ended = strcmp(rig->line, "# End of report.") == 0;
    } else if (byte != '\r' && rig->length < sizeof rig->line - 1) {
        rig->line[rig->length++] = (char)byte;
    }
}

static void run(struct rig *rig)
{
    avr_t *avr = rig->avr;
    uint32_t uart_flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &uart_flags);
    avr->vcc = avr->avcc = avr->aref = rig->supply_mv;
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
                            on_serial, rig);
    avr_irq_t *trigger = avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_OUT_TRIGGER);
    avr_irq_register_notify(trigger, on_conversion, rig);

    uint8_t *io = avr->data;
    uint32_t ports = 0;
    while (!rig->ended && avr->state != cpu_Crashed &&
           avr->cycle < (uint64_t)LIMIT_SECONDS * rig->chip.clock_hz) {
        uint32_t now = (uint32_t)io[DDRB] << 24 | (uint32_t)io[PORTB] << 16 |
                       (uint32_t)io[DDRD] << 8 | io[PORTD];
        if (now != ports || avr->cycle >= rig->due_cycle)
            update(rig);
        ports = now;
        io[PINB] = rig->pinb;
        io[PIND] = rig->pind;
        avr_run(avr);
    }
}

static void complain_if(bool fault, const char *text)
{
    if (fault)
        printf("! %s\n", text);
}

static void report_harm(const struct rig *rig)
{
    /* The experiments do these on purpose. */
    static const char meant[] = " bad-id address-range address-wrap wr-in-read wdt-timeout "
                                "partial-command partial-nibble bias-not-set not-displayed ";
    ht162x_diagnostic list[HT162X_MAX_DIAGNOSTICS];
    size_t count = ht162x_sim_diagnose(&rig->sim, list);
    for (size_t i = 0; i < count; i++) {
        const char *id = list[i].id;
        bool grave_note = !strcmp(id, "unknown-command") || !strcmp(id, "too-soon");
        if (grave_note || (list[i].severity == HT162X_WARNING && !strstr(meant, id)))
            printf("! %s: %s\n", id, list[i].message);
    }
    complain_if(!rig->ended, "the report did not end");
    complain_if(rig->contention, "both ends drove DATA");
    complain_if(rig->dc, "the LCD was on without a clock");
    complain_if(rig->long_wr, "WR was low for more than 125 us");
    complain_if(rig->wired[BUS] && chip_settings(&rig->chip).lcd_on, "the LCD was left on");
}

static bool set_wires(struct rig *rig, char *list)
{
    wire_all(rig, false);
    for (const char *name = strtok(list, ","); name; name = strtok(NULL, ",")) {
        size_t wire = 0;
        while (wire < WIRES && strcmp(name, wire_names[wire]) != 0)
            wire++;
        if (wire == WIRES)
            return false;
        rig->wired[wire] = true;
    }
    return true;
}

static bool set_deviant(struct rig *rig, const char *name)
{
    for (size_t i = 0; (rig->chip.deviant = deviant_at(i)) != NULL; i++)
        if (strcmp(rig->chip.deviant->name, name) == 0)
            return true;
    return false;
}

static bool set_option(struct rig *rig, char *option)
{
    char *value = strchr(option, '=');
    if (!value)
        return false;
    *value++ = '\0';
    uint32_t number = (uint32_t)strtoul(value, NULL, 10);
    if (strcmp(option, "wires") == 0)
        return set_wires(rig, value);
    if (strcmp(option, "deviant") == 0)
        return set_deviant(rig, value);
    if (strcmp(option, "tick") == 0)
        rig->chip.tick_hz = number;
    else if (strcmp(option, "mhz") == 0)
        rig->mhz = number;
    else if (strcmp(option, "glass") == 0)
        rig->lcd.farads = number * 1e-12;
    else if (strcmp(option, "switch") == 0)
        rig->lcd.switch_ohms = number;
    else if (strcmp(option, "ladder") == 0)
        rig->lcd.ladder_ohms = number;
    else if (strcmp(option, "vlcd") == 0)
        rig->vlcd_mv = number;
    else if (strcmp(option, "unplug") == 0)
        rig->unplug_us = number * 1000ULL;
    else
        return false;
    return number > 0;
}

static int refuse(const char *what)
{
    fprintf(stderr, "rig: cannot use %s\n", what);
    return 2;
}

int main(int argc, char **argv)
{
    if (argc == 2 && strcmp(argv[1], "deviants") == 0) {
        for (size_t i = 0; deviant_at(i); i++)
            puts(deviant_at(i)->name);
        return 0;
    }
    const ht162x_chip *type = argc >= 3 ? ht162x_chip_find(argv[2]) : NULL;
    if (!type)
        return refuse("these arguments: give an ELF file and a chip");

    static const struct deviant faithful = {.name = "none"};
    struct rig rig = {
        .chip = {.deviant = &faithful, .tick_hz = 32768, .pins = HT162X_IDLE | HT162X_RESET},
        .lcd = {.farads = WIRE_PICOFARADS * 1e-12,
                .switch_ohms = SWITCH_OHMS,
                .ladder_ohms = LADDER_OHMS},
        .mhz = 16,
        .unplug_us = UINT64_MAX};
    wire_all(&rig, true);
    for (int i = 3; i < argc; i++)
        if (!set_option(&rig, argv[i]))
            return refuse(argv[i]);
    rig.chip.clock_hz = rig.mhz * 1000000;
    rig.supply_mv = rig.mhz > 8 ? 5000 : 3300;
    rig.vlcd_mv = rig.vlcd_mv ? rig.vlcd_mv : rig.supply_mv;

    /* The limits for 3 V are the stricter ones. */
    ht162x_sim_config config = {.chip = type, .vdd = 3, .starts_at_power_on = true};
    uint32_t rc_hz = rig.chip.tick_hz * (type->rc_hz / 32768);
    if (!ht162x_model_init(&rig.chip.model, type, rig.chip.clock_hz, rc_hz) ||
        !ht162x_sim_init(&rig.sim, &config))
        return refuse("that clock rate");
    struct error error;
    rig.avr = avr_from_elf(argv[1], "atmega328p", rig.chip.clock_hz, &error);
    if (!rig.avr)
        return refuse(argv[1]);
    run(&rig);
    report_harm(&rig);
    return 0;
}
