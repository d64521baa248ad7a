/* What the part costs: the same firmware under simavr with and without it. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "cli/program.h"
#include "simavr/elf_file.h"
#include "simavr/ht162x_part.h"

enum { AVR_HZ = 16000000, GPIOR0_ADDRESS = 0x3E };
/* The two AVRs take turns in short slices, so that both meet the same disturbances. */
enum { SLICE_CYCLES = AVR_HZ / 100, SLICES = 1000 };

static double cpu_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

/* Two inlined copies of this loop would differ in speed by their alignment alone. */
__attribute__((noinline)) static double run_until(avr_t *avr, avr_cycle_count_t end)
{
    double start = cpu_seconds();
    while (avr->cycle < end && avr_run(avr) == cpu_Running)
        continue;
    return cpu_seconds() - start;
}

static void count_writes(void *writes, const ht162x_event *event)
{
    *(unsigned long *)writes += event->kind == HT162X_EVENT_WRITE;
}

static bool measure(const char *firmware, const char *name, uint8_t pause_ms, struct error *error)
{
    avr_t *bare = avr_from_elf(firmware, NULL, AVR_HZ, error);
    avr_t *wired = avr_from_elf(firmware, NULL, AVR_HZ, error);
    if (!bare || !wired)
        return false;
    bare->data[GPIOR0_ADDRESS] = wired->data[GPIOR0_ADDRESS] = pause_ms;

    ht162x_part part;
    unsigned long writes = 0;
    const ht162x_sim_config config = {
        .chip = ht162x_chip_find("ht1621"), .on_event = count_writes, .context = &writes};
    const ht162x_part_wiring wiring = {
        .cs = {'B', 2}, .wr = {'B', 5}, .rd = {'D', 4}, .data = {'B', 3}, .irq = {'D', 2}};
    if (!ht162x_part_attach(&part, wired, &config, &wiring))
        return FAIL(error, "%s: not for an ATmega328P", firmware);

    double bare_s = 0, wired_s = 0;
    for (avr_cycle_count_t slice = 1; slice <= SLICES; slice++) {
        bare_s += run_until(bare, slice * SLICE_CYCLES);
        wired_s += run_until(wired, slice * SLICE_CYCLES);
    }
    const ht162x_sim *sim = ht162x_part_sim(&part);
    if (wired->state != cpu_Running || ht162x_sim_ram(sim)[0] < 0xE || ht162x_sim_warnings(sim))
        return FAIL(error, "the chip ended up wrong");
    printf("  %-26s %7lu nibbles  %5.2f s bare  %5.2f s with the part  %+5.1f%%\n", name, writes,
           bare_s, wired_s, 100 * (wired_s / bare_s - 1));
    avr_terminate(bare);
    avr_terminate(wired);
    return true;
}

int main(int argc, char **argv)
{
    struct error error = {"expected the path of refresh.elf"};
    printf("simavr with and without the part: CPU time for %d s of an ATmega328P at 16 MHz\n",
           SLICES * SLICE_CYCLES / AVR_HZ);
    bool right = argc == 2 && measure(argv[1], "ten refreshes a second", 98, &error) &&
                 measure(argv[1], "driver never resting", 0, &error) &&
                 measure(argv[1], "fastest WR, never resting", 255, &error);
    return right ? EXIT_SUCCESS : (int)error_report(&error, "bench-simavr");
}
