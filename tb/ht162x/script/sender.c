#include "ht162x/script/sender.h"

static void step(struct sender sender, unsigned low, unsigned high)
{
    sender.take(sender.context, (struct step){low, high, 1});
}

static void pulse(struct sender sender, unsigned clock, bool level)
{
    unsigned data = level ? HT162X_DATA : 0;
    step(sender, clock | HT162X_DATA, data);
    step(sender, 0, clock | data);
}

void sender_select(struct sender sender)
{
    sender_deselect(sender);
    step(sender, HT162X_CS, 0);
}

void sender_deselect(struct sender sender)
{
    step(sender, 0, HT162X_IDLE);
}

void sender_bits(struct sender sender, unsigned value, unsigned count)
{
    while (count--)
        pulse(sender, HT162X_WR, value >> count & 1);
}

void sender_head(struct sender sender, unsigned id, unsigned address)
{
    sender_bits(sender, id, ID_BITS);
    if (id != ID_COMMAND)
        sender_bits(sender, address, sender.chip->address_bits);
}

void sender_command(struct sender sender, unsigned code)
{
    sender_bits(sender, code << 1, COMMAND_BITS);
}

void sender_nibble(struct sender sender, unsigned nibble)
{
    for (unsigned bit = 0; bit < NIBBLE_BITS; bit++)
        sender_bits(sender, nibble >> bit, 1);
}

void sender_text(struct sender sender, const char *text)
{
    enum { PAUSE_HALF_BITS = 100 };
    for (; *text; text++) {
        if (*text == '[' || *text == ']')
            step(sender, HT162X_CS, *text == ']' ? HT162X_CS : 0);
        else if (*text == '0' || *text == '1')
            pulse(sender, HT162X_WR, *text == '1');
        else if (*text == 'L' || *text == 'H')
            pulse(sender, HT162X_RD, *text == 'H');
        else if (*text == '.')
            sender.take(sender.context, (struct step){.half_bits = PAUSE_HALF_BITS});
    }
}
