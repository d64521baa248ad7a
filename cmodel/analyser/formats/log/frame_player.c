#include "analyser/formats/log/frame_player.h"

#include "analyser/base/protocol.h"

enum { CS, WR, DATA, CHANNELS };
enum { STEP_NS = 1000 };

void frame_append(struct frame *frame, unsigned value, unsigned bits)
{
    for (; bits--; frame->bits++) {
        if (frame->bits / 8 >= MAX_FRAME_BYTES)
            continue;
        uint8_t *byte = &frame->bytes[frame->bits / 8];
        *byte =
            (uint8_t)((frame->bits % 8 ? *byte : 0) | (value >> bits & 1) << (7 - frame->bits % 8));
    }
}

unsigned frame_field(const struct frame *frame, size_t first, size_t count)
{
    unsigned value = 0;
    for (size_t bit = first; bit < first + count; bit++)
        value = value << 1 | (frame->bytes[bit / 8] >> (7 - bit % 8) & 1);
    return value;
}

bool frame_is_command_or_write(const struct frame *frame)
{
    return frame->bits >= ID_BITS && frame_field(frame, 0, ID_BITS) >> 1 == ID_COMMAND >> 1;
}

bool frame_player_open(struct source *source, struct error *error)
{
    source->times_assumed = source->holds_frames = source->lacks_start_up = true;
    return source_add_channel(source, "CS", CS, error) &&
           source_add_channel(source, "WR", WR, error) &&
           source_add_channel(source, "DATA", DATA, error);
}

static size_t command_bits(const struct frame_player *player, struct source *source)
{
    size_t end = ID_BITS, bits = player->frame->bits;
    for (; end + COMMAND_BITS <= bits; end += COMMAND_BITS)
        if (frame_field(player->frame, end, COMMAND_BITS - 1) == CODE_SYS_EN && !player->any_write)
            source->lacks_start_up = false;
    return end > ID_BITS && bits - end < 8 ? end : bits;
}

/* The padding can be long enough to hold a nibble. Zeros there are left out where writing them
 * would run past the RAM, or wipe what the host has clearly put there. */
static size_t write_bits(struct frame_player *player, struct source *source)
{
    const struct frame *frame = player->frame;
    const ht162x_chip *chip = source->chip;
    size_t first = ID_BITS + chip->address_bits, end = first;
    size_t address = frame_field(frame, ID_BITS, chip->address_bits);
    player->any_write = true;
    for (; end + NIBBLE_BITS <= frame->bits; end += NIBBLE_BITS, address++) {
        bool *surely_set = &player->surely_set[address % chip->nibbles];
        bool may_be_padding = frame->is_padded && end > first && frame->bits - end < 8;
        if (may_be_padding && !frame_field(frame, end, frame->bits - end) &&
            (*surely_set || address == chip->nibbles)) {
            source_remark(source, "padding-assumed",
                          "The zeros that end line %lu, and perhaps earlier lines, were taken as "
                          "padding. If the host really sent them, they wrote 0 to address %zu.",
                          input_line_number(source->input), address % chip->nibbles);
            break;
        }
        *surely_set = !may_be_padding && frame_field(frame, end, NIBBLE_BITS);
    }
    return end;
}

static size_t bits_without_padding(struct frame_player *player, struct source *source)
{
    size_t bits = player->frame->bits;
    size_t head_bits = ID_BITS + source->chip->address_bits;
    unsigned id = bits < ID_BITS ? 0 : frame_field(player->frame, 0, ID_BITS);
    if (id == ID_COMMAND)
        return command_bits(player, source);
    if (id == ID_WRITE && bits >= head_bits)
        return write_bits(player, source);
    return id == ID_READ && bits >= head_bits && bits - head_bits < 8 ? head_bits : bits;
}

bool frame_player_start(struct frame_player *player, struct source *source,
                        const struct frame *frame, int64_t due_ns, struct error *error)
{
    if (frame->bits > 8 * (size_t)MAX_FRAME_BYTES)
        return INPUT_FAIL(source->input, error, "the frame is longer than the limit of %d bytes",
                          MAX_FRAME_BYTES);
    if (due_ns > MAX_TIME_NS)
        return INPUT_FAIL(source->input, error, "the time of this line is out of range");
    player->frame = frame;
    player->time_ns = due_ns > player->time_ns ? due_ns : player->time_ns;
    size_t unpadded = bits_without_padding(player, source);
    player->step = 0;
    player->steps = 2 * (frame->is_padded ? unpadded : frame->bits) + 2;
    return true;
}

void frame_player_skip_line(struct frame_player *player, struct source *source, const char *advice)
{
    if (!player->skipped++)
        player->first_skipped = input_line_number(source->input);
    source_remark(source, "lines-skipped",
                  "Lines that are not like the frames were left out: %lu in all, starting with "
                  "line %lu.%s",
                  player->skipped, player->first_skipped, advice);
}

/* CS falls, WR goes low and high for each bit, and CS rises. */
static unsigned channels_at(const struct frame_player *player, size_t step)
{
    if (step == 0)
        return 1U << WR | 1U << DATA;
    if (step == player->steps - 1)
        return (1U << CHANNELS) - 1;
    return (step % 2 ? 0 : 1U << WR) | frame_field(player->frame, (step - 1) / 2, 1) << DATA;
}

enum read_result frame_player_next(struct frame_player *player, struct source *source,
                                   enum read_result (*read_frame)(struct source *, struct error *),
                                   int64_t *time_ns, uint64_t *levels, struct error *error)
{
    unsigned channels = (1U << CHANNELS) - 1;
    if (source->started) {
        enum read_result result =
            player->step < player->steps ? READ_OK : read_frame(source, error);
        if (result != READ_OK)
            return result;
        channels = channels_at(player, player->step++);
    }
    *time_ns = player->time_ns;
    player->time_ns += STEP_NS;
    *levels = 0;
    for (uint64_t left = source->watched; left;) {
        unsigned probe = take_probe(&left);
        *levels |= (uint64_t)(channels >> source->probes[probe].channel->signal & 1) << probe;
    }
    return READ_OK;
}
