// Makes an Uno or Nano a listening board for `ht162x monitor`, `ht162x learn` and the web page.
// Connect ground, CS to D2, WR to D3 and DATA to D4. Never connect a device that is on the mains.
#include <HT162xLCD.h>
#include <HT162xQueue.h>

#if !defined(HT162X_POLLS_THE_BUS) || F_CPU != 16000000L
#error "Listener needs an ATmega328P at 16 MHz, as in an Uno or a Nano"
#endif

// Change both for another chip, as in HTLCD_HT1622 and "ht1622".
const htlcd_chip CHIP = HTLCD_HT1621;
const char CHIP_NAME[] = "ht1621";

htlcd_board board;
char report[HTLCD_REPORT_SIZE];
const char *unsent = report;

// The interrupts of millis() and Serial would make the receiver late, so the timer and the UART are
// polled instead.
void setup()
{
    TIMSK0 = 0;
    TCCR1A = 0;
    TCCR1B = _BV(CS12); // a tick of 16 us
    UCSR0A = _BV(U2X0);
    UBRR0 = F_CPU / 8 / 115200 - 1;
    UCSR0B = _BV(TXEN0);
    UDR0 = '\n'; // ends any line that the reset cut short
    htlcd_board_start(&board, CHIP, CHIP_NAME);
    HT162xReceiver::begin(2, 3, 4, true);
}

// It counts 1.024 ms as one, which is near enough.
uint32_t milliseconds()
{
    static uint32_t total;
    static uint16_t counted;
    for (const uint16_t ticks = TCNT1; uint16_t(ticks - counted) >= 64; counted += 64)
        total++;
    return total;
}

void loop()
{
    // A pause counts from after the last frame up to before the look that found no more.
    uint32_t now = milliseconds();
    if (HT162xReceiver::pass(board.listener))
        now = milliseconds();
    htlcd_board_watch(&board, now);
    if (!*unsent && htlcd_board_report(&board, now, report))
        unsent = report;
    if (*unsent && UCSR0A & _BV(UDRE0))
        UDR0 = *unsent++;
}
