/* An HT162x as a simavr part. With ht162x_part.c, it needs only libsimavr and libht162x.
 *
 *     static ht162x_part lcd;
 *     ht162x_sim_config config = {.chip = ht162x_chip_find("ht1621")};
 *     ht162x_part_wiring wiring = {.cs = {'B', 2}, .wr = {'B', 5}, .data = {'B', 3}};
 *     if (!ht162x_part_attach(&lcd, avr, &config, &wiring))
 *         ...fail...
 *     ...avr_run(avr)...
 *     assert(ht162x_sim_warnings(ht162x_part_sim(&lcd)) == 0);
 *
 * Every line has a pull-up, so a pin that the AVR does not drive is high. The chip is powered on
 * at cycle 0. It keeps its state and its time through a reset of the AVR, whether or not that sets
 * avr->cycle to 0.
 */
#ifndef HT162X_PART_H
#define HT162X_PART_H

#include <avr_ioport.h>
#include <avr_spi.h>
#include <ht162x.h>

#ifdef __cplusplus
extern "C" {
#endif

/* PB3 is {'B', 3}. A port of 0 is no connection. */
typedef struct ht162x_part_pin {
    char port;
    uint8_t bit;
} ht162x_part_pin;

typedef struct ht162x_part_wiring {
    ht162x_part_pin cs, wr, rd, data, irq;
    bool spi; /* wr and data are the SCK and MOSI of the hardware SPI */
} ht162x_part_wiring;

/* All members are private. */
typedef struct ht162x_part {
    avr_io_t io; /* first, as simavr passes it back on a reset */
    ht162x_sim sim;
    void (*on_event)(void *context, const ht162x_event *event);
    void *context;
    double ns_per_cycle;
    uint64_t ahead_ns; /* what slow SPI bytes took beyond the time that simavr gave them */
    avr_cycle_count_t reset_cycle; /* avr->cycle at the latest reset, until it is seen to go back */
    avr_cycle_count_t lost_cycles; /* what resets have taken off avr->cycle */

    struct ht162x_part_port {
        struct ht162x_part *part;
        avr_ioport_t *ioport;
        uint8_t port, ddr;
        uint8_t pins[256]; /* the chip's pins on each set of the port's bits */
    } ports[4];
    unsigned gpio_low; /* the chip's pins that the ports pull low */

    avr_spi_t *spi;
    unsigned spi_pins, spi_low; /* those that the SPI has taken over, and pulls low */

    struct ht162x_part_output {
        avr_ioport_t *ioport;
        uint8_t bit;
        bool level;
    } data, irq;
} ht162x_part;

/* Call it after avr_init and once avr->frequency is final. The part must stay where it is until
 * after avr_terminate. False if the config is not valid or the AVR lacks a pin or the SPI. The
 * part's sim is then one that failed to start. */
bool ht162x_part_attach(ht162x_part *part, avr_t *avr, const ht162x_sim_config *config,
                        const ht162x_part_wiring *wiring);
/* The chip, brought up to the AVR's present cycle. */
const ht162x_sim *ht162x_part_sim(ht162x_part *part);
/* As ht162x_sim_allow. Call it after ht162x_part_attach. */
bool ht162x_part_allow(ht162x_part *part, const char *id);

#ifdef __cplusplus
}
#endif
#endif
