/* The part on an ATmega328P at 1 MHz, whose instructions the test supplies one at a time. */
#include <string.h>

#include "simavr/ht162x_part.h"
#include "simavr/runner.h"
#include "tests/datasheet/sheet.h"
#include "tests/unit.h"

enum { CYCLE_NS = 1000 };
enum { PINB = 0x23, DDRB, PORTB, PINC, DDRC, PORTC, PIND, DDRD, PORTD, SPCR = 0x4C, SPSR, SPDR };
enum { SPE = 0x40, DORD = 0x20, MSTR = 0x10, CPOL = 0x08, CPHA = 0x04, SPIF = 0x80 };
enum {
    RD = 1 << 0,
    CS = 1 << 2,
    DATA = 1 << 3,
    WR = 1 << 5,
    IRQ_PIN = 1 << 7,
    BUS = RD | CS | DATA | WR
};

static const ht162x_part_wiring on_port_b = {{'B', 2}, {'B', 5}, {'B', 0},
                                             {'B', 3}, {'B', 7}, true};

static avr_t *avr;
static ht162x_part part;

static struct edge {
    uint64_t time_ns;
    unsigned levels;
} wr_edges[16], latest;
static size_t wr_edge_count;

static void note_wr_edge(void *context, uint64_t time_ns, unsigned levels)
{
    (void)context;
    bool moved = (levels ^ latest.levels) & HT162X_WR;
    latest = (struct edge){time_ns, levels};
    if (moved)
        wr_edges[wr_edge_count++ % COUNT_OF(wr_edges)] = latest;
}

static bool attach(const char *mcu, ht162x_sim_config config, const ht162x_part_wiring *wiring)
{
    if (avr)
        avr_terminate(avr);
    avr = avr_make_mcu_by_name(mcu);
    avr_init(avr);
    avr->frequency = 1000000000 / CYCLE_NS;
    return ht162x_part_attach(&part, avr, &config, wiring);
}

static void start(const ht162x_part_wiring *wiring)
{
    ht162x_sim_config config = {.chip = ht162x_chip_find("ht1621"), .on_levels = note_wr_edge};
    assert_true(attach("atmega328p", config, wiring));
}

static void execute(unsigned opcode, unsigned operand)
{
    uint8_t code[] = {opcode & 0xFF, opcode >> 8 & 0xFF, operand & 0xFF, 0};
    avr_loadcode(avr, code, sizeof code, 0);
    avr->pc = 0;
    avr_run(avr);
}

static void nop(void)
{
    execute(0x0000, 0);
}

static void put(unsigned address, unsigned value)
{
    avr->data[16] = (uint8_t)value;
    execute(0x9300, address); /* sts address, r16 */
}

static unsigned get(unsigned address)
{
    execute(0x9100, address); /* lds r16, address */
    return avr->data[16];
}

static unsigned low_pins(void)
{
    return HT162X_IDLE & ~ht162x_sim_levels(ht162x_part_sim(&part));
}

static uint64_t time_ns(void)
{
    return ht162x_sim_time_ns(ht162x_part_sim(&part));
}

static void send_bits(unsigned bits, unsigned count)
{
    put(PORTB, BUS);
    put(DDRB, BUS);
    while (count--) {
        unsigned data = bits >> count & 1 ? DATA : 0;
        put(PORTB, RD | data);
        put(PORTB, RD | data | WR);
    }
}

static void send_command(unsigned code)
{
    send_bits(4 << 9 | code << 1, 12);
}

TEST(what_the_avr_or_the_chip_lacks_is_refused)
{
    const ht162x_sim_config config = {.chip = ht162x_chip_find("ht1621")};
    assert_true(attach("attiny13", config, &(ht162x_part_wiring){.irq = {'B', 7}}));
    assert_false(attach("attiny13", config, &(ht162x_part_wiring){.irq = {'B', 8}}));
    assert_false(attach("attiny13", config, &(ht162x_part_wiring){.cs = {'C', 0}}));
    assert_false(attach("attiny13", config, &(ht162x_part_wiring){.spi = true}));
    assert_false(attach("attiny13", (ht162x_sim_config){0}, &(ht162x_part_wiring){0}));
}

