/* The chip runs only when a pin moves or IRQ is due, so other instructions cost nothing extra. */
#include "ht162x_part.h"

#include <string.h>

enum { BUS_PINS = 4 };
static const unsigned bus_pins[BUS_PINS] = {HT162X_CS, HT162X_WR, HT162X_RD, HT162X_DATA};

/* Time */

/* simavr 1.8 sets the cycle count to 0 as the last step of a reset, and 1.6 lets it run on. */
static uint64_t now_ns(ht162x_part *part)
{
    avr_cycle_count_t cycle = part->io.avr->cycle;
    if (cycle < part->reset_cycle) {
        part->lost_cycles += part->reset_cycle;
        part->reset_cycle = 0;
    }
    return (uint64_t)(int64_t)((double)(int64_t)(part->lost_cycles + cycle) * part->ns_per_cycle) +
           part->ahead_ns;
}

static unsigned host_pins(const ht162x_part *part)
{
    return HT162X_IDLE & ~((part->gpio_low & ~part->spi_pins) | part->spi_low);
}

const ht162x_sim *ht162x_part_sim(ht162x_part *part)
{
    if (part->io.avr)
        ht162x_sim_drive(&part->sim, now_ns(part), host_pins(part));
    return &part->sim;
}

bool ht162x_part_allow(ht162x_part *part, const char *id)
{
    return ht162x_sim_allow(&part->sim, id);
}

/* From the chip to the AVR */

/* simavr restores an input to its "external" level on every write to the port. */
static void put_out(struct ht162x_part_output *output, bool level)
{
    avr_ioport_t *ioport = output->ioport;
    output->level = level;
    if (!ioport)
        return;
    uint8_t mask = (uint8_t)(1U << output->bit);
    ioport->external.pull_mask |= mask;
    ioport->external.pull_value =
        (uint8_t)((ioport->external.pull_value & ~mask) | (level ? mask : 0));
    if (!(ioport->io.avr->data[ioport->r_ddr] & mask))
        avr_raise_irq(ioport->io.irq + output->bit, level);
}

static inline void drive(ht162x_part *part, uint64_t time_ns)
{
    unsigned pins = host_pins(part);
    ht162x_sim_drive(&part->sim, time_ns, pins);
    if ((pins & HT162X_RD) && part->data.level)
        return; /* only a low RD can make the chip pull DATA low */
    bool data = !ht162x_sim_drives_data(&part->sim) || ht162x_sim_data(&part->sim);
    if (data != part->data.level)
        put_out(&part->data, data);
}

/* Returns the cycles until IRQ next changes, or 0 for never. */
static avr_cycle_count_t update_irq(ht162x_part *part)
{
    put_out(&part->irq, ht162x_sim_irq_n(&part->sim));
    uint64_t due_ns = ht162x_sim_next_irq_change_ns(&part->sim);
    if (due_ns == UINT64_MAX)
        return 0;
    double wait_ns = (double)due_ns - (double)now_ns(part);
    return wait_ns > 0 ? (avr_cycle_count_t)(wait_ns / part->ns_per_cycle) + 1 : 1;
}

static avr_cycle_count_t on_irq_due(avr_t *avr, avr_cycle_count_t when, void *part)
{
    (void)when;
    ht162x_part_sim(part);
    avr_cycle_count_t cycles = update_irq(part);
    return cycles ? avr->cycle + cycles : 0;
}

static void plan_irq(ht162x_part *part)
{
    if (!part->irq.ioport)
        return;
    avr_cycle_count_t cycles = update_irq(part);
    avr_cycle_timer_cancel(part->io.avr, on_irq_due, part);
    if (cycles)
        avr_cycle_timer_register(part->io.avr, cycles, on_irq_due, part);
}

static void on_chip_event(void *context, const ht162x_event *event)
{
    ht162x_part *part = context;
    if (event->kind == HT162X_EVENT_COMMAND)
        plan_irq(part);
    if (part->on_event)
        part->on_event(part->context, event);
}

/* From the AVR's ports to the chip */

static void port_changed(struct ht162x_part_port *port)
{
    ht162x_part *part = port->part;
    unsigned bits_low = port->ddr & ~(unsigned)port->port;
    unsigned low = (part->gpio_low & ~(unsigned)port->pins[UINT8_MAX]) | port->pins[bits_low];
    if (low == part->gpio_low)
        return;
    part->gpio_low = low;
    drive(part, now_ns(part));
}

