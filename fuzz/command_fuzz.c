/*
 * The whole command, run twice on one input: from a file in full reads on one thread, and then in
 * other reads, from a pipe or on several threads. The status, output and messages must be the same.
 * The linker's --wrap gives this file the command's reads, polls and writes.
 */
#define _GNU_SOURCE /* For memfd_create(). */
#include "commands/command.h"
#include "document.h"
#include "encodings/head.h"
#include "support/descriptor.h"
#include "support/number.h"
#include "support/writer.h"

#include <fcntl.h>
#include <kmpx.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MAX_WORDS = 24, MAX_PATTERN_SIZE = 15 };

static const char *const commands_tried[] = {
    "find",
    "find -n --json",
    "find --json --char-offsets",
    "find --format=offsets",
    "find --format=pretty",
    "find --no-overlap -n",
    "find -l",
    "count",
    "count --per-pattern",
    "count --no-overlap",
    "grep -a",
    "grep -anb",
    "grep -aob",
    "grep -avn",
    "grep -axc",
    "grep -c",
    "grep -an -C2 --color=always",
    "grep -az --column",
    "replace",
    "replace --dry-run",
    "locate",
};
static const char *const encodings[] = {"GBK", "CP932", "UTF-16", "CP1251", "ISO-2022-JP", "UTF-8"};
static const char *const patterns[] = {"状态", "錯誤",   "表示", "файл", "café", "é", "a", "\\",
                                       "ok",   "ошибка", "中",   "\nok", "é\n",  "я", "B", "오류"};

struct command_line {
    int count;
    char *words[MAX_WORDS];
    char text[256];
    size_t size;
};

struct result {
    enum status status;
    struct buffer output, messages;
};

/* How standard input arrives. */
struct delivery {
    size_t max_read; /* 0 for full reads. */
    bool is_piped;
    bool stalls; /* After each read of the pipe, it has nothing for a moment. */
};

/* The run that is under way. */
static struct {
    struct result *result;
    struct delivery delivery;
    size_t reads;
    bool is_stalled;
} current;

static int stored_input = -1, idle_pipe[2];
static struct command_line line;

// NOLINTBEGIN(bugprone-reserved-identifier)
ssize_t __real_read(int fd, void *bytes, size_t size);
ssize_t __wrap_read(int fd, void *bytes, size_t size);
ssize_t __real_write(int fd, const void *bytes, size_t size);
ssize_t __wrap_write(int fd, const void *bytes, size_t size);
int __real_poll(struct pollfd *polled, nfds_t count, int timeout);
int __wrap_poll(struct pollfd *polled, nfds_t count, int timeout);

ssize_t __wrap_read(int fd, void *bytes, size_t size)
{
    /* Tiny reads of all of a large input would be slow, so they come in bursts. */
    enum { BURST = 64, LONG_READ = 32 * 1024 - 40 };

    if (!current.result || fd != STDIN_FILENO)
        return __real_read(fd, bytes, size);
    if (current.delivery.max_read > 0) {
        const size_t offset = (size_t)lseek(stored_input, 0, SEEK_CUR);

        size = min_size(size, ++current.reads % BURST == 0
                                  ? LONG_READ - offset % (32 * 1024) % LONG_READ
                                  : 1 + random_below(current.delivery.max_read));
    }
    current.is_stalled = current.delivery.stalls;
    return __real_read(stored_input, bytes, size);
}

ssize_t __wrap_write(int fd, const void *bytes, size_t size)
{
    if (!current.result || (fd != STDOUT_FILENO && fd != STDERR_FILENO))
        return __real_write(fd, bytes, size);
    put_bytes(fd == STDOUT_FILENO ? &current.result->output : &current.result->messages, bytes,
              size);
    return (ssize_t)size;
}

