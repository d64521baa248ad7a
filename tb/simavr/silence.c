#include "simavr/silence.h"

#include "analyser/base/units.h"

/* A command has 12 bits. Setting a pin up can make one pulse. */
enum { CLOCK_EDGES = 2 * 12 - 1, PULSE_EDGES = 2 };

/* Every line has a pull-up, so a driver may also raise one by making it an input. */
static void on_port_written(avr_irq_t *irq, uint32_t value, void *param)
{
    struct port_activity *port = param;
    *(irq->irq == IOPORT_IRQ_REG_PORT ? &port->port : &port->ddr) = (uint8_t)value;
    uint8_t low = port->ddr & (uint8_t)~port->port;
    for (unsigned bit = 0, moved = port->driven_low ^ low; moved; bit++, moved >>= 1)
        port->edges[bit] += moved & 1;
    port->driven_low = low;
}

static void on_spi_byte(avr_irq_t *irq, uint32_t byte, void *param)
{
    (void)irq;
    (void)byte;
    ((struct silence *)param)->sent_spi = true;
}

void silence_attach(struct silence *silence, avr_t *avr)
{
    *silence = (struct silence){0};
    for (unsigned port = 0; port < SILENCE_PORTS; port++) {
        avr_irq_t *irqs = avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ('A' + port), 0);
        if (!irqs)
            continue;
        struct port_activity *activity = &silence->ports[port];
        avr_irq_register_notify(irqs + IOPORT_IRQ_REG_PORT, on_port_written, activity);
        avr_irq_register_notify(irqs + IOPORT_IRQ_DIRECTION_ALL, on_port_written, activity);
    }
    avr_irq_t *spi = avr_io_getirq(avr, AVR_IOCTL_SPI_GETIRQ(0), SPI_IRQ_OUTPUT);
    if (spi)
        avr_irq_register_notify(spi, on_spi_byte, silence);
}

static uint64_t edges_on(const struct silence *silence, ht162x_part_pin pin)
{
    return silence->ports[pin.port - 'A'].edges[pin.bit];
}

bool silence_wr_was_clocked(const struct silence *silence, const ht162x_part_wiring *wiring)
{
    return (wiring->spi && silence->sent_spi) || edges_on(silence, wiring->wr) >= CLOCK_EDGES;
}

/* Lists the pins that pulsed. True if they could be a bus, unlike a lone LED or buzzer. */
static bool list_busy_pins(const struct silence *silence, struct error *list)
{
    unsigned signals = 0;
    bool has_clock = false;
    *list->text = '\0';
    for (unsigned i = 0; i < SILENCE_PORTS * 8; i++) {
        ht162x_part_pin pin = {(char)('A' + i / 8), i % 8};
        uint64_t edges = edges_on(silence, pin);
        has_clock |= edges >= CLOCK_EDGES;
        signals += edges > PULSE_EDGES;
        if (edges >= PULSE_EDGES)
            error_set(list, "%s%s P%c%u", list->text, *list->text ? "," : "", pin.port, pin.bit);
    }
    return has_clock && signals >= 2;
}

void silence_explain(const struct silence *silence, const ht162x_part_wiring *wiring,
                     uint64_t run_ns, struct error *advice)
{
    struct error busy;
    bool bus_moved = list_busy_pins(silence, &busy);
    bool cs_is_low = silence->ports[wiring->cs.port - 'A'].driven_low >> wiring->cs.bit & 1;
    if (silence->sent_spi && !wiring->spi)
        error_set(advice, "the firmware uses the hardware SPI, so give --spi, or a longer --time "
                          "if that traffic is for another device");
    else if (silence_wr_was_clocked(silence, wiring) && cs_is_low)
        error_set(advice, "CS was still low at the end, so give a longer --time, or see that the "
                          "driver raises the pin of --cs after each frame");
    else if (bus_moved && wiring->spi && !silence->sent_spi)
        error_set(advice, "the firmware sent nothing through the hardware SPI, so leave out --spi");
    else if (bus_moved)
        error_set(advice,
                  "check the pins: you gave P%c%u for CS, P%c%u for WR and P%c%u for DATA, and the "
                  "firmware moved%s. If those serve another device, give a longer --time",
                  wiring->cs.port, wiring->cs.bit, wiring->wr.port, wiring->wr.bit,
                  wiring->data.port, wiring->data.bit, busy.text);
    else if (silence->sent_spi)
        error_set(advice, "CS did not select the chip for the SPI's bytes, so check --cs, or give "
                          "a longer --time if they are for another device");
    else
        error_set(advice,
                  "the firmware had sent nothing after %s, so if it starts with a delay, give a "
                  "longer --time. It may also be waiting for something that is not simulated",
                  format_duration(run_ns).text);
}
