#include "harness/process.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "harness/support.h"

typedef struct {
    const char *name;
    pid_t id;
    int output;
} process;

/* Not posix_spawn, whose child would count this program's memory in its own peak. */
static process start(const char *const *words, int input, int messages)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        fail("pipe: %s", strerror(errno));
    const pid_t id = fork();
    if (id < 0)
        fail("fork: %s", strerror(errno));
    if (id == 0) {
        dup2(input, STDIN_FILENO);
        dup2(ends[1], STDOUT_FILENO);
        dup2(messages, STDERR_FILENO);
        setenv("LC_ALL", "C", 1);
        execvp(words[0], (char *const *)words);
        perror(words[0]);
        _exit(127);
    }
    close(ends[1]);
    return (process){words[0], id, ends[0]};
}

/* Returns the peak of its resident memory. */
static size_t finish(process child)
{
    close(child.output);
    int status;
    struct rusage usage;
    if (wait4(child.id, &status, 0, &usage) < 0 || !WIFEXITED(status) || WEXITSTATUS(status) > 1)
        fail("%s failed", child.name);
    return (size_t)usage.ru_maxrss * KIB;
}

static int open_null(void)
{
    const int null = open("/dev/null", O_RDWR | O_CLOEXEC);
    if (null < 0)
        fail("/dev/null: %s", strerror(errno));
    return null;
}

process_result run_process(const char *const *words)
{
    const int null = open_null();
    const process child = start(words, null, null);
    process_result result = {0};
    /* A grep that sees /dev/null stops at the first match. Splicing there takes little CPU. */
    for (ssize_t moved; (moved = splice(child.output, NULL, null, NULL, MIB, 0)) != 0;) {
        if (moved < 0)
            fail("%s: %s", child.name, strerror(errno));
        result.output_size += (uint64_t)moved;
    }
    result.peak_resident = finish(child);
    close(null);
    return result;
}

void read_filtered(const char *const *words, const char *filter, char *line, size_t capacity)
{
    const int null = open_null();
    const process source = start(words, null, STDERR_FILENO);
    const process sink =
        start((const char *[]){"sh", "-c", filter, NULL}, source.output, STDERR_FILENO);
    size_t size = 0;
    for (ssize_t got; (got = read(sink.output, line + size, capacity - 1 - size)) > 0;)
        size += (size_t)got;
    line[size] = '\0';
    line[strcspn(line, "\n")] = '\0';
    finish(sink);
    finish(source);
    close(null);
}
