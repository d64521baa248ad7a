#include "rules.h"

char measurement[72];

static const Rule rules[] PROGMEM = {
    {"R3", BOTH_CHIPS, SEES_RAM, commandsKeepRam},
    {"S7", BOTH_CHIPS, SEES_CLOCK, commandActsOnNinthBit},
    {"S8", BOTH_CHIPS, SEES_RAM, unfinishedNibbleIsDropped},
    {"S9-repeat", BOTH_CHIPS, HAS_RD, readingRepeats},
    {"S9-restart", BOTH_CHIPS, HAS_RD, readingRestartsAfterWrite},
    {"S10", BOTH_CHIPS, HAS_RD, wrIsIgnoredInRead},
    {"S12-start", BOTH_CHIPS, HAS_RD, dataWaitsForRd},
    {"S12-wr", BOTH_CHIPS, HAS_RD, wrReleasesData},
    {"S12-rd", BOTH_CHIPS, HAS_RD, rdReleasesData},
    {"S12-address", BOTH_CHIPS, HAS_RD, rdIsIgnoredInAddress},
    {"S13", BOTH_CHIPS, SEES_RAM, otherIdsAreIgnored},
    {"S14-wrap", BOTH_CHIPS, SEES_RAM, addressWraps},
    {"S14-write", 1621, SEES_RAM, writeBeyondRamIsDropped},
    {"S14-read", 1621, HAS_RD, readBeyondRamIsZero},
    {"C2", BOTH_CHIPS, SEES_CLOCK, normalDoesNothing},
    {"C3", 1621, HAS_COM0, ab11GivesFourCommons},
    {"C4-outputs", BOTH_CHIPS, HAS_VDD | HAS_IRQ, resetDisablesOutputs},
    {"C4-tone", 1621, HAS_VDD | HAS_BZ, resetSelects4kHz},
    {"C4-bias", 1621, HAS_VDD | HAS_COM0, resetSelectsHalfBias},
    {"C4-counters", BOTH_CHIPS, HAS_VDD | HAS_IRQ, resetClearsCounters},
    {"K2", BOTH_CHIPS, SEES_CLOCK, rcIsNearNominal},
    {"K3-lcd", BOTH_CHIPS, HAS_COM0, sysDisCancelsLcdOn},
    {"K3-counters", BOTH_CHIPS, HAS_IRQ, countersKeepWhileStopped},
    {"K4", BOTH_CHIPS, SEES_CLOCK, sysEnIsRemembered},
    {"T2-counts", BOTH_CHIPS, HAS_IRQ, chainCountsWhileDisabled},
    {"T2-stage", BOTH_CHIPS, HAS_IRQ, clearsSpareFirstStage},
    {"T4", BOTH_CHIPS, HAS_IRQ, timerStartsReleased},
    {"T5", 1621, HAS_IRQ, timerDisSparesWatchdog},
    {"T7", 1622, HAS_IRQ, signalsAreOred},
    {"B2", BOTH_CHIPS, HAS_BZ, silentBuzzerIsLow},
    {"L2", BOTH_CHIPS, HAS_COM0, levelsFollowTable},
    {"L4", 1621, HAS_COM0 | HAS_COM3, spareComIsNotSelected},
    {"L5", BOTH_CHIPS, HAS_COM0, blankGlassIsAtZero},
};

bool ruleAt(uint8_t index, Rule *rule)
{
    if (index >= sizeof rules / sizeof *rules)
        return false;
    memcpy_P(rule, &rules[index], sizeof *rule);
    return true;
}
