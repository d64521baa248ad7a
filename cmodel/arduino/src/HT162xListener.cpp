#include "HT162xLCD.h"

HT162xListener::HT162xListener(const htlcd_panel &panel) : lastText{}
{
    htlcd_listen(&listener, &panel);
}

bool HT162xListener::begin(uint8_t cs, uint8_t wr, uint8_t data)
{
    return HT162xReceiver::begin(cs, wr, data, false);
}

bool HT162xListener::update()
{
    // A pause counts from after the last frame up to before the look that found no more.
    for (;;) {
        const uint32_t before = millis();
        const bool hasHeard = HT162xReceiver::pass(listener);
        const bool hasChanged = htlcd_settle(&listener, hasHeard ? millis() : before);
        if (hasChanged || !hasHeard)
            return hasChanged;
    }
}

bool HT162xListener::isReadable() const
{
    return htlcd_is_readable(&listener);
}

const char *HT162xListener::text(const char *field)
{
    htlcd_text(&listener.shown, field, lastText, sizeof lastText);
    return lastText;
}

double HT162xListener::value(const char *field) const
{
    return htlcd_value(&listener.shown, field);
}

int HT162xListener::icon(const char *name) const
{
    return htlcd_icon(&listener.shown, name);
}
