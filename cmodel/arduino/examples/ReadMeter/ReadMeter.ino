// Prints each reading of a device. For its panel, use `ht162x panel FILE --header >panel.h`.
// Never connect it to a device that is on the mains.
#include <HT162xLCD.h>
#include <panel_pdc6x1.h>

HT162xListener meter(panel_pdc6x1);

void setup()
{
    Serial.begin(115200);
    meter.begin(2, 3, 4); // CS, WR and DATA
}

void loop()
{
    if (meter.update())
        Serial.println(meter.isReadable() ? meter.text() : "no reading");
}
