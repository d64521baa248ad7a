#include "analyser/learn/write_log.h"

#include <math.h>
#include <stdlib.h>

/* A person can read a picture that stays this long, so it always counts as finished. */
enum { READABLE_US = 50000 };
enum { BINS_PER_OCTAVE = 4, BINS = 48 * BINS_PER_OCTAVE };

struct write {
    uint64_t time_us : 48, address : 8, nibble : 4, starts_frame : 1;
};

struct write_log {
    const ht162x_chip *chip;
    bool new_frame;
    size_t count;
    struct write writes[MAX_WRITES];
};

struct durations {
    size_t count, in_bin[BINS];
};

struct habits {
    bool descends;     /* the frames of one picture go down through the addresses */
    double pause_us;   /* a longer gap between frames may end a picture */
    double settled_us; /* a picture that is replaced sooner was not finished */
};

struct write_log *write_log_new(const ht162x_chip *chip, struct error *error)
{
    struct write_log *log = calloc(1, sizeof *log);
    if (log)
        log->chip = chip;
    else
        error_set(error, "out of memory");
    return log;
}

static bool is_full(const struct write_log *log)
{
    return log->count == MAX_WRITES;
}

void write_log_event(struct write_log *log, const ht162x_event *event)
{
    log->new_frame |= event->kind == HT162X_EVENT_FRAME_START;
    if (event->kind != HT162X_EVENT_WRITE || event->address >= log->chip->nibbles || is_full(log))
        return;
    log->writes[log->count++] =
        (struct write){event->time_ns / 1000 & 0xFFFFFFFFFFFF, event->address & 0xFF,
                       event->value & 0xF, log->new_frame};
    log->new_frame = false;
}

static void count_duration(struct durations *durations, double us)
{
    durations->count++;
    durations->in_bin[(size_t)fmin(BINS_PER_OCTAVE * log2(us + 1), BINS - 1)]++;
}

static double top_of_bin(size_t bin)
{
    return exp2((double)(bin + 1) / BINS_PER_OCTAVE);
}

/* Skips the `shorter` shortest durations and returns the next, rounded up to its bin. */
static double duration_above(const struct durations *durations, size_t shorter)
{
    size_t bin = 0;
    for (size_t seen = 0; bin < BINS - 1 && (seen += durations->in_bin[bin]) <= shorter;)
        bin++;
    return top_of_bin(bin);
}

/* The median duration, weighted by time. The longest few are capped, because they are probably
 * times when the device was idle. */
static double usual_duration(const struct durations *durations)
{
    size_t idle = 2 + durations->count / 64;
    double longest =
        duration_above(durations, durations->count > idle ? durations->count - idle - 1 : 0);
    double time_up_to[BINS], total = 0;
    for (size_t bin = 0; bin < BINS; bin++)
        time_up_to[bin] = total += (double)durations->in_bin[bin] * fmin(top_of_bin(bin), longest);
    size_t bin = 0;
    while (time_up_to[bin] < total / 2)
        bin++;
    return fmin(top_of_bin(bin), longest);
}

static double us_between(const struct write_log *log, size_t from, size_t to)
{
    return (double)log->writes[to].time_us - (double)log->writes[from].time_us;
}

/* Some hosts keep CS low between pictures, so a lower address or a long gap also ends a frame. */
static size_t end_of_frame(const struct write_log *log, size_t at)
{
    const struct write *writes = log->writes;
    for (at++; at < log->count && !writes[at].starts_frame; at++)
        if (writes[at].address < writes[at - 1].address ||
            us_between(log, at - 1, at) > READABLE_US)
            break;
    return at;
}

/* 1 if the frame at `next` is wholly above the one from `start`, -1 if wholly below, or else 0. */
static int direction(const struct write_log *log, size_t start, size_t next)
{
    const struct write *writes = log->writes;
    if (writes[next].address > writes[next - 1].address)
        return 1;
    return writes[end_of_frame(log, next) - 1].address < writes[start].address ? -1 : 0;
}

static struct habits frame_habits(const struct write_log *log)
{
    struct durations gaps = {0};
    long upwards = 0;
    for (size_t start = 0, next; (next = end_of_frame(log, start)) < log->count; start = next) {
        count_duration(&gaps, us_between(log, next - 1, next));
        upwards += direction(log, start, next);
    }
    return (struct habits){.descends = upwards < -1,
                           .pause_us = 1.5 * duration_above(&gaps, gaps.count / 10)};
}

/* A sweep is a series of frames that move one way through the RAM without a pause. */
static size_t end_of_sweep(const struct write_log *log, const struct habits *habits, size_t start)
{
    size_t next = end_of_frame(log, start);
    while (next < log->count && us_between(log, next - 1, next) <= habits->pause_us &&
           direction(log, start, next) == (habits->descends ? -1 : 1)) {
        start = next;
        next = end_of_frame(log, start);
    }
    return next;
}

struct replay {
    uint8_t ram[HT162X_MAX_NIBBLES];
    bool known[HT162X_MAX_NIBBLES];
    size_t next;
    uint64_t since_us;
    double stood_us;
};

/* Plays a sweep, and then any that only refresh it. False at the end. */
static bool next_picture(const struct write_log *log, const struct habits *habits,
                         struct replay *replay)
{
    if (replay->next == log->count)
        return false;
    replay->since_us = log->writes[replay->next].time_us;
    for (size_t end = end_of_sweep(log, habits, replay->next); replay->next < end; replay->next++) {
        struct write write = log->writes[replay->next];
        replay->ram[write.address] = write.nibble;
        replay->known[write.address] = true;
    }
    size_t last = replay->next - 1;
    replay->stood_us = READABLE_US;
    while (replay->next < log->count) {
        size_t end = end_of_sweep(log, habits, replay->next);
        for (size_t at = replay->next; at < end; at++) {
            struct write write = log->writes[at];
            if (!replay->known[write.address] || replay->ram[write.address] != write.nibble) {
                replay->stood_us = us_between(log, last, end - 1);
                return true;
            }
        }
        replay->next = end;
    }
    return true;
}

void write_log_pictures(const struct write_log *log, unsigned commons, struct picture_set *set)
{
    struct habits habits = frame_habits(log);
    struct durations stood = {0};
    for (struct replay replay = {0}; next_picture(log, &habits, &replay);)
        count_duration(&stood, replay.stood_us);
    habits.settled_us = fmin(usual_duration(&stood) / 4, READABLE_US);

    for (struct replay replay = {0}; next_picture(log, &habits, &replay);)
        if (replay.stood_us >= habits.settled_us) {
            struct seen_picture picture =
                picture_of_ram(log->chip, replay.ram, replay.known, commons);
            picture_set_add(set, &picture, set->timed ? replay.since_us * 1000 : 0);
        }
    set->full |= is_full(log);
}