/* The time up to now passed with the old direction. */
static void set_data_output(ht162x_part *part, bool output)
{
    ht162x_part_sim(part);
    ht162x_sim_set_data_output(&part->sim, output);
}

/* Watching whole registers keeps together the pins that one instruction moves. */
static void on_port_written(avr_irq_t *irq, uint32_t value, void *param)
{
    struct ht162x_part_port *port = param;
    if (irq->irq == IOPORT_IRQ_REG_PORT) {
        port->port = (uint8_t)value;
    } else {
        port->ddr = (uint8_t)value;
        /* This holds for MOSI too: the SPI leaves that pin's direction to the port. */
        if (port->ioport == port->part->data.ioport)
            set_data_output(port->part, port->pins[port->ddr] & HT162X_DATA);
    }
    port_changed(port);
}

/* From the hardware SPI to the chip. simavr reports whole bytes and moves no pins. */

enum { SPCR_CPHA = 1 << 2, SPCR_CPOL = 1 << 3, SPCR_DORD = 1 << 5 };

static void spi_set(ht162x_part *part, unsigned pin, bool high)
{
    part->spi_low = high ? part->spi_low & ~pin : part->spi_low | pin;
}

static void follow_spi_control(ht162x_part *part)
{
    avr_t *avr = part->io.avr;
    bool master = avr_regbit_get(avr, part->spi->spe) && avr_regbit_get(avr, part->spi->mstr);
    part->spi_pins = master ? HT162X_WR | HT162X_DATA : 0;
    spi_set(part, HT162X_WR, avr->data[part->spi->r_spcr] & SPCR_CPOL);
    part->spi_low &= part->spi_pins;
    drive(part, now_ns(part));
}

static void on_spi_control(avr_irq_t *irq, uint32_t value, void *part)
{
    (void)irq;
    (void)value;
    follow_spi_control(part);
}

/* Plays the byte at the rate that the registers ask for, so that it ends now. */
static void on_spi_byte(avr_irq_t *irq, uint32_t byte, void *param)
{
    static const unsigned half_bit_cycles[] = {2, 8, 32, 64, 1, 4, 16, 32};
    (void)irq;
    ht162x_part *part = param;
    avr_t *avr = part->io.avr;
    unsigned control = avr->data[part->spi->r_spcr];
    unsigned rate = avr_regbit_get_array(avr, part->spi->spr, 3);
    uint64_t half_ns = (uint64_t)(half_bit_cycles[rate] * part->ns_per_cycle);

    uint64_t earliest_end_ns = ht162x_sim_time_ns(&part->sim) + 16 * half_ns;
    if (earliest_end_ns > now_ns(part))
        part->ahead_ns += earliest_end_ns - now_ns(part);
    uint64_t time_ns = now_ns(part) - 16 * half_ns;

    bool idle = control & SPCR_CPOL;
    bool while_shifting = control & SPCR_CPHA ? !idle : idle;
    for (unsigned bit = 0; bit < 8; bit++, time_ns += 2 * half_ns) {
        /* MOSI moves after the edge that shifts it, so that edge still finds the bit before. */
        spi_set(part, HT162X_WR, while_shifting);
        drive(part, time_ns);
        spi_set(part, HT162X_DATA, byte >> (control & SPCR_DORD ? bit : 7 - bit) & 1);
        drive(part, time_ns);
        spi_set(part, HT162X_WR, !while_shifting);
        drive(part, time_ns + half_ns);
    }
    spi_set(part, HT162X_WR, idle);
    drive(part, time_ns);
    plan_irq(part);
}

/* Wiring */

/* simavr's filters remember the old level through a reset, which clears the PIN register. */
static void restore_output(struct ht162x_part_output *output)
{
    if (output->ioport)
        output->ioport->io.irq[output->bit].flags |= IRQ_FLAG_INIT;
    put_out(output, output->level);
}

static avr_cycle_count_t after_reset(avr_t *avr, avr_cycle_count_t when, void *part)
{
    (void)avr;
    (void)when;
    ht162x_part_sim(part);
    plan_irq(part);
    return 0;
}

/* Only after the reset is it known where the count goes on from. A timer for cycle 1 is due after
 * the first instruction either way. */
static void await_end_of_reset(ht162x_part *part)
{
    avr_t *avr = part->io.avr;
    part->reset_cycle = avr->cycle;
    avr->cycle = 0;
    avr_cycle_timer_register(avr, 1, after_reset, part);
    avr->cycle = part->reset_cycle;
}