TEST(the_resolution_is_a_nanosecond_unless_it_is_given)
{
    for (uint64_t ns = 0; ns <= 50; ns += 50) {
        ht162x_sim_config config = {.chip = ht162x_chip_find("ht1621"), .resolution_ns = ns};
        assert_true(attach("atmega328p", config, &on_port_b));
        assert_int_equal(ht162x_part_sim(&part)->config.resolution_ns, ns ? ns : 1);
    }
}

TEST(a_warning_can_be_allowed)
{
    start(&on_port_b);
    send_command(TEST);
    assert_int_equal(ht162x_sim_warnings(ht162x_part_sim(&part)), 1);
    assert_false(ht162x_part_allow(&part, "test"));
    assert_true(ht162x_part_allow(&part, "test-mode"));
    assert_int_equal(ht162x_sim_warnings(ht162x_part_sim(&part)), 0);
}

TEST(a_pin_is_low_only_while_its_own_port_drives_it_low)
{
    start(&(ht162x_part_wiring){.cs = {'B', 0}, .wr = {'C', 0}, .rd = {'D', 7}, .data = {'C', 1}});
    for (int resets = 0; resets < 2; resets++) {
        assert_int_equal(low_pins(), 0);
        put(DDRB, 0xFF);
        assert_int_equal(low_pins(), HT162X_CS);
        put(PORTD, 0x80);
        put(DDRD, 0xFF);
        put(DDRC, 0x02);
        assert_int_equal(low_pins(), HT162X_CS | HT162X_DATA);
        put(PORTD, 0x7F);
        put(PORTB, 0x01);
        assert_int_equal(low_pins(), HT162X_RD | HT162X_DATA);
        put(PORTD, 0x80);
        avr_reset(avr);
    }
}

TEST(a_reset_does_not_hide_the_same_write_again)
{
    start(&on_port_b);
    for (int resets = 0; resets < 2; resets++) {
        put(PORTB, WR);
        put(DDRB, CS | WR);
        assert_int_equal(low_pins(), HT162X_CS);
        avr_reset(avr);
    }
    put(DDRB, WR);
    assert_int_equal(low_pins(), HT162X_WR);
}

TEST(the_avr_reads_data_and_irq_whatever_it_writes_to_their_port)
{
    start(&on_port_b);
    assert_int_equal(get(PINB) & (DATA | IRQ_PIN), DATA | IRQ_PIN);
    send_bits(5 << 10 | 0x4, 13); /* D1 of address 0 */
    send_bits(6 << 6, 9);
    put(DDRB, BUS & ~DATA);
    for (unsigned bit = 0; bit < 3; bit++) {
        put(PORTB, WR);
        assert_int_equal(get(PINB) & (DATA | IRQ_PIN), bit == 1 ? DATA | IRQ_PIN : IRQ_PIN);
        put(PORTB, WR | RD | DATA);
        assert_int_equal(get(PINB) & (DATA | IRQ_PIN), bit == 1 ? DATA | IRQ_PIN : IRQ_PIN);
    }
    avr_reset(avr);
    assert_int_equal(get(PINB) & (DATA | IRQ_PIN), DATA | IRQ_PIN);
}

static void start_timer(void)
{
    start(&on_port_b);
    send_command(SYS_EN);
    send_command(TIMER_EN);
    send_command(IRQ_EN);
}

static void assert_irq_changes_on_time(unsigned before)
{
    uint64_t due_ns = ht162x_sim_next_irq_change_ns(ht162x_part_sim(&part));
    uint64_t cycles = (due_ns - time_ns() + CYCLE_NS - 1) / CYCLE_NS;
    for (; cycles > 0; cycles--, nop())
        assert_int_equal(avr->data[PINB] & IRQ_PIN, before);
    assert_int_equal(avr->data[PINB] & IRQ_PIN, before ^ IRQ_PIN);
}

