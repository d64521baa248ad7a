// Hears the bus through pin interrupts. They only queue what they see, and loop() judges it.
#pragma once

#include <array>
#include <atomic>

#include "esphome/core/hal.h"
#include "esphome/core/helpers.h"
#include "listener.h"

namespace esphome::ht162x
{

class PinListener : public Listener
{
  public:
    using Listener::Listener;

    void set_pins(InternalGPIOPin *cs, InternalGPIOPin *wr, InternalGPIOPin *data)
    {
        cs_pin_ = cs;
        wr_pin_ = wr;
        data_pin_ = data;
    }
    // A timeout of 0 is none.
    void set_times(uint16_t settle_ms, uint32_t timeout_ms)
    {
        settle_ms_ = settle_ms;
        timeout_ms_ = timeout_ms;
    }

    void setup() override;
    void loop() override;
    void dump_config() override;

  private:
    enum Kind : uint16_t { CS_FELL, CS_ROSE, LOW_BIT, HIGH_BIT, LATE_BIT, STRAY_CLOCK, QUEUE_FULL };
    struct Edge {
        uint16_t kind : 3;
        uint16_t gap_us : 13; // since the edge before
    };
    static constexpr uint32_t LONGEST_GAP_US = (1 << 13) - 1, QUEUE_SIZE = 4096;

    struct Frame {
        uint32_t bits = 0, shortest_us = LONGEST_GAP_US, longest_us = 0, longest_at = 0;
        bool is_open = false, is_lost = false, has_ended_late = false;

        void note_gap(uint32_t gap_us);
        bool could_hide_a_nibble(uint32_t gap_us) const;
    };

    struct Shape {
        uint32_t bits, paused_at;
        bool operator==(const Shape &) const = default;
    };
    static constexpr uint32_t NO_PAUSE = UINT32_MAX;

    static void on_cs(PinListener *self);
    static void on_wr(PinListener *self);
    void push(Kind kind);

    void hear(Edge edge);
    void end_frame(uint32_t gap_us);
    bool is_oddly_short(Shape shape) const;
    void lose_frame();
    const char *trouble() const;

    InternalGPIOPin *cs_pin_ = nullptr, *wr_pin_ = nullptr, *data_pin_ = nullptr;
    uint32_t timeout_ms_ = 0;

    // For the interrupts, which never interrupt each other.
    ISRInternalGPIOPin cs_, wr_, data_;
    uint32_t edge_us_ = 0;
    Edge queue_[QUEUE_SIZE]{};
    std::atomic<uint32_t> pushed_{0}, taken_{0};

    Frame frame_;
    std::array<Shape, 32> recent_{};
    uint32_t frame_count_ = 0, heard_ms_ = 0;
    bool has_heard_ = false, has_read_ = false;
    HighFrequencyLoopRequester fast_loop_;
};

} // namespace esphome::ht162x
