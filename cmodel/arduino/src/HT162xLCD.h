// Reads or drives a display with an HT162x. `ht162x panel NAME --header` writes the panel that both
// classes need, and htlcd.h says more about each call.
#ifndef HT162XLCD_H
#define HT162XLCD_H

#include <Arduino.h>

#include "htlcd.h"

class HT162xDisplay
{
  public:
    explicit HT162xDisplay(const htlcd_panel &panel);
    HT162xDisplay(const HT162xDisplay &) = delete;
    void begin(uint8_t cs, uint8_t wr, uint8_t data);

    // Each replaces what a field shows, by default the first. For what does not fit or cannot be
    // drawn, it shows a dash or nothing, and returns false.
    bool print(const char *text, const char *field = nullptr);
    bool print(long number, const char *field = nullptr);
    bool print(unsigned long number, const char *field = nullptr);
    bool print(int number, const char *field = nullptr);
    bool print(unsigned number, const char *field = nullptr);
    bool print(double number, int decimals = 2, const char *field = nullptr);
    // 1250 with two decimals is 12.50. It needs no floating point, and so less flash.
    bool printFixed(long digits, uint8_t decimals, const char *field = nullptr);

    // These return false for a wrong name.
    bool setIcon(const char *name, bool isLit = true);
    bool setBar(const char *name, unsigned steps);

    // After changing driver.picture yourself, call htlcd_show(&driver).
    htlcd_driver driver;

  private:
    bool printDigits(bool isNegative, uint32_t digits, uint8_t decimals, const char *field);
    uint8_t pins[3];
};

// There can be only one.
class HT162xListener
{
  public:
    explicit HT162xListener(const htlcd_panel &panel);
    // False if it cannot listen on these pins. On an Uno or Nano, they must be 2, 3 and 4.
    bool begin(uint8_t cs = 2, uint8_t wr = 3, uint8_t data = 4);
    // Call it on every round of loop(). True if the reading has changed, or has been lost.
    bool update();

    // Until this is true, every text is empty, every value NAN, and every icon -1.
    bool isReadable() const;
    // Without a name, these read the whole panel. The text lasts until the next call.
    const char *text(const char *field = nullptr);
    double value(const char *field = nullptr) const;
    int icon(const char *name) const;

    // It has lost_frames, and settings such as settle_ms.
    htlcd_listener listener;

  private:
    char lastText[64];
};

// What both HT162xListener and the Listener sketch use to hear the bus.
namespace HT162xReceiver
{
// On an Uno or Nano, a program that has no other interrupts hears exactly what the chip does.
bool begin(uint8_t cs, uint8_t wr, uint8_t data, bool hasNoOtherInterrupts);
// Passes on the next frame that was heard, or a loss. False if there is neither.
bool pass(htlcd_listener &listener);
} // namespace HT162xReceiver

#endif
