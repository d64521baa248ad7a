#ifndef PROBE_REPORT_H
#define PROBE_REPORT_H

#include <Arduino.h>

// Runs every experiment that the wiring allows, and prints a line for each on Serial.
void printReport(uint16_t chip);

#endif
