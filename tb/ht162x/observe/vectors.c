#include "ht162x/observe/vectors.h"

#include <inttypes.h>

#include "ht162x/script/sender.h"

static void write_levels(FILE *stream, const uint8_t *levels, unsigned count)
{
    putc(' ', stream);
    while (count--)
        putc('0' + levels[count], stream);
}

static void flush(struct vectors *vectors)
{
    if (!vectors->clocks)
        return;
    const ht162x_outputs *out = &vectors->outputs;
    fprintf(vectors->stream, "%" PRIu64 " %02X %d%d%d%d%d%d %u %02X %X %04X", vectors->clocks,
            vectors->pins, out->data_o, out->data_oe, out->irq_n, out->bz, out->bz_n, out->ram_we,
            out->bias, out->ram_addr, out->ram_wdata, out->settings);
    write_levels(vectors->stream, out->com, vectors->chip->coms);
    write_levels(vectors->stream, out->seg, vectors->chip->segs);
    putc('\n', vectors->stream);
    vectors->clocks = 0;
}

static void add(struct vectors *vectors, uint64_t clocks, ht162x_outputs outputs)
{
    if (vectors->next_pins != vectors->pins || !ports_equal(&outputs, &vectors->outputs))
        flush(vectors);
    vectors->clocks += clocks;
    vectors->pins = vectors->next_pins;
    vectors->outputs = outputs;
}

static void record(void *context, const struct lockstep *lockstep)
{
    struct vectors *vectors = context;
    if (lockstep->clock > vectors->clock) {
        add(vectors, lockstep->clock - vectors->clock - 1, vectors->outputs);
        add(vectors, 1, lockstep->model_outputs);
    }
    vectors->clock = lockstep->clock;
    vectors->next_pins = lockstep->pins;
}

void vectors_attach(struct vectors *vectors, FILE *stream, struct lockstep *lockstep)
{
    *vectors = (struct vectors){.stream = stream,
                                .chip = lockstep->chip,
                                .block_ram = lockstep->block_ram,
                                .clocks = 1,
                                .pins = HT162X_IDLE | HT162X_RESET,
                                .outputs = lockstep->model_outputs,
                                .observer = {.notify = record, .context = vectors}};
    lockstep_add_observer(lockstep, &vectors->observer);
}

/* The outputs during the last frame do not depend on what came before, so a fresh model gives them.
 */
struct eraser {
    struct vectors *vectors;
    ht162x_model model;
};

static void add_clock(struct eraser *eraser, unsigned pins)
{
    ht162x_outputs outputs;
    ht162x_model_set_pins(&eraser->model, pins);
    ht162x_model_advance(&eraser->model, 1);
    ht162x_model_outputs(&eraser->model, &outputs);
    eraser->vectors->next_pins = pins;
    add(eraser->vectors, 1, outputs);
}

static void take_in_one_clock(void *context, struct step step)
{
    struct eraser *eraser = context;
    add_clock(eraser, pins_after(eraser->vectors->next_pins, step) & ~(unsigned)HT162X_RESET);
}

static void erase_ram(struct vectors *vectors)
{
    struct eraser eraser = {.vectors = vectors};
    struct sender sender = {vectors->chip, take_in_one_clock, &eraser};
    /* The system clock stays stopped, so any rate will do. */
    ht162x_model_init_block_ram(&eraser.model, vectors->chip, UINT32_MAX, 0);
    add_clock(&eraser, HT162X_IDLE | HT162X_RESET);
    sender_select(sender);
    sender_head(sender, ID_WRITE, 0);
    for (unsigned address = 0; address < vectors->chip->nibbles; address++)
        sender_nibble(sender, 0);
    for (unsigned clock = 0; clock < LATENCY_CLOCKS; clock++)
        add_clock(&eraser, HT162X_IDLE);
}

void vectors_end(struct vectors *vectors)
{
    if (vectors->block_ram)
        erase_ram(vectors);
    flush(vectors);
}
