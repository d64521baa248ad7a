// The C face of the classes that Verilator makes.
#include "lockstep/rtl.h"

#include <cstring>
#include <type_traits>
#include <verilated.h>

#include "lockstep/coverage_dump.h"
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
    return 3 * pin < 64 ? (bus >> 3 * pin) & 7 : 0;
}

template <size_t Words> uint8_t level_at(const VlWide<Words> &bus, size_t pin)
{
    const size_t word = 3 * pin / 32;
    const uint64_t low = word < Words ? bus.at(word) : 0;
    const uint64_t high = word + 1 < Words ? bus.at(word + 1) : 0;
    return ((high << 32 | low) >> 3 * pin % 32) & 7;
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
        for (uint64_t done = 0; done < clocks;) {
            tick();
            done++;
            if (differs_from(*outputs)) {
                read(outputs);
                return done;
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

    // A write lasts one clock, so `ram_we` on either side is always a change.
    bool differs_from(const ht162x_outputs &last) const
    {
        const unsigned narrow = (top.data_o ^ last.data_o) | (top.data_oe ^ last.data_oe) |
                                (top.irq_n ^ last.irq_n) | (top.bz ^ last.bz) |
                                (top.bz_n ^ last.bz_n) | (top.bias ^ last.bias) |
                                (top.settings ^ last.settings) | top.ram_we | last.ram_we;
        return narrow || differ(top.com, com) || differ(top.seg, seg);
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
        com = top.com;
        seg = top.seg;
        for (size_t pin = 0; pin < HT162X_MAX_COMS; pin++)
            outputs->com[pin] = level_at(com, pin);
        for (size_t pin = 0; pin < HT162X_MAX_SEGS; pin++)
            outputs->seg[pin] = level_at(seg, pin);
    }
};

} // namespace

uint32_t rtl_clock_at(size_t index)
{
    static const uint32_t clocks[] = {CLOCKS};
    return index < sizeof clocks / sizeof clocks[0] ? clocks[index] : 0;
}

rtl *rtl_open(const char *chip, uint32_t clk_hz, ht162x_outputs *outputs)
{
#define VARIANT(name, hz)                                                                          \
    if (std::strcmp(chip, #name) == 0 && clk_hz == (hz))                                           \
        return new Chip<V##name##_##hz>(outputs);
    VARIANTS
    return nullptr;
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
