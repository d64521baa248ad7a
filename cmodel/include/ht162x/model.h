/* The twin of the Verilog modules: the same ports, exact to the clock. "Timing at the ports" in
 * docs/reference/behaviour.md gives the rules. A pin change shows on the third edge.
 *
 *     ht162x_model model;
 *     ht162x_outputs outputs;
 *     if (!ht162x_model_init(&model, ht162x_chip_find("ht1621"), 12000000, 0))
 *         ...fail...
 *     ht162x_model_set_pins(&model, HT162X_IDLE & ~HT162X_CS);
 *     ht162x_model_advance(&model, 24);
 *     ht162x_model_outputs(&model, &outputs);
 *
 * To see every change of the outputs without visiting every clock, advance by one more than
 * ht162x_model_quiet_clocks each time.
 */
#ifndef HT162X_MODEL_H
#define HT162X_MODEL_H

#include "chip.h"
#include "private.h"

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* The output ports. Entries beyond the chip's own COMs and SEGs are 0. */
typedef struct ht162x_outputs {
    bool data_o; /* 1 unless data_oe */
    bool data_oe;
    bool irq_n;
    bool bz;
    bool bz_n;
    uint8_t bias; /* b: a COM or SEG at level L is at VLCD * L / b */
    uint8_t com[HT162X_MAX_COMS];
    uint8_t seg[HT162X_MAX_SEGS];
    bool ram_we;       /* the next edge stores a nibble */
    uint8_t ram_addr;  /* 0 unless ram_we */
    uint8_t ram_wdata; /* 0 unless ram_we */
    uint16_t settings; /* see ht162x_settings_unpack */
} ht162x_outputs;

/* Plain data: copy it to take a snapshot. Members other than `chip` are private. */
typedef struct ht162x_model {
    const ht162x_chip *chip;
    uint8_t pins;
    uint8_t samples[2]; /* on their way to the core, oldest first */
    bool just_reset;
    struct ht162x_core core;
    struct ht162x_display display; /* only with block RAM */
} ht162x_model;

/* Leaves the model just reset, with the pins at HT162X_IDLE. An rc_hz of 0 means the nominal rate.
 * False without a chip, or if clk_hz is under four times the oscillator. The model is then safe to
 * use, but its `chip` is NULL and its outputs stay idle. */
bool ht162x_model_init(ht162x_model *model, const ht162x_chip *chip, uint32_t clk_hz,
                       uint32_t rc_hz);
/* The same for a module with BLOCK_RAM = 1. RAM starts at zero, but HT162X_RESET keeps it. COM and
 * SEG follow the scan one clock late, and SEG shows a write after five or six clocks. "With block
 * RAM" in docs/reference/behaviour.md gives the rules. */
bool ht162x_model_init_block_ram(ht162x_model *model, const ht162x_chip *chip, uint32_t clk_hz,
                                 uint32_t rc_hz);
/* The levels that following clock edges sample. HT162X_RESET is the `rst` port. */
void ht162x_model_set_pins(ht162x_model *model, unsigned pins);
/* Runs `clocks` rising edges, exactly as that many single steps would, at a cost that does not
 * depend on their number. */
void ht162x_model_advance(ht162x_model *model, uint64_t clocks);
/* How many more edges are certain to leave every output as it is, if the pins stay as they are.
 * UINT64_MAX when nothing will ever change. */
uint64_t ht162x_model_quiet_clocks(const ht162x_model *model);

void ht162x_model_outputs(const ht162x_model *model, ht162x_outputs *outputs);
/* chip->nibbles bytes, one nibble each, D0 in bit 0. */
const uint8_t *ht162x_model_ram(const ht162x_model *model);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif
#endif
