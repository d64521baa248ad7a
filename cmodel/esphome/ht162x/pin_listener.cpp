#include "pin_listener.h"

#include <algorithm>
#include <utility>

#include "esphome/core/log.h"

namespace esphome::ht162x
{

void PinListener::setup()
{
    restart();
    for (InternalGPIOPin *pin : {cs_pin_, wr_pin_, data_pin_})
        pin->setup();
    cs_ = cs_pin_->to_isr();
    wr_ = wr_pin_->to_isr();
    data_ = data_pin_->to_isr();
    wr_pin_->attach_interrupt(on_wr, this, gpio::INTERRUPT_RISING_EDGE);
    cs_pin_->attach_interrupt(on_cs, this, gpio::INTERRUPT_ANY_EDGE);
}

void PinListener::dump_config()
{
    Listener::dump_config();
    LOG_PIN("  CS Pin: ", cs_pin_);
    LOG_PIN("  WR Pin: ", wr_pin_);
    LOG_PIN("  DATA Pin: ", data_pin_);
}

// The interrupts. All that they call is in IRAM, or is always inlined.

void IRAM_ATTR PinListener::on_cs(PinListener *self)
{
    self->push(self->cs_.digital_read() ? CS_ROSE : CS_FELL);
}

void IRAM_ATTR PinListener::on_wr(PinListener *self)
{
    // DATA is read first. Once WR has fallen, it may have moved on to the next bit.
    const Kind bit = self->data_.digital_read() ? HIGH_BIT : LOW_BIT;
    const bool is_late = !self->wr_.digital_read();
    self->push(self->cs_.digital_read() ? STRAY_CLOCK : is_late ? LATE_BIT : bit);
}

void IRAM_ATTR PinListener::push(Kind kind)
{
    const uint32_t now_us = micros(), gap_us = now_us - edge_us_;
    edge_us_ = now_us;
    const uint32_t pushed = pushed_.load(std::memory_order_relaxed);
    const uint32_t room = QUEUE_SIZE - (pushed - taken_.load(std::memory_order_acquire));
    if (!room)
        return;
    Edge &edge = queue_[pushed % QUEUE_SIZE];
    edge.kind = room == 1 ? QUEUE_FULL : kind;
    edge.gap_us = gap_us < LONGEST_GAP_US ? gap_us : LONGEST_GAP_US;
    pushed_.store(pushed + 1, std::memory_order_release);
}

// The loop.

void PinListener::loop()
{
    // A pause counts from after the last edge up to before the look that found no more.
    uint32_t now_ms = millis();
    const uint32_t pushed = pushed_.load(std::memory_order_acquire);
    if (taken_ != pushed) {
        for (uint32_t next = taken_; next != pushed; taken_ = ++next)
            hear(queue_[next % QUEUE_SIZE]);
        now_ms = heard_ms_ = millis();
        has_heard_ = true;
    }
    // The usual turn of 16 ms would miss the pauses between pictures.
    if (now_ms - heard_ms_ <= settle_ms_)
        fast_loop_.start();
    else
        fast_loop_.stop();

    if (has_heard_ && timeout_ms_ && now_ms - heard_ms_ >= timeout_ms_) {
        has_heard_ = false;
        restart();
    }
    update(now_ms, trouble());
    has_read_ |= htlcd_is_readable(&listener_);
}

const char *PinListener::trouble() const
{
    if (!has_heard_)
        return "the bus is silent. If the display is on, check the wires to CS and WR";
    // What is left of a bus that is too fast can look like a command to turn off.
    if (listener_.lost_frames && (htlcd_is_on(&listener_) || !has_read_))
        return "frames are being lost. If the wires are right, the bus is too fast for pin "
               "interrupts, so use a listening board on a UART";
    return nullptr;
}

void PinListener::hear(Edge edge)
{
    const bool has_ended_late = std::exchange(frame_.has_ended_late, false);
    switch (edge.kind) {
    case CS_FELL:
        htlcd_hear_cs(&listener_, false);
        if (std::exchange(frame_, Frame{.is_open = true}).is_open)
            lose_frame(); // it began some time ago
        break;
    case CS_ROSE:
        end_frame(edge.gap_us);
        break;
    case LOW_BIT:
    case HIGH_BIT:
    case LATE_BIT:
        if (!std::exchange(frame_.is_open, true) || edge.kind == LATE_BIT)
            lose_frame();
        frame_.note_gap(edge.gap_us);
        frame_.bits++;
        htlcd_hear_bit(&listener_, edge.kind == HIGH_BIT);
        break;
    case STRAY_CLOCK:
        // It is another chip's, unless it is all that a late interrupt saw of a frame.
        if (frame_.is_open || has_ended_late)
            lose_frame();
        break;
    default:
        frame_.is_lost = false; // a full queue loses more than this frame
        lose_frame();
    }
}

void PinListener::end_frame(uint32_t gap_us)
{
    frame_.has_ended_late = !frame_.bits || frame_.could_hide_a_nibble(gap_us);
    frame_.note_gap(gap_us);
    if (!frame_.is_lost) {
        const bool has_paused = frame_.could_hide_a_nibble(frame_.longest_us);
        const Shape shape{frame_.bits, has_paused ? frame_.longest_at : NO_PAUSE};
        if (has_paused && is_oddly_short(shape))
            lose_frame();
        recent_[frame_count_++ % recent_.size()] = shape;
    }
    htlcd_hear_cs(&listener_, true);
    frame_.is_open = frame_.is_lost = false;
}

// WiFi can hold up an interrupt for many bits, and a write that loses whole nibbles still has a
// valid length. A host may pause too, but not in every such frame, or else always at the same bit.
bool PinListener::is_oddly_short(Shape shape) const
{
    const auto is_nibbles_longer = [shape](Shape other) {
        return other.bits > shape.bits && (other.bits - shape.bits) % 4 == 0;
    };
    const auto count = [this](Shape like) {
        return std::count(recent_.begin(), recent_.end(), like);
    };
    return std::any_of(recent_.begin(), recent_.end(), is_nibbles_longer) &&
           !count({shape.bits, NO_PAUSE}) && count(shape) < 2;
}

void PinListener::lose_frame()
{
    if (!std::exchange(frame_.is_lost, true))
        htlcd_hear_loss(&listener_);
}

void PinListener::Frame::note_gap(uint32_t gap_us)
{
    shortest_us = std::min(shortest_us, gap_us);
    if (gap_us > longest_us + longest_us / 4) { // so that jitter does not pick among equal pauses
        longest_us = gap_us;
        longest_at = bits;
    }
}

bool PinListener::Frame::could_hide_a_nibble(uint32_t gap_us) const
{
    return gap_us == LONGEST_GAP_US || gap_us > 3 * (shortest_us + 1);
}

} // namespace esphome::ht162x
