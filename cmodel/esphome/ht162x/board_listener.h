// Hears a listening board's reports, whose format is in docs/hardware/bring-up.md.
#pragma once

#include "esphome/core/defines.h"
#ifdef USE_HT162X_BOARD

#include <string>

#include "esphome/components/uart/uart.h"
#include "listener.h"

namespace esphome::ht162x
{

class BoardListener : public Listener, public uart::UARTDevice
{
  public:
    using Listener::Listener;

    void setup() override;
    void loop() override;

  private:
    void take_line();
    uint16_t with_assumed(uint16_t settings);
    void give_up(const char *trouble);

    std::string line_; // since the last $
    uint32_t heard_ms_ = 0;
    uint16_t assumed_ = 0;
    const char *trouble_ = nullptr;
};

} // namespace esphome::ht162x
#endif