TEST(irq_changes_in_the_first_cycle_after_it_is_due_even_across_a_reset)
{
    start_timer();
    assert_irq_changes_on_time(IRQ_PIN);
    assert_irq_changes_on_time(0);
    avr_reset(avr);
    assert_irq_changes_on_time(IRQ_PIN);
    avr_reset(avr);
    assert_irq_changes_on_time(0);
}

static void send_byte(unsigned byte)
{
    wr_edge_count = 0;
    put(SPDR, byte);
    for (int polls = 0; !(get(SPSR) & SPIF); polls++)
        assert_true(polls < 1000);
    get(SPDR);
}

TEST(the_spi_has_wr_and_data_only_while_it_is_an_enabled_master)
{
    start(&on_port_b);
    put(DDRB, WR | DATA);
    put(SPCR, SPE | CPOL);
    assert_int_equal(low_pins(), HT162X_WR | HT162X_DATA);
    put(SPCR, MSTR | CPOL);
    assert_int_equal(low_pins(), HT162X_WR | HT162X_DATA);
    put(SPCR, SPE | MSTR | CPOL);
    assert_int_equal(latest.levels & HT162X_IDLE, HT162X_IDLE);
    put(PORTB, WR | DATA);
    put(SPCR, SPE | MSTR);
    send_byte(0);
    assert_int_equal(low_pins(), HT162X_WR | HT162X_DATA);
    put(SPCR, 0);
    assert_int_equal(low_pins(), 0);
    for (int resets = 0; resets < 2; resets++) {
        put(SPCR, SPE | MSTR);
        assert_int_equal(low_pins(), HT162X_WR);
        avr_reset(avr);
        assert_int_equal(low_pins(), 0);
    }
}

/* The dividers are the datasheet's, by SPI2X, SPR1 and SPR0. */
TEST(an_spi_byte_has_the_mode_order_and_rate_of_the_registers)
{
    static const uint64_t dividers[] = {4, 16, 64, 128, 2, 8, 32, 64};
    for (unsigned setting = 0; setting < 64; setting++) {
        unsigned rate = setting % 8, control = (setting >> 3 & 3) << 2 | (setting & DORD);
        uint64_t half_ns = dividers[rate] * CYCLE_NS / 2;
        start(&on_port_b);
        put(SPSR, rate / 4);
        put(SPCR, SPE | MSTR | control | rate % 4);
        uint64_t began_ns = time_ns();
        send_byte(0xC5);

        assert_int_equal(wr_edge_count, 16);
        assert_int_equal(!(latest.levels & HT162X_WR), !(control & CPOL));
        unsigned byte = 0;
        for (size_t i = 0; i < 16; i++) {
            assert_int_equal(wr_edges[i].time_ns, wr_edges[0].time_ns + i * half_ns);
            if (i % 2 == (control & CPHA ? 1 : 0))
                byte = byte << 1 | ((wr_edges[i].levels & HT162X_DATA) != 0);
        }
        assert_int_equal(byte, control & DORD ? 0xA3 : 0xC5);
        /* It ends as SPIF is set, and takes no longer than simavr or the rate says. */
        uint64_t ended_ns = wr_edges[15].time_ns + (control & CPHA ? half_ns : 0);
        assert_in_range((time_ns() - ended_ns) / CYCLE_NS, 2, 6);
        uint64_t ahead_ns = time_ns() - avr->cycle * CYCLE_NS;
        assert_true(ahead_ns == 0 || ended_ns - began_ns == 16 * half_ns);
    }
}

static void assert_same_diagnosis(const ht162x_sim *one, const ht162x_sim *other)
{
    ht162x_diagnostic lists[2][HT162X_MAX_DIAGNOSTICS];
    size_t count = ht162x_sim_diagnose(one, lists[0]);
    assert_int_equal(ht162x_sim_diagnose(other, lists[1]), count);
    for (size_t i = 0; i < count; i++)
        assert_string_equal(lists[0][i].message, lists[1][i].message);
}

/* The chip takes DATA as WR rises, and MOSI moves just after the edge that shifts it. So mode 1
 * delivers each bit one clock late, and mode 2 delivers it with no hold time. */
