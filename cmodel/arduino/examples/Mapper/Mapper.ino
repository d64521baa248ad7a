// Shows the patterns from which the web page makes a panel file for loose glass.
// Connect CS to D2, WR to D3 and DATA to D4, and open the serial monitor at 115200 baud.
#include <HT162xLCD.h>

const htlcd_chip CHIP = HTLCD_HT1621; // or HTLCD_HT1622, and so on

const htlcd_panel glass = htlcd_bare_panel(CHIP);
HT162xDisplay display(glass);
const uint8_t PATTERNS = htlcd_pattern_count(CHIP.nibbles);
uint8_t shown; // counted from 1; 0 lights everything

void show()
{
    for (uint16_t pixel = 0; pixel < 4 * CHIP.nibbles; pixel++)
        bitWrite(display.driver.picture.ram[pixel / 8], pixel % 8,
                 !shown || htlcd_pattern_lights(CHIP.nibbles, shown - 1, pixel));
    htlcd_show(&display.driver);
    if (shown) {
        Serial.print(F("Pattern "));
        Serial.print(shown);
        Serial.print(F(" of "));
        Serial.println(PATTERNS);
    } else {
        Serial.println(F("Everything is lit. Count the digits and icons."));
        Serial.println(F("Send n or an empty line for the next pattern, and b to go back."));
    }
}

void setup()
{
    Serial.begin(115200);
    display.begin(2, 3, 4);
    show();
}

void loop()
{
    static int previous = '\n';
    const int key = Serial.read();
    if (key < 0)
        return;
    // A line may end with CR, LF, both or nothing.
    const bool isEmptyLine = (key == '\r' || key == '\n') && (previous == '\n' || previous == key);
    const int step = tolower(key) == 'b' ? PATTERNS : tolower(key) == 'n' || isEmptyLine;
    previous = key;
    if (step) {
        shown = (shown + step) % (PATTERNS + 1);
        show();
    }
}
