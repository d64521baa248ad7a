// The experiments on the COM and SEG waveforms.
#include "rules.h"

static const char STILL_SETTLING[] PROGMEM = "the LCD pins had not settled";

bool ab11GivesFourCommons()
{
    send(BIAS_2_COM, BIAS_AB_11, LCD_ON);
    const uint8_t slots = scanOrDoubt(COM0_PIN).slots;
    MEASURED("an LCD frame had %u slots", slots);
    return slots == 4;
}

bool resetSelectsHalfBias()
{
    cyclePower();
    clearRam();
    send(SYS_EN);
    send(LCD_ON);
    const Scan com = scanOrDoubt(COM0_PIN);
    const uint8_t percent = com.level(3, 20) * 5;
    MEASURED("an LCD frame had %u slots; an idle COM was at %u%% of VLCD", com.slots, percent);
    const bool halfWay = near(percent, 50, 5);
    if (com.slots == 2 && !halfWay && com.nears(3, 1, 2))
        doubt = STILL_SETTLING;
    return com.slots == 2 && halfWay;
}

bool sysDisCancelsLcdOn()
{
    send(LCD_ON, SYS_DIS, SYS_EN);
    const bool driven = swings(COM0_PIN);
    MEASURED("the glass was driven after SYS DIS and SYS EN: %s", yesNo(driven));
    return !driven;
}

// From best to worst.
enum Match { SAME, UNSETTLED, OTHER };

// Writes a digit for the pin's level in each half of a slot, and compares them with the table. In
// the first half, the pin should be at `marked` in the slots that `mask` has, and else at `other`.
static Match matchLevels(Pin pin, uint8_t b, uint8_t mask, uint8_t marked, uint8_t other,
                         char *digits)
{
    const Scan seen = scanOrDoubt(pin);
    Match worst = seen.slots == (bench.chip == 1621 ? 4 : 8) ? SAME : OTHER;
    for (uint8_t half = 0; half < 2 * seen.slots; half++) {
        const uint8_t first = mask >> half / 2 & 1 ? marked : other;
        const uint8_t level = seen.level(half, b), expected = half % 2 ? b - first : first;
        const Match match = level == expected               ? SAME
                            : seen.nears(half, expected, b) ? UNSETTLED
                                                            : OTHER;
        worst = max(worst, match);
        *digits++ = '0' + level;
    }
    *digits = '\0';
    return worst;
}

bool levelsFollowTable()
{
    const uint8_t b = bench.chip == 1621 ? 3 : 4, lit = 0x2D;
    char com[17], seg[17] = "unseen";
    writeNibble(0, lit & 0xF);
    writeNibble(1, lit >> 4);
    send(LCD_ON);
    const Match ofCom = matchLevels(COM0_PIN, b, 1, 0, b - 1, com);
    const Match ofSeg = has(HAS_SEG0) ? matchLevels(SEG0_PIN, b, lit, b, b - 2, seg) : SAME;
    MEASURED("levels of COM0: %s; of SEG0: %s", com, seg);
    if (max(ofCom, ofSeg) == UNSETTLED)
        doubt = STILL_SETTLING;
    return ofCom == SAME && ofSeg == SAME;
}

static bool com3SelectedAfter(Command bias)
{
    send(bias);
    const Scan com = scanOrDoubt(COM3_PIN);
    uint8_t seen = 0;
    for (uint8_t half = 0; half < 2 * com.slots; half++)
        seen |= 1 << com.level(half, 3);
    // A COM that only rests at one end of the range is not being selected.
    return (seen & 1 << 0) && (seen & 1 << 3);
}

bool spareComIsNotSelected()
{
    send(LCD_ON);
    const bool ofThree = com3SelectedAfter(BIAS_3_COM), ofTwo = com3SelectedAfter(BIAS_2_COM);
    MEASURED("COM3 was selected with 3 commons: %s; with 2: %s", yesNo(ofThree), yesNo(ofTwo));
    return !ofThree && !ofTwo;
}

static uint8_t highestPercentAfter(Command stop)
{
    send(SYS_EN, LCD_ON, stop);
    delay(10); // a chip may finish its slot, and the glass takes time to discharge
    const int com = highestOn(COM0_PIN), seg = has(HAS_SEG0) ? highestOn(SEG0_PIN) : 0;
    return max(com, seg) * 100L / ADC_TOP;
}

bool blankGlassIsAtZero()
{
    const uint8_t lcdOff = highestPercentAfter(LCD_OFF), sysDis = highestPercentAfter(SYS_DIS);
    MEASURED("a pin was at %u%% of the supply after LCD OFF, and %u%% after SYS DIS", lcdOff,
             sysDis);
    return lcdOff <= 5 && sysDis <= 5;
}
