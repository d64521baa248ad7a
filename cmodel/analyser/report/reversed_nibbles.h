/* Recognises a driver that sends each nibble D3 first, by what the panel would read otherwise. */
#ifndef ANALYSER_REPORT_REVERSED_NIBBLES_H
#define ANALYSER_REPORT_REVERSED_NIBBLES_H

#include "analyser/report/wording.h"

/* Whether reversing each nibble turns the panel from rubbish into text, which `meant` then holds.
 */
bool nibbles_look_reversed(const ht162x_state *report, struct phrase *meant);

#endif
