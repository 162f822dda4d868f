#include "support/progress.h"

#include "support/clock.h"
#include "support/descriptor.h"
#include "support/number.h"

#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>
#include <unistd.h>

#define ERASE_LINE "\r\033[K"

/* Work that is over sooner than this needs no bar. */
#define DELAY_SECONDS 0.7

enum {
    REDRAW_NANOSECONDS = 150 * 1000 * 1000,
    NANOSECONDS = 1000 * 1000 * 1000,
    MAX_BAR_WIDTH = 30,
    MAX_TEXT_SIZE = 96,
    /* An input of unknown size gets no bar until this much is read, since it may be someone typing,
     * or a log being followed. */
    MIN_UNKNOWN_WORK = 16 << 20
};

struct progress {
    work_measure *measure;
    const void *context;
    bool is_forced, is_on_terminal;
    double started;
    uint64_t total;
    _Atomic uint64_t done;
    atomic_bool is_over;
    bool is_drawn;
    pthread_mutex_t screen;
    pthread_cond_t wake;
    pthread_t thread;
};

static void describe(const struct progress *progress, char text[MAX_TEXT_SIZE], double share)
{
    const double seconds = seconds_now() - progress->started;
    const double done =
        progress->total > 0 ? share * (double)progress->total : (double)progress->done;
    const struct quantity amount = as_bytes(done), rate = as_bytes(done / seconds);
    char left[32] = "";

    if (share > 0) {
        const unsigned long rest = (unsigned long)(seconds * (1 - share) / share + 0.5);

        (void)snprintf(left, sizeof left, "  %lu:%02lu left", rest / 60, rest % 60);
    }
    (void)snprintf(text, MAX_TEXT_SIZE, "%.1f %s  %.1f %s/s%s", amount.value, amount.unit,
                   rate.value, rate.unit, left);
}

static void draw(struct progress *progress)
{
    const double share = progress->total > 0 ? (double)min_offset(progress->done, progress->total) /
                                                   (double)progress->total
                                             : 0;
    const size_t width = terminal_detect(STDERR_FILENO, WHEN_NEVER).width - 1;
    struct buffer line = {0};
    char text[MAX_TEXT_SIZE];

    describe(progress, text, share);
    if (progress->total > 0) {
        const size_t bar =
            min_size(excess(width, strlen(text) + strlen("[] 100%  ")), MAX_BAR_WIDTH);
        const size_t filled = (size_t)(share * (double)bar);

        put_byte(&line, '[');
        put_repeated(&line, '#', filled);
        put_repeated(&line, '.', bar - filled);
        put_string(&line, "] ");
        put_decimal(&line, (uint64_t)(share * 100));
        put_string(&line, "%  ");
    }
    put_string(&line, text);
    /* A line that wrapped could not be erased. */
    line.size = min_size(line.size, width);
    if (progress->is_on_terminal)
        write_all(STDERR_FILENO, ERASE_LINE, strlen(ERASE_LINE));
    else
        put_byte(&line, '\n');
    write_all(STDERR_FILENO, line.data, line.size);
    progress->is_drawn = progress->is_on_terminal;
    buffer_free(&line);
}

/* Holds the screen's lock, except while it waits. */
static void sleep_a_frame(struct progress *progress)
{
    struct timespec deadline;

    clock_gettime(CLOCK_REALTIME, &deadline);
    /* In a log each frame is a line, so they are fewer. */
    deadline.tv_nsec += progress->is_on_terminal ? REDRAW_NANOSECONDS : NANOSECONDS - 1;
    deadline.tv_sec += deadline.tv_nsec / NANOSECONDS;
    deadline.tv_nsec %= NANOSECONDS;
    if (!progress->is_over)
        pthread_cond_timedwait(&progress->wake, &progress->screen, &deadline);
}

static void *animate(void *argument)
{
    struct progress *const progress = argument;

    pthread_mutex_lock(&progress->screen);
    while (!progress->is_forced && !progress->is_over &&
           seconds_now() - progress->started < DELAY_SECONDS)
        sleep_a_frame(progress);
    pthread_mutex_unlock(&progress->screen);
    if (progress->is_forced || !progress->is_over)
        progress->total = progress->measure(progress->context, &progress->is_over);

    pthread_mutex_lock(&progress->screen);
    for (sleep_a_frame(progress); !progress->is_over; sleep_a_frame(progress)) {
        if (progress->is_forced || progress->total > 0 || progress->done >= MIN_UNKNOWN_WORK)
            draw(progress);
    }
    pthread_mutex_unlock(&progress->screen);
    return NULL;
}

struct progress *progress_start(enum when when, work_measure *measure, const void *context)
{
    const char *const term = getenv("TERM");
    const bool is_on_terminal =
        when != WHEN_NEVER && isatty(STDERR_FILENO) && !(term && strcmp(term, "dumb") == 0);
    struct progress *const progress =
        when == WHEN_ALWAYS || is_on_terminal ? malloc(sizeof *progress) : NULL;

    if (!progress)
        return NULL;
    *progress = (struct progress){
        measure,
        context,
        when == WHEN_ALWAYS,
        is_on_terminal,
        seconds_now(),
        .screen = PTHREAD_MUTEX_INITIALIZER,
        .wake = PTHREAD_COND_INITIALIZER,
    };

    /* The thread takes no signals, so that another can hold them off by blocking them. */
    sigset_t all, old;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &old);
    const int error = pthread_create(&progress->thread, NULL, animate, progress);
    pthread_sigmask(SIG_SETMASK, &old, NULL);
    if (!error)
        return progress;
    free(progress);
    return NULL;
}

void progress_add(struct progress *progress, uint64_t bytes)
{
    if (progress)
        atomic_fetch_add_explicit(&progress->done, bytes, memory_order_relaxed);
}

void progress_pause(struct progress *progress)
{
    if (!progress)
        return;
    pthread_mutex_lock(&progress->screen);
    if (progress->is_drawn)
        write_all(STDERR_FILENO, ERASE_LINE, strlen(ERASE_LINE));
    progress->is_drawn = false;
}

void progress_resume(struct progress *progress)
{
    if (progress)
        pthread_mutex_unlock(&progress->screen);
}

void progress_stop(struct progress *progress)
{
    if (!progress)
        return;
    progress_pause(progress);
    progress->is_over = true;
    pthread_cond_signal(&progress->wake);
    progress_resume(progress);
    pthread_join(progress->thread, NULL);
    /* A bar that was asked for shows where the work ended, however soon. */
    if (progress->is_forced) {
        draw(progress);
        write_all(STDERR_FILENO, "\n", progress->is_on_terminal);
    }
    free(progress);
}