int __wrap_poll(struct pollfd *polled, nfds_t count, int timeout)
{
    if (!current.result || polled->fd != STDIN_FILENO)
        return __real_poll(polled, count, timeout);
    current.is_stalled = current.is_stalled && timeout == 0 && random_below(4) > 0;
    return !current.is_stalled;
}
// NOLINTEND(bugprone-reserved-identifier)

static void add_word(struct command_line *to, const char *word, size_t size)
{
    CHECK(to->count + 1 < MAX_WORDS && to->size + size < sizeof to->text);
    to->words[to->count++] = memcpy(to->text + to->size, word, size);
    to->size += size + 1;
}

static void add_words(struct command_line *to, const char *words)
{
    for (size_t size = 0; *words; words += size + (words[size] == ' '))
        add_word(to, words, size = strcspn(words, " "));
}

static void add_pattern(struct supply *supply)
{
    const uint8_t choice = take_byte(supply);

    if (choice > INT8_MAX) {
        const struct supply own = take_bytes(supply, 1 + choice % MAX_PATTERN_SIZE);

        add_word(&line, (const char *)own.data, own.size);
    } else {
        const char *const pattern = patterns[choice % COUNT_OF(patterns)];

        add_word(&line, pattern, strlen(pattern));
    }
}

/* Returns the command and its first options. */
static const char *draw_command_line(struct supply *supply)
{
    const char *const command = commands_tried[take_byte(supply) % COUNT_OF(commands_tried)];
    const uint8_t flags = take_byte(supply), encoding = take_byte(supply);

    line = (struct command_line){0};
    add_words(&line, "kmpx");
    add_words(&line, command);
    if (encoding < COUNT_OF(encodings)) {
        add_words(&line, "--encoding");
        add_words(&line, encodings[encoding]);
    }
    add_words(&line, flags & 1 && !strstr(command, "replace") ? "--archives" : "");
    if (strstr(command, "locate")) {
        add_words(&line, "ACG");
        return command;
    }
    add_words(&line, flags & 2 ? "-i" : "");
    add_words(&line, flags & 4 ? "-w" : "");
    add_words(&line, flags & 8 ? flags & 16 ? "-m2" : "-m3000" : "");
    if (strstr(command, "replace")) {
        add_words(&line, "--");
        add_pattern(supply);
        add_words(&line, flags & 32 ? "é" : "new");
        return command;
    }
    for (int left = 1 + flags / 64; left > 0; left--) {
        add_words(&line, "-e");
        add_pattern(supply);
    }
    return command;
}

static struct result run(struct delivery delivery, const char *threads)
{
    struct result result = {0};
    struct writer out = {.fd = STDOUT_FILENO};
    /* The command may reorder its words. The threads' option goes right after the command's name.
     */
    char *words[MAX_WORDS + 1] = {line.words[0], line.words[1], (char *)threads};
    const int added = threads != NULL;

    memcpy(words + 2 + added, line.words + 2, (size_t)(line.count - 1) * sizeof *words);
    CHECK(lseek(stored_input, 0, SEEK_SET) == 0 &&
          dup2(delivery.is_piped ? idle_pipe[0] : stored_input, STDIN_FILENO) == STDIN_FILENO);
    current.result = &result;
    current.delivery = delivery;
    current.reads = 0;
    current.is_stalled = false;
    result.status = run_command_line(line.count + added, words, &out);
    CHECK(writer_close(&out, "standard output"));
    current.result = NULL;
    return result;
}

static void expect_same(const char *what, const struct buffer *a, const struct buffer *b)
{
    enum { SHOWN_SIZE = 200 };
    size_t same = 0;

    if (a->size == b->size && (a->size == 0 || memcmp(a->data, b->data, a->size) == 0))
        return;
    while (same < min_size(a->size, b->size) && a->data[same] == b->data[same])
        same++;
    same -= min_size(same, SHOWN_SIZE / 2);
    for (int i = 0; i < 2; i++) {
        const struct buffer *const shown = i == 0 ? a : b;

        (void)fprintf(stderr, "%s of run %d, from byte %zu:\n%.*s\n", what, i + 1, same,
                      (int)min_size(shown->size - same, SHOWN_SIZE),
                      shown->size > 0 ? (const char *)shown->data + same : "");
    }
    check_failed("the two runs agree", __FILE__, __LINE__);
}

