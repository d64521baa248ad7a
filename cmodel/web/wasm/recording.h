/* Decodes an input into the streams from which src/recording.ts shows any moment of it. */
#ifndef WEB_WASM_RECORDING_H
#define WEB_WASM_RECORDING_H

#include "web/wasm/request.h"

bool recording_make(const struct request *request, cJSON *reply, struct error *error);

#endif
