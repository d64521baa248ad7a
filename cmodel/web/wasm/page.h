/* What the page gives the analyser, and how it gets results. src/analyser.ts is the other side. */
#ifndef WEB_WASM_PAGE_H
#define WEB_WASM_PAGE_H

#include <cJSON.h>

#include "analyser/base/error.h"

#ifdef __wasm__
#define FROM_PAGE(name) __attribute__((import_module("page"), import_name(name)))
#define FOR_PAGE(name)  __attribute__((export_name(name)))
#else /* for the linter */
#define FROM_PAGE(name)
#define FOR_PAGE(name)
#endif

/* Returns how many bytes were stored, or -1. */
FROM_PAGE("read") int page_read(int file, double offset, void *bytes, size_t room);
FROM_PAGE("write") void page_write(const char *stream, const void *bytes, size_t size);
FROM_PAGE("progress") void page_progress(void *context, const char *stage, double fraction);

/* Carries out the request, which is JSON in file 0, and answers in the stream "reply". */
FOR_PAGE("call") void page_call(size_t request_size);

/* Results go to the page as named streams of bytes. */
enum stream {
    STREAM_REPLY,
    STREAM_TEXT,
    STREAM_MESSAGES,
    STREAM_POSITIONS,
    STREAM_PICTURES,
    STREAM_VALUES,
    STREAM_FRAMES,
    STREAM_CHANGES,
    STREAM_COUNT
};

void stream_put(enum stream stream, const void *bytes, size_t size);
ht162x_output stream_output(enum stream stream);
void streams_flush(void);

#endif