static bool has_word(const char *start)
{
    for (int i = 0; i < line.count; i++) {
        if (strncmp(line.words[i], start, strlen(start)) == 0)
            return true;
    }
    return false;
}

static bool mentions(const struct result *result, const char *word)
{
    const struct buffer *const messages = &result->messages;

    return messages->size > 0 && kmpx_memmem(messages->data, messages->size, word, strlen(word));
}

/* Whether a result tells of a fault in the input, or of lines of the other width. */
static bool has_met_trouble(const struct result *result)
{
    return result->status == STATUS_ERROR || mentions(result, "narrow");
}

/* A run that stops early has read ahead by chance, and so may or may not have met trouble. */
static void expect_agreement(const struct result *a, const struct result *b)
{
    const bool has_limit = has_word("-m") || has_word("-l");
    const bool stops_at_error = has_word("replace") || has_word("locate");
    struct buffer outputs[] = {a->output, b->output};

    if (stops_at_error && a->status == STATUS_ERROR)
        outputs[0].size = outputs[1].size = min_size(a->output.size, b->output.size);
    expect_same("output", &outputs[0], &outputs[1]);
    if (has_limit && (has_met_trouble(a) || has_met_trouble(b)))
        return;
    if (!stops_at_error || a->status != STATUS_ERROR)
        expect_same("messages", &a->messages, &b->messages);
    CHECK(a->status == b->status);
}

static void describe_command_line(void)
{
    for (int i = 0; i < line.count; i++)
        (void)fprintf(stderr, "'%s' ", line.words[i]);
    (void)fprintf(stderr, "\nreads of up to %zu bytes, piped %d, stalling %d\n",
                  current.delivery.max_read, current.delivery.is_piped, current.delivery.stalls);
}

/* KMPX_FUZZ_INPUT names a file to keep the input in, so that a case can be run by hand. */
static void store_input(const struct buffer *input)
{
    if (stored_input < 0) {
        const char *const path = getenv("KMPX_FUZZ_INPUT");

        stored_input = path ? open(path, O_RDWR | O_CREAT, 0600) : memfd_create("input", 0);
        CHECK(stored_input >= 0 && pipe(idle_pipe) == 0);
    }
    CHECK(ftruncate(stored_input, 0) == 0 && lseek(stored_input, 0, SEEK_SET) == 0 &&
          write_all(stored_input, input->data, input->size) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const size_t max_reads[] = {1, 7, 300, 5000, 100000, 0};
    struct supply supply = open_supply(data, size);
    const uint8_t way = take_byte(&supply);
    const char *const command = draw_command_line(&supply);
    const bool has_threads = !strstr(command, "replace");
    struct buffer input = draw_document(&supply);

    describe_case = describe_command_line;
    store_input(&input);

    struct result first = run((struct delivery){0}, has_threads ? "-j1" : NULL);
    /* A pipe that stalls is judged by its first bytes, so a later NUL or signature comes too late.
     */
    const bool may_stall = !memchr(input.data, 0, min_size(input.size, HEAD_SIZE)) &&
                           !mentions(&first, "unpack") && !mentions(&first, "--archives");
    /* The pretty format fits its columns to the input's size, which a pipe does not tell. */
    const struct delivery delivery = {max_reads[way / 8 % COUNT_OF(max_reads)],
                                      way & 1 && !strstr(command, "pretty"), way & 2 && may_stall};
    struct result second = run(delivery, !has_threads ? NULL : way & 4 ? "-j1" : "-j3");
    expect_agreement(&first, &second);
    buffer_free(&input);
    buffer_free(&first.output);
    buffer_free(&first.messages);
    buffer_free(&second.output);
    buffer_free(&second.messages);
    return 0;
}