/* A reset of the AVR releases its pins and cancels its timers. The chip carries on. */
static void on_reset(avr_io_t *io)
{
    ht162x_part *part = (ht162x_part *)io;
    set_data_output(part, false);
    part->gpio_low = part->spi_pins = part->spi_low = 0;
    drive(part, now_ns(part));
    for (struct ht162x_part_port *port = part->ports; port < part->ports + BUS_PINS; port++) {
        if (!port->ioport)
            break;
        port->port = port->ddr = 0;
        port->ioport->io.irq[IOPORT_IRQ_REG_PORT].flags |= IRQ_FLAG_INIT;
        port->ioport->io.irq[IOPORT_IRQ_DIRECTION_ALL].flags |= IRQ_FLAG_INIT;
    }
    restore_output(&part->data);
    restore_output(&part->irq);
    await_end_of_reset(part);
}

static avr_ioport_t *find_port(const avr_t *avr, char name)
{
    for (avr_io_t *io = avr->io_port; io; io = io->next)
        if (strcmp(io->kind, "port") == 0 && ((avr_ioport_t *)io)->name == name)
            return (avr_ioport_t *)io;
    return NULL;
}

static avr_spi_t *find_spi(const avr_t *avr)
{
    for (avr_io_t *io = avr->io_port; io; io = io->next)
        if (strcmp(io->kind, "spi") == 0)
            return (avr_spi_t *)io;
    return NULL;
}

static void watch_pin(ht162x_part *part, unsigned index, ht162x_part_pin pin)
{
    avr_ioport_t *ioport = find_port(part->io.avr, pin.port);
    struct ht162x_part_port *port = part->ports;
    while (port->ioport && port->ioport != ioport)
        port++;
    port->part = part;
    port->ioport = ioport;
    for (unsigned bits = 0; bits <= UINT8_MAX; bits++)
        if (bits >> pin.bit & 1)
            port->pins[bits] |= (uint8_t)bus_pins[index];
    avr_irq_register_notify(ioport->io.irq + IOPORT_IRQ_REG_PORT, on_port_written, port);
    avr_irq_register_notify(ioport->io.irq + IOPORT_IRQ_DIRECTION_ALL, on_port_written, port);
}

static void watch_spi(ht162x_part *part)
{
    avr_irq_t *control = avr_iomem_getirq(part->io.avr, part->spi->r_spcr, NULL, AVR_IOMEM_IRQ_ALL);
    control->flags &= (uint8_t)~IRQ_FLAG_FILTERED;
    avr_irq_register_notify(control, on_spi_control, part);
    avr_irq_register_notify(part->spi->io.irq + SPI_IRQ_OUTPUT, on_spi_byte, part);
}

bool ht162x_part_attach(ht162x_part *part, avr_t *avr, const ht162x_sim_config *config,
                        const ht162x_part_wiring *wiring)
{
    const ht162x_part_pin pins[] = {wiring->cs, wiring->wr, wiring->rd, wiring->data, wiring->irq};
    *part = (ht162x_part){0};
    if (!config)
        return ht162x_sim_init(&part->sim, NULL);
    for (size_t i = 0; i < sizeof pins / sizeof pins[0]; i++)
        if (pins[i].port && (pins[i].bit > 7 || !find_port(avr, pins[i].port)))
            return false;

    *part = (ht162x_part){
        .io = {.kind = "ht162x", .reset = on_reset},
        .on_event = config->on_event,
        .context = config->context,
        .ns_per_cycle = 1e9 / avr->frequency,
        .spi = wiring->spi ? find_spi(avr) : NULL,
        .data = {find_port(avr, wiring->data.port), wiring->data.bit, true},
        .irq = {find_port(avr, wiring->irq.port), wiring->irq.bit, true},
    };
    ht162x_sim_config own = *config;
    own.on_event = on_chip_event;
    own.context = part;
    own.starts_at_power_on = true;
    /* Cycles are rounded to nanoseconds. */
    own.resolution_ns = config->resolution_ns ? config->resolution_ns : 1;
    if ((wiring->spi && !part->spi) || !ht162x_sim_init(&part->sim, &own))
        return false;

    avr_register_io(avr, &part->io);
    for (unsigned i = 0; i < BUS_PINS; i++)
        if (pins[i].port)
            watch_pin(part, i, pins[i]);
    if (part->spi)
        watch_spi(part);
    on_reset(&part->io);
    return true;
}
