/* Linked into a cmocka program, this keeps it to the tests whose names match $ONLY_TESTS. */
#include <stdlib.h>

#include "tests/unit.h"

__attribute__((constructor)) static void keep_to_matching_tests(void)
{
    cmocka_set_test_filter(getenv("ONLY_TESTS"));
}
