#include "sandbox.h"

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { DESCRIPTORS = 64 };

static char own_folder[PATH_MAX], home[PATH_MAX];
static int open_before;

static int open_descriptors(void)
{
    int count = 0;
    for (int descriptor = 0; descriptor < DESCRIPTORS; descriptor++)
        count += fcntl(descriptor, F_GETFD) >= 0;
    return count;
}

int enter_folder(void **state)
{
    (void)state;
    const char *parent = getenv("TMPDIR");
    snprintf(own_folder, sizeof own_folder, "%s/test.XXXXXX", parent && *parent ? parent : "/tmp");
    open_before = open_descriptors();
    return getcwd(home, sizeof home) && mkdtemp(own_folder) ? chdir(own_folder) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    return remove(path);
}

int leave_folder(void **state)
{
    (void)state;
    assert_int_equal(chdir(home), 0);
    assert_int_equal(nftw(own_folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
    assert_int_equal(open_descriptors(), open_before);
    return 0;
}

static char memory[1 << 18];

FILE *start_text(void)
{
    memory[0] = '\0';
    return fmemopen(memory, sizeof memory, "w");
}

char *end_text(FILE *stream)
{
    assert_int_equal(fclose(stream), 0);
    return memory;
}

void write_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    fputs(text, file);
    assert_int_equal(fclose(file), 0);
}

const char *text_of(const char *path)
{
    static char text[1 << 16];
    FILE *file = fopen(path, "r");
    assert_non_null(file);
    text[fread(text, 1, sizeof text - 1, file)] = '\0';
    fclose(file);
    return text;
}

const char *names_in(const char *folder)
{
    static char names[1024];
    struct dirent **entries;
    int count = scandir(folder, &entries, NULL, alphasort);
    assert_true(count >= 0);
    size_t used = 0;
    names[0] = '\0';
    for (int i = 0; i < count; i++) {
        if (entries[i]->d_name[0] != '.')
            used += (size_t)snprintf(names + used, sizeof names - used, "%s ", entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return names;
}

int open_terminal(int *master)
{
    *master = posix_openpt(O_RDWR | O_NOCTTY);
    assert_true(*master >= 0 && grantpt(*master) == 0 && unlockpt(*master) == 0);
    int terminal = open(ptsname(*master), O_RDWR | O_NOCTTY);
    assert_true(terminal >= 0);
    return terminal;
}

static void redirect(int descriptor, const char *path)
{
    int file = open(path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    dup2(file, descriptor);
    close(file);
}

int status_of_child(void (*body)(void))
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXFSZ, SIGALRM};
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        /* Otherwise a failed assertion would run the remaining tests in the child too. */
        setenv("CMOCKA_TEST_ABORT", "1", 1);
        setrlimit(RLIMIT_CORE, &(struct rlimit){0});
        for (size_t i = 0; i < COUNT_OF(signals); i++)
            signal(signals[i], SIG_DFL);
        redirect(STDOUT_FILENO, "out");
        redirect(STDERR_FILENO, "err");
        body();
        exit(0);
    }
    int status;
    assert_int_equal(waitpid(child, &status, 0), child);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
}

void run_in_child(void (*body)(void))
{
    int status = status_of_child(body);
    if (status != 0)
        fail_msg("the child ended with %d: %s", status, text_of("err"));
}
