/* Every parser, behind one kind of function, for libFuzzer and for replaying its inputs. */
#ifndef TB_TESTS_FUZZ_TARGETS_H
#define TB_TESTS_FUZZ_TARGETS_H

#include <stdbool.h>
#include <stddef.h>

struct fuzz_target {
    const char *name;
    /* Returns whether the input was accepted. Aborts if the parser breaks a promise. */
    bool (*run)(const char *bytes, size_t size);
};

/* The list ends with a zeroed entry. */
extern const struct fuzz_target fuzz_targets[];

#endif
