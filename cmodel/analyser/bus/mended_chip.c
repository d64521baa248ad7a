#include "analyser/bus/mended_chip.h"

enum { MOST_PIECES_OF_A_FRAME = 4 };

void mended_chip_start(struct mended_chip *chip, const ht162x_sim_config *config)
{
    ht162x_sim_init(&chip->sim, config);
    spikes_start(&chip->spikes, config->chip);
    chip->pins = HT162X_IDLE;
    chip->stretch = (struct stretch){.pins_before = chip->pins, .changes = chip->changes};
}

static void catch_up(struct mended_chip *chip, const struct pin_change *end)
{
    if (chip->original && !chip->spikes.count) {
        ht162x_sim_config own = chip->sim.config; /* with no callbacks */
        chip->sim = *chip->original;
        chip->sim.config = own;
        return;
    }
    for (const struct pin_change *change = chip->changes; change < end; change++)
        ht162x_sim_drive(&chip->sim, change->time_ns, change->pins);
}

static void end_stretch(struct mended_chip *chip)
{
    spikes_mend(&chip->spikes, &chip->stretch);
    struct pin_change *next = chip->stretch.changes + chip->stretch.count;
    if (chip->spikes.count || next - chip->changes > MAX_STRETCH_CHANGES) {
        catch_up(chip, next);
        next = chip->changes;
    }
    chip->stretch = (struct stretch){chip->pins, chip->cs_rose_ns, next, 0};
    chip->wr_edges = chip->frames = 0;
}

/* Whether CS was high so briefly, for this host, that the frame may be going on. */
static bool may_be_spike(const struct mended_chip *chip, uint64_t high_ns)
{
    return chip->wr_edges && chip->frames < MOST_PIECES_OF_A_FRAME &&
           high_ns <= chip->spikes.host_gap_ns / 2 &&
           high_ns <= (chip->cs_rose_ns - chip->stretch.changes->time_ns) / chip->wr_edges / 2;
}

void mended_chip_take(struct mended_chip *chip, struct pin_change change)
{
    unsigned changed = change.pins ^ chip->pins;
    bool cs_fell = changed & chip->pins & HT162X_CS;
    if (chip->stretch.count == MAX_STRETCH_CHANGES ||
        (cs_fell && !may_be_spike(chip, change.time_ns - chip->cs_rose_ns)))
        end_stretch(chip);
    if (changed & change.pins & HT162X_CS)
        chip->cs_rose_ns = change.time_ns;
    chip->frames += cs_fell;
    chip->wr_edges += changed & HT162X_WR && !(change.pins & HT162X_CS);
    chip->pins = change.pins;
    chip->stretch.changes[chip->stretch.count++] = change;
}

void mended_chip_end(struct mended_chip *chip, uint64_t end_ns)
{
    mended_chip_take(chip, (struct pin_change){end_ns, chip->pins});
    end_stretch(chip);
}
