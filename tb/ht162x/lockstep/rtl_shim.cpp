// The C face of the classes that Verilator makes.
#include "ht162x/lockstep/rtl.h"

#include <cstring>
#include <type_traits>
#include <verilated.h>

#include "common/coverage_dump.h"
#include "variants.h" // from scripts/make/verilator.mk

struct rtl {
    virtual ~rtl() = default;
    virtual void set_pins(unsigned pins) = 0;
    virtual uint64_t run_until_change(uint64_t clocks, ht162x_outputs *outputs) = 0;
    virtual void run_bare(uint64_t clocks) = 0;
};

namespace
{

uint8_t level_at(uint64_t bus, size_t pin)
{
    return (bus >> 3 * pin) & 7;
}

template <size_t Words> uint8_t level_at(const VlWide<Words> &bus, size_t pin)
{
    const size_t word = 3 * pin / 32;
    const uint64_t high = word + 1 < Words ? bus.at(word + 1) : 0;
    return ((high << 32 | bus.at(word)) >> 3 * pin % 32) & 7;
}

// Leaves alone the levels that the bus has no room for. A copy in each chip would slow the build.
template <class Bus, size_t Pins>
__attribute__((noinline)) void unpack(const Bus bus, uint8_t (&levels)[Pins])
{
    constexpr size_t pins = 8 * sizeof bus / 3 < Pins ? 8 * sizeof bus / 3 : Pins;
#pragma GCC unroll 64
    for (size_t pin = 0; pin < pins; pin++)
        levels[pin] = level_at(bus, pin);
}

bool differ(uint64_t one, uint64_t other)
{
    return one != other;
}

// Word by word, as they were just stored: a wider load would have to wait for those stores.
template <size_t Words> bool differ(const VlWide<Words> &one, const VlWide<Words> &other)
{
    for (size_t word = 0; word < Words; word++)
        if (one.at(word) != other.at(word))
            return true;
    return false;
}

struct SingleThreadContext : VerilatedContext {
    SingleThreadContext()
    {
        threads(1);
    }
};

template <class Top> class Chip final : public rtl
{
  public:
    explicit Chip(ht162x_outputs *outputs)
    {
        set_pins(HT162X_IDLE | HT162X_RESET);
        run_bare(1);
        set_pins(HT162X_IDLE);
        *outputs = {};
        read(outputs);
    }

    ~Chip() override
    {
        top.final();
        dump_coverage(context);
    }

    void set_pins(unsigned pins) override
    {
        top.cs_n = (pins & HT162X_CS) != 0;
        top.wr_n = (pins & HT162X_WR) != 0;
        top.rd_n = (pins & HT162X_RD) != 0;
        top.data_i = (pins & HT162X_DATA) != 0;
        top.osc_i = (pins & HT162X_OSC) != 0;
        top.rst = (pins & HT162X_RESET) != 0;
    }

    uint64_t run_until_change(uint64_t clocks, ht162x_outputs *outputs) override
    {
        // A write lasts one clock, so the clock after it is always a change.
        const uint64_t before = outputs->ram_we ? UINT64_MAX : narrow_ports();
        for (uint64_t quiet = 0; quiet < clocks; quiet++) {
            tick();
            if (narrow_ports() != before || differ(top.com, com) || differ(top.seg, seg)) {
                read(outputs);
                return quiet;
            }
        }
        return clocks;
    }

    void run_bare(uint64_t clocks) override
    {
        for (; clocks; clocks--)
            tick();
    }

  private:
    SingleThreadContext context;
    Top top{&context};
    // As last read, still packed, which makes them cheap to compare.
    typename std::remove_reference<decltype(Top::com)>::type com{};
    typename std::remove_reference<decltype(Top::seg)>::type seg{};

    void tick()
    {
        top.clk = 0;
        top.eval();
        top.clk = 1;
        top.eval();
    }

    // All but COM, SEG and the two ports that mean nothing without `ram_we`, as one number.
    uint64_t narrow_ports() const
    {
        uint64_t word = 8 * top.settings + top.bias;
        word = 2 * word + top.data_o;
        word = 2 * word + top.data_oe;
        word = 2 * word + top.irq_n;
        word = 2 * word + top.bz;
        word = 2 * word + top.bz_n;
        return 2 * word + top.ram_we;
    }

    void read(ht162x_outputs *outputs)
    {
        outputs->data_o = top.data_o;
        outputs->data_oe = top.data_oe;
        outputs->irq_n = top.irq_n;
        outputs->bz = top.bz;
        outputs->bz_n = top.bz_n;
        outputs->bias = top.bias;
        outputs->ram_we = top.ram_we;
        outputs->ram_addr = top.ram_we ? top.ram_addr : 0;
        outputs->ram_wdata = top.ram_we ? top.ram_wdata : 0;
        outputs->settings = top.settings;
        if (differ(top.com, com))
            unpack(com = top.com, outputs->com);
        if (differ(top.seg, seg))
            unpack(seg = top.seg, outputs->seg);
    }
};

template <class Top> rtl *open_chip(ht162x_outputs *outputs)
{
    return new Chip<Top>(outputs);
}

struct Variant {
    const char *chip;
    rtl_parameters parameters;
    rtl *(*open)(ht162x_outputs *outputs);
};

const Variant *find_variant(const char *chip, rtl_parameters wanted)
{
#define VARIANT(prefix, name, clk_hz, block_ram) {#name, {clk_hz, block_ram}, open_chip<V##prefix>},
    static const Variant variants[] = {VARIANTS};
    for (const Variant &each : variants)
        if (std::strcmp(chip, each.chip) == 0 && each.parameters.clk_hz == wanted.clk_hz &&
            each.parameters.block_ram == wanted.block_ram)
            return &each;
    return nullptr;
}

} // namespace

uint32_t rtl_clock_at(size_t index)
{
    static const uint32_t clocks[] = {CLOCKS};
    return index < sizeof clocks / sizeof clocks[0] ? clocks[index] : 0;
}

bool rtl_is_built(const char *chip, rtl_parameters parameters)
{
    return find_variant(chip, parameters) != nullptr;
}

rtl *rtl_open(const char *chip, rtl_parameters parameters, ht162x_outputs *outputs)
{
    const Variant *variant = find_variant(chip, parameters);
    return variant ? variant->open(outputs) : nullptr;
}

void rtl_close(rtl *rtl)
{
    delete rtl;
}

void rtl_set_pins(rtl *rtl, unsigned pins)
{
    rtl->set_pins(pins);
}

uint64_t rtl_run_until_change(rtl *rtl, uint64_t clocks, ht162x_outputs *outputs)
{
    return rtl->run_until_change(clocks, outputs);
}

void rtl_run_bare(rtl *rtl, uint64_t clocks)
{
    rtl->run_bare(clocks);
}
