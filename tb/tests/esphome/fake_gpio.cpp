// In place of the pins of ESPHome's host build, which do nothing. The test works out when a real
// board's interrupts would run, and sends them down the pipe whose descriptor is in $INTERRUPTS.
#include <fcntl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "esphome/components/host/gpio.h"

namespace
{
struct Interrupt {
    uint32_t time_us;
    uint16_t pin, levels;
} current;

struct Pin {
    void (*handler)(void *);
    void *argument;
    esphome::gpio::InterruptType type;
} pins[16];
} // namespace

// Each is sent with the edge that caused it, so that a handler on the wrong edge is not called.
void play_interrupts()
{
    static const int pipe = atoi(getenv("INTERRUPTS"));
    fflush(stdout); // the test reads the log as it grows
    fcntl(pipe, F_SETFL, O_NONBLOCK);
    while (read(pipe, &current, sizeof current) == sizeof current) {
        const Pin &pin = pins[current.pin & 0xFF];
        if (pin.type & current.pin >> 8)
            pin.handler(pin.argument);
    }
}

namespace esphome
{
// The build gives this name to micros() in the component.
uint32_t bus_micros()
{
    return current.time_us;
}

bool ISRInternalGPIOPin::digital_read()
{
    return current.levels >> (static_cast<Pin *>(arg_) - pins) & 1;
}

namespace host
{
ISRInternalGPIOPin HostGPIOPin::to_isr() const
{
    return {&pins[pin_]};
}

void HostGPIOPin::attach_interrupt(void (*func)(void *), void *arg, gpio::InterruptType type) const
{
    pins[pin_] = {func, arg, type};
}

size_t HostGPIOPin::dump_summary(char *buffer, size_t len) const
{
    return static_cast<size_t>(snprintf(buffer, len, "GPIO%u", pin_));
}

bool HostGPIOPin::digital_read()
{
    return current.levels >> pin_ & 1;
}

void HostGPIOPin::digital_write(bool)
{
}
void HostGPIOPin::pin_mode(gpio::Flags)
{
}
void HostGPIOPin::detach_interrupt() const
{
}
} // namespace host
} // namespace esphome
