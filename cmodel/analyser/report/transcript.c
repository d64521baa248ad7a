#include "analyser/report/transcript.h"

#include <inttypes.h>

#include "analyser/base/protocol.h"

enum { NIBBLES_A_LINE = 32, NIBBLES_A_GROUP = 8, CHANGES_A_LINE = 8, UNKNOWN_DIGIT = 16 };

static void start_line(struct transcript *transcript, uint64_t time_ns, char mark)
{
    uint64_t time_us = time_ns / 1000;
    put_format(transcript->out, "%4" PRIu64 ".%06" PRIu64 " %c ", time_us / 1000000,
               time_us % 1000000, mark);
}

/* A frame's first line has the time when CS fell. */
static void start_frame_line(struct transcript *transcript, uint64_t time_ns)
{
    if (transcript->frame_has_lines)
        start_line(transcript, time_ns, '+');
    else
        start_line(transcript, transcript->frame_start_ns, ' ');
    transcript->frame_has_lines = true;
}

static const char *access_name(const struct access *access)
{
    return !access->written ? "READ" : access->read ? "READ-MODIFY-WRITE" : "WRITE";
}

static void print_accesses(struct transcript *transcript)
{
    if (!transcript->count)
        return;
    start_frame_line(transcript, transcript->first.time_ns);
    put_format(transcript->out, "%s %u:%.*s (hex data)\n", access_name(&transcript->first),
               transcript->first.address, (int)transcript->length, transcript->values);
    transcript->count = 0;
    transcript->length = 0;
}

static void append(struct transcript *transcript, char character)
{
    transcript->values[transcript->length++] = character;
}

static void add_access(struct transcript *transcript, const struct access *access)
{
    static const char digits[] = "0123456789ABCDEF?";
    const struct access *first = &transcript->first;
    bool modifies = access->read && access->written;
    if (access->read != first->read || access->written != first->written ||
        access->address != first->address + transcript->count ||
        transcript->count == (modifies ? CHANGES_A_LINE : NIBBLES_A_LINE))
        print_accesses(transcript);
    if (!transcript->count)
        transcript->first = *access;
    if (transcript->count++ % NIBBLES_A_GROUP == 0 || modifies)
        append(transcript, ' ');
    if (access->read)
        append(transcript, digits[access->unanswered ? UNKNOWN_DIGIT : access->old_value]);
    if (modifies) {
        append(transcript, '-');
        append(transcript, '>');
    }
    if (access->written)
        append(transcript, digits[access->new_value]);
}

static void release_held(struct transcript *transcript)
{
    if (transcript->held.read || transcript->held.written)
        add_access(transcript, &transcript->held);
    transcript->held = (struct access){0};
}

static void take_nibble(struct transcript *transcript, const ht162x_event *event)
{
    struct access *held = &transcript->held;
    if (event->kind == HT162X_EVENT_READ || !held->read || held->address != event->address) {
        release_held(transcript);
        *held = (struct access){.time_ns = event->time_ns, .address = event->address};
    }
    if (event->kind == HT162X_EVENT_READ) {
        held->read = true;
        held->unanswered = transcript->unanswered;
        held->old_value = event->value;
    } else {
        held->written = true;
        held->new_value = event->value;
        release_held(transcript);
    }
}

static void print_command(struct transcript *transcript, const ht162x_event *event)
{
    const char *name = ht162x_command_name(transcript->chip, (uint8_t)event->value);
    start_frame_line(transcript, event->time_ns);
    put_format(transcript->out, "%s (0x%02X)\n", name ? name : "unknown command", event->value);
}

static void print_empty_frame(const struct transcript *transcript, const ht162x_event *end)
{
    const ht162x_output *out = transcript->out;
    unsigned id = transcript->id;
    if (!transcript->has_id)
        put_text(out, "no ID");
    else if (end->has_start_address && id == ID_READ)
        put_format(out, "READ %u: %s", end->start_address,
                   transcript->rd_not_probed ? "answer unknown, because RD is not probed"
                                             : "no whole nibble was clocked out by RD");
    else if (end->has_start_address)
        put_format(out, "ID 101 and address %u with no data", end->start_address);
    else
        put_format(out, "%sID %u%u%u%s", id < ID_COMMAND || id > ID_READ ? "bad " : "", id >> 2,
                   id >> 1 & 1, id & 1,
                   id == ID_COMMAND                  ? " with no command"
                   : id == ID_WRITE || id == ID_READ ? " with no address"
                                                     : "");
}

static void end_frame(struct transcript *transcript, const ht162x_event *event)
{
    transcript->frame_start_ns = event->start_ns;
    transcript_flush(transcript);
    bool empty = !transcript->frame_has_lines;
    if (empty || event->value) {
        start_frame_line(transcript, event->time_ns);
        if (empty)
            print_empty_frame(transcript, event);
        if (event->value)
            put_format(transcript->out, "%s%u bit%s left over", empty ? ", " : "", event->value,
                       event->value == 1 ? "" : "s");
        put_char(transcript->out, '\n');
    }
    transcript->has_id = transcript->frame_has_lines = false;
}

void transcript_event(struct transcript *transcript, const ht162x_event *event)
{
    switch (event->kind) {
    case HT162X_EVENT_FRAME_START:
        transcript->has_id = true;
        transcript->id = event->value;
        transcript->frame_start_ns = event->time_ns;
        break;
    case HT162X_EVENT_COMMAND:
        print_command(transcript, event);
        break;
    case HT162X_EVENT_WRITE:
    case HT162X_EVENT_READ:
        take_nibble(transcript, event);
        break;
    case HT162X_EVENT_FRAME_END:
        end_frame(transcript, event);
        break;
    }
}

void transcript_flush(struct transcript *transcript)
{
    release_held(transcript);
    print_accesses(transcript);
}

void transcript_start_display_line(struct transcript *transcript, uint64_t time_ns)
{
    transcript_flush(transcript);
    start_line(transcript, time_ns, '=');
}
