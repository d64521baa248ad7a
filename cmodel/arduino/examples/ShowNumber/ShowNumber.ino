// Counts on a six-digit module. For another display, use `ht162x panel FILE --header >panel.h`.
#include <HT162xLCD.h>
#include <panel_pdc6x1.h>

HT162xDisplay display(panel_pdc6x1);

void setup()
{
    display.begin(2, 3, 4); // CS, WR and DATA
}

void loop()
{
    display.print(millis() / 1000);
}
