#include "web/wasm/frame_list.h"

#include <string.h>

#include "analyser/bus/capture.h"

enum { PIN_BITS = 4, LONGEST_GAP_NS = (1 << (32 - PIN_BITS)) - 1 };

static void put_changes(struct frame_list *list)
{
    stream_put(STREAM_CHANGES, list->batch, list->batched * sizeof *list->batch);
    list->batched = 0;
}

void frame_list_end(struct frame_list *list)
{
    struct frame *frame = &list->frame;
    put_changes(list);
    frame->end_s = (double)list->changed_ns / 1e9;
    frame->end_change = (double)list->changes;
    frame->end_letter = (double)list->letters;
    /* A pulse of CS with no bits is no frame. */
    if (frame->end_letter > frame->first_letter) {
        stream_put(STREAM_FRAMES, frame, sizeof *frame);
        list->count++;
    }
    *frame = (struct frame){.first_change = frame->end_change, .first_letter = frame->end_letter};
}

void frame_list_take_pins(struct frame_list *list, uint64_t time_ns, unsigned pins)
{
    pins &= BUS_PINS;
    const bool was_selected = list->selected;
    list->selected = !(pins & HT162X_CS);
    if (list->selected && !was_selected) {
        frame_list_end(list);
        list->frame.start_s = (double)time_ns / 1e9;
        list->changed_ns = time_ns;
    } else if (!was_selected || pins == list->pins) {
        return;
    }
    const uint64_t gap_ns = time_ns - list->changed_ns;
    const uint32_t change =
        (uint32_t)(gap_ns < LONGEST_GAP_NS ? gap_ns : LONGEST_GAP_NS) << PIN_BITS | pins;
    list->batch[list->batched++] = change;
    if (list->batched == sizeof list->batch / sizeof *list->batch)
        put_changes(list);
    list->changes++;
    list->pins = pins;
    list->changed_ns = time_ns;
}

/* A line has a time, a mark and words. The mark of a reading is =. */
static void take_line(struct frame_list *list, const char *line)
{
    const char *after_time = line + strspn(line, " ");
    after_time += strspn(after_time, "0123456789.");
    if (*after_time != ' ' || after_time[1] == '=')
        return;
    const char *words = after_time + strlen(" + ");
    stream_put(STREAM_TEXT, words, strlen(words));
    list->letters += strlen(words);
}

static void take_text(void *context, const char *text, size_t size)
{
    struct frame_list *list = context;
    for (; size--; text++) {
        if (list->line_length < sizeof list->line - 1)
            list->line[list->line_length++] = *text;
        if (*text != '\n')
            continue;
        list->line[list->line_length] = '\0';
        list->line_length = 0;
        take_line(list, list->line);
    }
}

ht162x_output frame_list_listing(struct frame_list *list)
{
    return (ht162x_output){.write = take_text, .context = list};
}
