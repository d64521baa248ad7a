/* A listening board's reports. They cannot mark a nibble as unknown, so after a lost frame the
 * board holds them back until it has a whole picture again. */
#include <string.h>

#include "htlcd_private.h"

enum { SETTLE_MS = 4, REPEAT_MS = 100, RECOVERY_MS = 250 };
enum { DRIVEN = 1, LISTENING = 2, PASSED = 4, FAILED = 8 };

void htlcd_board_start(htlcd_board *board, htlcd_chip chip, const char *chip_name)
{
    memset(board, 0, sizeof *board);
    board->panel = htlcd_bare_panel(chip);
    board->chip_name = chip_name;
    htlcd_listen(&board->listener, &board->panel);
    board->listener.settle_ms = SETTLE_MS;
    board->settings = board->listener.settings = htlcd_settings_at_power_on(&chip);
}

/* Most hosts write only a part of the RAM, so a picture is whole if it covers all that was lit. One
 * that was itself interrupted by a loss must cover everything, or have been repeated. */
static bool is_whole_again(const htlcd_board *board, bool was_interrupted)
{
    const htlcd_listener *listener = &board->listener;
    bool has_any = false;
    for (uint8_t address = 0; address < board->panel.chip.nibbles; address++)
        if (is_known(listener, address))
            has_any = true;
        else if (was_interrupted || nibble_at(&listener->shown, address))
            return false;
    return has_any;
}

void htlcd_board_watch(htlcd_board *board, uint32_t now_ms)
{
    htlcd_listener *listener = &board->listener;
    if (!htlcd_has_settled(listener, now_ms))
        return;
    const bool has_lost = listener->lost_frames != board->lost_frames;
    board->lost_frames = listener->lost_frames;
    if (has_lost || board->is_incomplete)
        board->is_incomplete = !is_whole_again(board, has_lost && !is_steady(listener));
    if (board->is_incomplete) {
        if (has_lost && !is_steady(listener))
            htlcd_forget_ram(listener);
        return;
    }
    if (now_ms - board->good_ms >= RECOVERY_MS || board->settings != listener->settings ||
        memcmp(listener->shown.ram, listener->live.ram, board->panel.chip.nibbles / 2U) != 0) {
        listener->shown = listener->live;
        board->settings = listener->settings;
        board->is_on = htlcd_is_on(listener);
        board->has_news = true;
    }
    board->good_ms = now_ms;
}

static char *put_text(char *at, const char *text)
{
    while (*text)
        *at++ = *text++;
    return at;
}

static char *put_hex(char *at, uint16_t value, uint8_t digits, char after)
{
    for (uint8_t i = digits; i--; value >>= 4)
        at[i] = (char)((value & 15) + ((value & 15) < 10 ? '0' : 'A' - 10));
    at[digits] = after;
    return at + digits + 1;
}

/* CRC-16/CCITT-FALSE. */
static uint16_t crc_of(const char *at, const char *end)
{
    uint16_t crc = 0xFFFF;
    for (; at < end; at++) {
        crc ^= (uint16_t)((uint8_t)*at * 256U);
        for (uint8_t bit = 0; bit < 8; bit++)
            crc = (uint16_t)(crc & 0x8000 ? crc << 1 ^ 0x1021 : crc << 1);
    }
    return crc;
}

bool htlcd_board_report(htlcd_board *board, uint32_t now_ms, char line[HTLCD_REPORT_SIZE])
{
    const bool has_lost = board->is_incomplete || board->listener.lost_frames != board->lost_frames;
    const bool has_failed =
        !board->has_news && now_ms - board->good_ms >= (has_lost ? RECOVERY_MS : STALE_MS);
    const bool is_current = board->good_ms == now_ms;
    if (!board->has_news &&
        (now_ms - board->reported_ms < REPEAT_MS || !(is_current || has_failed)))
        return false;
    board->has_news = false;
    board->reported_ms = now_ms;

    char *at = put_text(put_text(put_text(line, "$1,"), board->chip_name), ",");
    at = put_hex(at, board->settings, 4, ',');
    at = put_hex(at,
                 LISTENING | (has_failed     ? FAILED
                              : board->is_on ? PASSED | DRIVEN
                                             : PASSED),
                 1, ',');
    for (uint8_t address = 0; address < board->panel.chip.nibbles; address++)
        put_hex(at++, has_failed ? 0 : nibble_at(&board->listener.shown, address), 1, '*');
    at = put_hex(at + 1, crc_of(line + 1, at), 4, '\r');
    *put_text(at, "\n") = '\0';
    return true;
}
