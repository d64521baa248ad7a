// The experiments. Each starts from restoreSettings, describes what it saw with MEASURED, and
// returns whether that agrees with its rule in docs/reference/behaviour.md.
#ifndef PROBE_RULES_H
#define PROBE_RULES_H

#include "bench.h"

const uint16_t BOTH_CHIPS = 0;

struct Rule {
    char name[15]; // the rule's label, and the part of it if it has several
    uint16_t chip;
    uint16_t needs;
    bool (*experiment)();
};

// False past the last rule.
bool ruleAt(uint8_t index, Rule *rule);

extern char measurement[72];
#define MEASURED(format, ...)                                                                      \
    snprintf_P(measurement, sizeof measurement, PSTR(format), ##__VA_ARGS__)

inline const char *yesNo(bool answer)
{
    return answer ? "yes" : "no";
}

inline bool near(int32_t value, int32_t expected, int32_t tolerance)
{
    return labs(value - expected) <= tolerance;
}

// serial_rules.cpp
bool commandsKeepRam();
bool commandActsOnNinthBit();
bool unfinishedNibbleIsDropped();
bool readingRepeats();
bool readingRestartsAfterWrite();
bool wrIsIgnoredInRead();
bool dataWaitsForRd();
bool wrReleasesData();
bool rdReleasesData();
bool rdIsIgnoredInAddress();
bool otherIdsAreIgnored();
bool addressWraps();
bool writeBeyondRamIsDropped();
bool readBeyondRamIsZero();

// clock_rules.cpp
bool normalDoesNothing();
bool resetDisablesOutputs();
bool resetSelects4kHz();
bool resetClearsCounters();
bool rcIsNearNominal();
bool countersKeepWhileStopped();
bool sysEnIsRemembered();
bool chainCountsWhileDisabled();
bool clearsSpareFirstStage();
bool timerStartsReleased();
bool timerDisSparesWatchdog();
bool signalsAreOred();
bool silentBuzzerIsLow();

// lcd_rules.cpp
bool ab11GivesFourCommons();
bool resetSelectsHalfBias();
bool sysDisCancelsLcdOn();
bool levelsFollowTable();
bool spareComIsNotSelected();
bool blankGlassIsAtZero();

#endif
