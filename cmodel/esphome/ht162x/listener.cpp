#include "listener.h"

#include "esphome/core/log.h"

namespace esphome::ht162x
{

// A log has no past, so a lasting trouble is repeated for whoever opens it later.
static constexpr uint32_t NEW_TROUBLE_MS = 1000, SAME_TROUBLE_MS = 10000;
static constexpr size_t TEXT_SIZE = 512; // for 100 characters with their marks, or 256 steps

void Listener::dump_config()
{
    ESP_LOGCONFIG(TAG, "HT162x display:");
    for (const Field &field : fields_)
        LOG_SENSOR("  ", "Field", field.sensor);
    for (const Icon &icon : icons_)
        LOG_BINARY_SENSOR("  ", "Icon", icon.sensor);
    for (const Text &text : texts_)
        LOG_TEXT_SENSOR("  ", "Text", text.sensor);
}

void Listener::restart()
{
    htlcd_listen(&listener_, &panel_);
    listener_.settle_ms = settle_ms_;
    if (!assume_init_)
        listener_.settings &= ~(HTLCD_SYS_EN | HTLCD_LCD_ON);
    publish();
}

void Listener::update(uint32_t now_ms, const char *trouble)
{
    if (htlcd_settle(&listener_, now_ms))
        publish();
    if (htlcd_is_readable(&listener_))
        return;
    // A filter with a delay can still give an icon a state.
    for (const Icon &icon : icons_)
        icon.sensor->invalidate_state();
    if (!trouble)
        trouble = htlcd_is_on(&listener_) ? "the host has yet to draw every pixel, and then pause"
                                          : "the display is off";
    if (now_ms - logged_ms_ >= (trouble == logged_trouble_ ? SAME_TROUBLE_MS : NEW_TROUBLE_MS)) {
        ESP_LOGW(TAG, "No reading: %s", trouble);
        logged_trouble_ = trouble;
        logged_ms_ = now_ms;
    }
}

// Icons go first, so that a field's filters and automations can look at its unit.
void Listener::publish()
{
    const htlcd_picture *shown = &listener_.shown;
    for (Icon &icon : icons_) {
        const int lit = htlcd_icon(shown, icon.name);
        if (lit < 0)
            icon.sensor->invalidate_state();
        else if (lit != icon.last_lit)
            icon.sensor->publish_state(lit);
        else if (!icon.sensor->has_state()) // filters would drop it as a repeat
            icon.sensor->send_state_internal(icon.sensor->state);
        icon.last_lit = lit < 0 ? icon.last_lit : lit;
    }
    for (Field &field : fields_) {
        const float value = htlcd_value(shown, field.name);
        if (value != field.value && !(std::isnan(value) && std::isnan(field.value)))
            field.sensor->publish_state(field.value = value);
    }
    for (const Text &text : texts_) {
        char now[TEXT_SIZE];
        htlcd_text(shown, text.name, now, sizeof now);
        if (text.sensor->get_raw_state() != now)
            text.sensor->publish_state(now);
    }
}

} // namespace esphome::ht162x
