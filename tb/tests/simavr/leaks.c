/* libsimavr cannot free all of an AVR, so LeakSanitizer is told to overlook what it allocates. */

/* NOLINTBEGIN(bugprone-reserved-identifier): the sanitizer looks for this name */
const char *__lsan_default_suppressions(void);

const char *__lsan_default_suppressions(void)
{
    return "leak:libsimavr";
}
/* NOLINTEND(bugprone-reserved-identifier) */
