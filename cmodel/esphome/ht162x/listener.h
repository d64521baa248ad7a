// Publishes what an htlcd_listener shows. Its subclasses feed it.
#pragma once

#include <cmath>
#include <vector>

#include "esphome/components/binary_sensor/binary_sensor.h"
#include "esphome/components/sensor/sensor.h"
#include "esphome/components/text_sensor/text_sensor.h"
#include "esphome/core/component.h"
#include "htlcd/htlcd.h"

namespace esphome::ht162x
{

inline constexpr char TAG[] = "ht162x";

class Listener : public Component
{
  public:
    Listener(const htlcd_panel &panel, bool assume_init) : panel_(panel), assume_init_(assume_init)
    {
    }

    void add_field(const char *name, sensor::Sensor *sensor)
    {
        fields_.push_back({name, sensor});
    }
    void add_icon(const char *name, binary_sensor::BinarySensor *sensor)
    {
        icons_.push_back({name, sensor});
    }
    void add_text(const char *name, text_sensor::TextSensor *sensor)
    {
        texts_.push_back({name, sensor});
    }

    void dump_config() override;

  protected:
    // Forgets all that was heard.
    void restart();
    // Call it after passing on all that was heard. `trouble` says why there may be no reading.
    void update(uint32_t now_ms, const char *trouble);

    const htlcd_panel &panel_;
    const bool assume_init_;
    uint16_t settle_ms_ = 0;
    htlcd_listener listener_{};

  private:
    struct Field {
        const char *name;
        sensor::Sensor *sensor;
        float value = NAN;
    };
    struct Icon {
        const char *name;
        binary_sensor::BinarySensor *sensor;
        int last_lit = -1;
    };
    struct Text {
        const char *name;
        text_sensor::TextSensor *sensor;
    };

    void publish();

    std::vector<Field> fields_;
    std::vector<Icon> icons_;
    std::vector<Text> texts_;
    const char *logged_trouble_ = nullptr;
    uint32_t logged_ms_ = 0;
};

} // namespace esphome::ht162x