TEST(every_spi_mode_delivers_what_the_librarys_helper_does)
{
    static const uint8_t write_1_to_5[] = {0xA0, 0x42, 0x61, 0x50};
    for (unsigned mode = 0; mode <= 3; mode++) {
        start(&on_port_b);
        put(PORTB, BUS);
        put(DDRB, BUS);
        put(SPCR, SPE | MSTR | mode * CPHA);
        put(PORTB, BUS & ~CS);
        for (size_t i = 0; i < sizeof write_1_to_5; i++)
            send_byte(write_1_to_5[i]);
        put(PORTB, BUS);

        static ht162x_sim sim;
        const ht162x_spi spi = {.hz = 1000000000 / CYCLE_NS / 4, .mode = mode};
        ht162x_sim_config config = {.chip = ht162x_chip_find("ht1621"), .pin_call_ns = CYCLE_NS};
        assert_true(ht162x_sim_init(&sim, &config));
        assert_true(ht162x_sim_spi_write(&sim, &spi, NULL, 0));
        ht162x_sim_set_pin(&sim, HT162X_CS, false);
        ht162x_sim_delay_ns(&sim, CYCLE_NS);
        assert_true(ht162x_sim_spi_write(&sim, &spi, write_1_to_5, sizeof write_1_to_5));
        ht162x_sim_set_pin(&sim, HT162X_CS, true);

        const uint8_t *ram = ht162x_sim_ram(ht162x_part_sim(&part));
        assert_memory_equal(ram, ht162x_sim_ram(&sim), HT162X_MAX_NIBBLES);
        assert_int_equal(memcmp(ram, "\1\2\3\4\5", 5) == 0, mode != 1);
        assert_same_diagnosis(ht162x_part_sim(&part), &sim);
    }
}

static size_t warnings_after_taking_data_back(bool wr_first)
{
    start(&on_port_b);
    ht162x_part_allow(&part, "timing-wr");
    ht162x_part_allow(&part, "timing-rd");
    send_bits(0x140, 9);
    put(DDRB, BUS & ~DATA);
    put(PORTB, WR | DATA);
    put(PORTB, RD | WR | DATA);
    put(PORTB, wr_first ? RD | DATA : RD | WR | DATA);
    put(DDRB, BUS);
    put(PORTB, RD | DATA);
    return ht162x_sim_warnings(ht162x_part_sim(&part));
}

TEST(data_may_become_an_output_only_once_wr_has_fallen)
{
    assert_int_equal(warnings_after_taking_data_back(true), 0);
    assert_int_equal(warnings_after_taking_data_back(false), 1);
}

TEST(a_part_that_was_refused_has_a_sim_that_says_why)
{
    ht162x_diagnostic found[HT162X_MAX_DIAGNOSTICS];
    assert_false(attach("atmega328p", (ht162x_sim_config){0}, &on_port_b));
    nop();
    assert_int_equal(ht162x_sim_diagnose(ht162x_part_sim(&part), found), 1);
    assert_contains(found[0].message, "config.chip is NULL");
    assert_false(ht162x_part_attach(&part, avr, NULL, &on_port_b));
    assert_int_equal(ht162x_sim_warnings(ht162x_part_sim(&part)), 1);
}

TEST(irq_stays_on_time_after_a_slow_spi_byte)
{
    start_timer();
    put(PORTB, BUS);
    put(SPCR, SPE | MSTR | 3);
    send_byte(0);
    assert_irq_changes_on_time(IRQ_PIN);
}

TEST(the_runner_stops_on_time_in_a_sleep_or_a_halt)
{
    for (uint8_t interrupts = 0; interrupts < 2; interrupts++) {
        static struct runner runner;
        start(&on_port_b);
        runner_attach(&runner, avr);
        avr->sreg[S_I] = interrupts;
        avr_loadcode(avr, (uint8_t[]){0x88, 0x95, 0xFE, 0xCF}, 4, 0); /* sleep, for ever */
        for (avr_cycle_count_t end = 300; end < 2000; end += 555) {
            assert_true(runner_run_until(&runner, end));
            assert_in_range(avr->cycle, end, end + 2);
        }
    }
}
