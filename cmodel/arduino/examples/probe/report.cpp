#include "report.h"

#include "rules.h"

static void printWires(uint16_t wires)
{
    static const char names[][18] PROGMEM = {
        "RD", "IRQ", "BZ", "/BZ", "COM0", "COM3", "SEG0", "VDD", "RD-or-SEG0", "IRQ-or-BZ-or-COM0",
    };
    for (uint8_t i = 0; i < sizeof names / sizeof *names; i++) {
        if (wires >> i & 1) {
            Serial.print(' ');
            Serial.print(reinterpret_cast<const __FlashStringHelper *>(names[i]));
        }
    }
}

static void printColumn(const char *text, uint8_t width)
{
    for (size_t length = Serial.print(text); length < width; length++)
        Serial.print(' ');
}

enum Verdict { AGREES, DIFFERS, NOT_WIRED };

// Report format 1 has three verdicts, so a doubt is given as the reason for "not wired".
static Verdict runExperiment(const Rule &rule)
{
    Serial.flush(); // its interrupts would disturb the timing
    restoreSettings();
    if (has(HAS_COM0))
        clearRam();
    doubt = nullptr;
    const bool agrees = rule.experiment();
    PGM_P reason = !agrees && bench.seemsOtherChip ? PSTR("CHIP seems to be set wrongly") : doubt;

    // A wire that has come off says nothing about a rule.
    const bool suspect = !agrees || reason || dataHasPullUp() != bench.dataPulledUp;
    const bool lost = suspect && !stillAnswers();
    const bool cameOff = lost && !(reason && bench.com0Unreadable);
    if (cameOff)
        MEASURED("a wire has stopped answering");
    restoreSettings();
    doubt = cameOff ? nullptr : reason;
    return lost || doubt ? NOT_WIRED : agrees ? AGREES : DIFFERS;
}

static Verdict tryRule(const Rule &rule)
{
    static const char *const words[] = {"agrees", "differs", "not wired"};
    const uint16_t missing = rule.needs & ~bench.wires;
    const Verdict verdict = missing ? NOT_WIRED : runExperiment(rule);
    printColumn(rule.name, 15);
    printColumn(words[verdict], 11);
    if (missing) {
        Serial.print(F("needs"));
        printWires(missing);
    } else {
        if (doubt) {
            Serial.print(F("cannot tell, as "));
            Serial.print(reinterpret_cast<const __FlashStringHelper *>(doubt));
            Serial.print(F("; "));
        }
        Serial.print(measurement);
    }
    Serial.println();
    return verdict;
}

static void tryRules()
{
    uint8_t counts[3] = {};
    Rule rule;
    for (uint8_t i = 0; ruleAt(i, &rule); i++)
        if (rule.chip == BOTH_CHIPS || !bench.chip || rule.chip == bench.chip)
            counts[tryRule(rule)]++;
    MEASURED("# Totals: %u agree, %u differ, %u not wired.", counts[AGREES], counts[DIFFERS],
             counts[NOT_WIRED]);
    Serial.println(measurement);
}

void printReport(uint16_t chip)
{
    Serial.println(F("# ht162x probe, report format 1"));
    Serial.flush();
    surveyBench(chip);
    if (bench.com0Unreadable)
        Serial.println(F("# COM0 moves, but no LCD frame can be timed. Is the glass very large?"));
    if (bench.seemsOtherChip)
        Serial.println(F("# This does not answer like the chip that CHIP names. Try 0 there."));

    if (!bench.wires && !bench.dataPulledUp) {
        Serial.println(F("# The chip is absent. Check the supply, GND, CS, WR and DATA."));
    } else if (bench.wires && !bench.chip) {
        Serial.println(F("# Which chip is this? Set CHIP at the top of probe.ino."));
    } else {
        if (!bench.wires)
            Serial.println(F("# Something pulls DATA up, but no output of a chip answers."));
        Serial.print(F("# Chip: "));
        if (bench.chip) {
            Serial.print(F("HT"));
            Serial.print(bench.chip);
            Serial.println(chip ? F(", as set in the sketch") : F(", detected"));
        } else {
            Serial.println(F("unknown"));
        }
        Serial.print(F("# Answering:"));
        printWires(bench.wires & SINGLE_WIRES);
        Serial.println(bench.wires ? F("") : F(" nothing"));
        tryRules();
    }
    send(LCD_OFF);
    send(SYS_DIS);
    Serial.println(F("# End of report."));
}
