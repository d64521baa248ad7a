/* Gathers small writes, because each call of the page is costly. */
#include <string.h>

#include "web/wasm/page.h"

enum { BUFFER_SIZE = 1 << 16 };

static const char *const names[STREAM_COUNT] = {"reply",    "text",   "messages", "positions",
                                                "pictures", "values", "frames",   "changes"};

static struct buffer {
    size_t used;
    char bytes[BUFFER_SIZE];
} buffers[STREAM_COUNT];

static void flush(enum stream stream)
{
    page_write(names[stream], buffers[stream].bytes, buffers[stream].used);
    buffers[stream].used = 0;
}

void stream_put(enum stream stream, const void *bytes, size_t size)
{
    struct buffer *buffer = &buffers[stream];
    if (size > BUFFER_SIZE - buffer->used)
        flush(stream);
    if (size > BUFFER_SIZE) {
        page_write(names[stream], bytes, size);
        return;
    }
    memcpy(buffer->bytes + buffer->used, bytes, size);
    buffer->used += size;
}

static void write_text(void *buffer, const char *text, size_t size)
{
    stream_put((enum stream)((struct buffer *)buffer - buffers), text, size);
}

ht162x_output stream_output(enum stream stream)
{
    return (ht162x_output){.write = write_text, .context = &buffers[stream]};
}

void streams_flush(void)
{
    for (enum stream stream = 0; stream < STREAM_COUNT; stream++)
        flush(stream);
}
