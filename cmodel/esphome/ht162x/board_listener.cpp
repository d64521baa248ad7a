#include "board_listener.h"
#ifdef USE_HT162X_BOARD

#include <utility>

#include "esphome/core/hal.h"
#include "esphome/core/helpers.h"

namespace esphome::ht162x
{

static constexpr uint32_t SILENCE_MS = 2000;
static constexpr size_t LONGEST_LINE = 255;
static constexpr unsigned FAILED = 8; // among a report's flags
static constexpr uint16_t THIRD_BIAS = 1 << 4, COMMONS = 3 << 5, FOUR_COMMONS = 2 << 5;
static const char *const SILENT =
    "the listening board sends no reports. Check its power, and the wire from its TX";

void BoardListener::setup()
{
    assumed_ = assume_init_ ? HTLCD_SYS_EN | HTLCD_LCD_ON : 0;
    give_up(SILENT);
}

void BoardListener::loop()
{
    uint8_t byte;
    for (size_t count = available(); count && read_byte(&byte); count--) {
        const bool ends_line = byte == '\r' || byte == '\n';
        if (ends_line)
            take_line();
        if (ends_line || byte == '$')
            line_.clear();
        else if (line_.size() < LONGEST_LINE)
            line_ += static_cast<char>(byte);
    }
    if (millis() - heard_ms_ >= SILENCE_MS)
        give_up(SILENT);
    update(millis(), trouble_);
}

// A damaged line is dropped, since the board soon repeats it.
void BoardListener::take_line()
{
    const size_t star = line_.find('*');
    if (star == std::string::npos || line_.size() != star + sizeof "FFFF")
        return;
    const auto *bytes = reinterpret_cast<const uint8_t *>(line_.data());
    if (parse_hex<uint16_t>(&line_[star + 1], 4) != crc16be(bytes, star, 0xFFFF))
        return;
    heard_ms_ = millis();

    // After "1,CHIP," come "SSSS,F," and the RAM.
    const size_t comma = line_.find(',', 2), ram = comma + sizeof "SSSS,F,";
    if (line_.compare(0, 2, "1,") != 0 || comma == std::string::npos || ram > star)
        return give_up("the listening board's reports are not in format 1");
    if (star - ram != panel_.chip.nibbles)
        return give_up("the listening board is set for another chip than the panel");
    if (parse_hex<uint8_t>(&line_[ram - 2], 1).value_or(FAILED) & FAILED)
        return give_up("the listening board is losing frames, or has failed its self-test");

    uint8_t nibbles[HTLCD_MAX_NIBBLES];
    for (size_t i = 0; i < star - ram; i++)
        nibbles[i] = parse_hex<uint8_t>(&line_[ram + i], 1).value_or(0);
    const uint16_t heard = parse_hex<uint16_t>(&line_[comma + 1], 4).value_or(0);
    const uint16_t settings = with_assumed(heard);
    if (!(heard & HTLCD_LCD_ON) && assumed_ && line_.find_first_not_of('0', ram) == star)
        return give_up("the listening board has heard nothing. Check its wires to the display");
    trouble_ = nullptr;
    htlcd_hear_report(&listener_, nibbles, settings);
}

// A board that starts after the host has missed its first commands. Each is assumed until the
// reports show that the board would have heard it.
uint16_t BoardListener::with_assumed(uint16_t settings)
{
    if (settings & (HTLCD_SYS_EN | THIRD_BIAS | COMMONS))
        assumed_ = 0;
    assumed_ &= ~settings;
    const bool has_missed_bias =
        assume_init_ && panel_.chip.traits & HTLCD_HAS_BIAS && !(settings & COMMONS);
    return settings | assumed_ | (has_missed_bias ? FOUR_COMMONS : 0);
}

void BoardListener::give_up(const char *trouble)
{
    if (std::exchange(trouble_, trouble) != trouble)
        restart();
}

} // namespace esphome::ht162x
#endif
