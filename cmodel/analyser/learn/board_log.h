/* The pictures in a saved log of a board's UART, and any labels written after its reports. */
#ifndef ANALYSER_LEARN_BOARD_LOG_H
#define ANALYSER_LEARN_BOARD_LOG_H

#include "analyser/formats/log/uart_log.h"
#include "analyser/learn/labels/labels.h"

/* *pictures starts as NULL, and is for free(), even after a failure. */
bool board_log_read(struct uart_log *log, struct picture_set **pictures, struct label_set *labels,
                    struct error *error);

#endif
