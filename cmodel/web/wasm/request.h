/* One request of the page, with its options and files as the library takes them. */
#ifndef WEB_WASM_REQUEST_H
#define WEB_WASM_REQUEST_H

#include "web/wasm/page.h"

enum { MAX_THRESHOLDS = 8 };

/* Starts zeroed. */
struct request {
    cJSON *json;
    ht162x_options options;
    ht162x_input input, labels; /* with no `read` if the page gave none */

    ht162x_panel *panel;
    const char *thresholds[MAX_THRESHOLDS + 1];
};

/* Needs request_free even if it fails. */
bool request_read(struct request *request, size_t size, struct error *error);
/* NULL if the request has no such member. */
const char *request_text(const struct request *request, const char *key);
void request_free(struct request *request);

#endif
