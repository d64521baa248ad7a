/* An Uno that runs the probe, wired to the model as docs/hardware/probe.md says. It prints the
 * report, and then a line that starts with "! " for each way in which the probe mistreated the
 * chip.
 *
 *     rig ELF CHIP [wires=LIST] [deviant=NAME] [tick=HZ] [vlcd=MILLIVOLTS] [unplug=MILLISECONDS]
 *     rig deviants
 *
 * LIST names the optional wires that are there, and "bus" for CS, WR and DATA. */
#include <avr_adc.h>
#include <avr_uart.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "chip.h"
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

enum { SUPPLY_MV = 5000, LIMIT_SECONDS = 10, LONGEST_WR_CLOCKS = 125 * (CLOCK_HZ / 1000000) };

enum wire { BUS, RD, IRQ, BZ, BZ_N, COM0, COM3, SEG0, VDD, WIRES };
static const char *const wire_names[WIRES] = {"bus",  "rd",   "irq",  "bz", "nbz",
                                              "com0", "com3", "seg0", "vdd"};

struct rig {
    avr_t *avr;
    struct chip chip;
    ht162x_sim sim; /* hears the same bus, for its diagnosis */
    bool wired[WIRES];
    unsigned vlcd_mv;
    uint64_t unplug_cycle, cycle, due_cycle, wr_fell_cycle;
    ht162x_outputs outputs;
    uint8_t pinb, pind;
    uint32_t noise;
    char line[128];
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
        rig->long_wr |= rig->cycle - rig->wr_fell_cycle > LONGEST_WR_CLOCKS;
}

/* Brings the chip up to the AVR's cycle, and works out what the AVR's inputs read. */
static void update(struct rig *rig)
{
    const uint8_t *io = rig->avr->data;
    chip_advance(&rig->chip, rig->avr->cycle - rig->cycle);
    rig->cycle = rig->avr->cycle;
    if (rig->cycle >= rig->unplug_cycle)
        wire_all(rig, false);

    unsigned before = rig->chip.pins, pins = host_pins(rig);
    bool host_drives = rig->wired[BUS] && (io[DDRD] & D_DATA);
    chip_set_pins(&rig->chip, pins);
    ht162x_sim_set_data_output(&rig->sim, host_drives);
    ht162x_sim_drive(&rig->sim, rig->cycle * 1000 / (CLOCK_HZ / 1000000), pins);
    rig->outputs = chip_outputs(&rig->chip);
    watch_for_harm(rig, before, host_drives);

    /* An open input is high only with the AVR's own pull-up. */
    rig->pind = with_level(io[PORTD], D_DATA, rig->wired[BUS], rig->outputs.data_o);
    rig->pind = with_level(rig->pind, D_IRQ, rig->wired[IRQ] && !rig->outputs.irq_n, false);
    rig->pind = with_level(rig->pind, D_BZ, rig->wired[BZ], rig->outputs.bz);
    rig->pinb = with_level(io[PORTB], B_BZ_N, rig->wired[BZ_N], rig->outputs.bz_n);
    uint64_t quiet = ht162x_model_quiet_clocks(&rig->chip.model);
    rig->due_cycle = rig->cycle + 1 + (quiet < CLOCK_HZ ? quiet : CLOCK_HZ);
}

/* A wired pin has a little noise, and an open one reads anything unless it is pulled up. */
static void on_conversion(avr_irq_t *irq, uint32_t value, void *param)
{
    (void)irq;
    (void)value;
    struct rig *rig = param;
    const uint8_t levels[] = {rig->outputs.com[0], rig->outputs.com[3], rig->outputs.seg[0]};
    for (unsigned channel = 0; channel < sizeof levels; channel++) {
        rig->noise = rig->noise * 1664525 + 1013904223;
        uint32_t random = rig->noise >> 16;
        uint32_t mv = rig->avr->data[PORTC] >> channel & 1 ? SUPPLY_MV : random % SUPPLY_MV;
        if (rig->wired[COM0 + channel])
            mv = rig->vlcd_mv * levels[channel] / rig->outputs.bias + random % 60;
        avr_raise_irq(avr_io_getirq(rig->avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC0) + channel,
                      mv < SUPPLY_MV ? mv : SUPPLY_MV);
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
    avr->vcc = avr->avcc = avr->aref = SUPPLY_MV;
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), UART_IRQ_OUTPUT),
                            on_serial, rig);
    avr_irq_t *trigger = avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_OUT_TRIGGER);
    avr_irq_register_notify(trigger, on_conversion, rig);

    uint8_t *io = avr->data;
    uint32_t ports = 0;
    while (!rig->ended && avr->state != cpu_Crashed &&
           avr->cycle < (uint64_t)LIMIT_SECONDS * CLOCK_HZ) {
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

static bool set_option(struct rig *rig, const ht162x_chip *type, char *option)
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
        rig->chip.rc_hz = number * (type->rc_hz / 32768);
    else if (strcmp(option, "vlcd") == 0)
        rig->vlcd_mv = number;
    else if (strcmp(option, "unplug") == 0)
        rig->unplug_cycle = (uint64_t)number * (CLOCK_HZ / 1000);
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
    struct rig rig = {.chip = {.deviant = &faithful, .pins = HT162X_IDLE | HT162X_RESET},
                      .vlcd_mv = SUPPLY_MV,
                      .unplug_cycle = UINT64_MAX};
    wire_all(&rig, true);
    for (int i = 3; i < argc; i++)
        if (!set_option(&rig, type, argv[i]))
            return refuse(argv[i]);

    /* The limits for 3 V are the stricter ones. */
    ht162x_sim_config config = {.chip = type, .vdd = 3, .starts_at_power_on = true};
    if (!ht162x_model_init(&rig.chip.model, type, CLOCK_HZ, rig.chip.rc_hz) ||
        !ht162x_sim_init(&rig.sim, &config))
        return refuse("that clock rate");
    struct error error;
    rig.avr = avr_from_elf(argv[1], "atmega328p", CLOCK_HZ, &error);
    if (!rig.avr)
        return refuse(argv[1]);
    run(&rig);
    report_harm(&rig);
    return 0;
}
