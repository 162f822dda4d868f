#include "run/jobs.h"

#include "support/error.h"
#include "support/number.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <unistd.h>

/* A tree of legacy text gets this many lines about its encodings, and then one for the rest. */
enum { MAX_NOTES = 3 };

struct file_job {
    struct job job;
    struct buffer path;
    struct walk_entry entry;
    struct writer writer;
    struct buffer note, error;
    uint64_t bytes, matches;
    bool is_searched;
};

struct file_jobs {
    const struct search_plan *plan;
    struct walk walk;
    struct searcher *searchers;
    struct writer *out;
    bool guards_output; /* The output goes to the regular file `output`, which is not searched. */
    struct stat output;
    uint64_t notes;
    struct search_totals *totals;
};

static bool claim_file(void *context, struct job *job)
{
    struct file_job *const file = (struct file_job *)job;

    if (!walk_next(&((struct file_jobs *)context)->walk, &file->entry))
        return false;
    file->path.size = 0;
    put_bytes(&file->path, file->entry.path, strlen(file->entry.path) + 1);
    file->entry.path = file->path.failed ? "search" : (const char *)file->path.data;
    file->entry.error = file->path.failed ? ENOMEM : file->entry.error;
    return true;
}

/* Searching the output would find its own matches, without end. */
static bool is_output(const struct file_jobs *jobs, const struct file_source *file)
{
    return jobs->guards_output && file->status.st_dev == jobs->output.st_dev &&
           file->status.st_ino == jobs->output.st_ino;
}

static void search_file(const struct file_jobs *jobs, struct searcher *searcher,
                        struct file_job *file)
{
    struct input *const input = &searcher->input;

    if (input_open(input, file->entry.path, &jobs->plan->input)) {
        file->is_searched = !is_output(jobs, &input->file);
        if (!file->is_searched && file->entry.is_named)
            input->source->failure = "input file is also the output";
    }
    if (file->is_searched) {
        searcher->is_named = file->entry.is_named;
        searcher->warning = NULL;
        jobs->plan->process(searcher, &file->writer);
        if (!searcher->warning)
            put_encoding_note(&file->note, input, jobs->plan->query->openings);
        else if (*searcher->warning)
            put_message(&file->note, input->source->name, "%s", searcher->warning);
        file->bytes = bytes_searched(searcher);
        file->matches = searcher->scan.place.matches;
    }
    if (input->source->failure)
        put_message(&file->error, input->source->name, "%s", input->source->failure);
    input_close(input);
}

static void run_file(void *context, size_t worker, struct job *job)
{
    const struct file_jobs *const jobs = context;
    struct file_job *const file = (struct file_job *)job;

    file->is_searched = false;
    file->bytes = file->matches = file->note.size = file->error.size = 0;
    writer_begin_job(&file->writer, jobs->out, job, await_turn);
    /* A pipe is opened only in its turn: that can block, and what is read cannot be put back. */
    if (file->entry.error)
        put_message(&file->error, file->entry.path, "%s", strerror(file->entry.error));
    else if (file->entry.may_block && jobs->plan->needs_regular_files &&
             access(file->entry.path, F_OK) == 0)
        put_message(&file->error, file->entry.path, "is not a regular file");
    else if (!file->entry.may_block ||
             (writer_take_turn(&file->writer) && writer_flush(&file->writer)))
        search_file(jobs, &jobs->searchers[worker], file);
    job->held_bytes = file->writer.buffer.size;
}

static bool commit_file(void *context, size_t worker, struct job *job)
{
    struct file_jobs *const jobs = context;
    struct file_job *const file = (struct file_job *)job;
    struct search_totals *const totals = jobs->totals;
    const bool has_error = file->error.size > 0 || file->error.failed;
    const bool has_note = file->note.size > 0 && ++jobs->notes <= MAX_NOTES;
    /* A message follows the matches before it. */
    const bool is_written = writer_commit_job(
        &file->writer, has_error || has_note || jobs->plan->style->terminal.is_present);

    (void)worker;
    if (has_note || has_error) {
        progress_pause(jobs->plan->progress);
        if (has_note)
            print_messages(&file->note);
        if (has_error)
            print_messages(&file->error);
        progress_resume(jobs->plan->progress);
    }
    totals->files += file->is_searched;
    totals->bytes += file->bytes;
    totals->matches += file->matches;
    totals->has_error |= has_error;
    return is_written && !(jobs->plan->query->report == REPORT_NOTHING && totals->matches > 0);
}

static void release_file(struct job *job)
{
    struct file_job *const file = (struct file_job *)job;

    buffer_free(&file->path);
    buffer_free(&file->writer.buffer);
    buffer_free(&file->note);
    buffer_free(&file->error);
}

static void report_further_notes(const struct file_jobs *jobs)
{
    if (jobs->notes <= MAX_NOTES)
        return;
    writer_flush(jobs->out);
    progress_pause(jobs->plan->progress);
    report_error("encodings",
                 "in doubt for %" PRIu64
                 " more of the files; --encoding overrides the guess, and --json shows it",
                 jobs->notes - MAX_NOTES);
    progress_resume(jobs->plan->progress);
}

void search_files(const struct search_plan *shared, const struct walk_options *files,
                  struct writer *out, struct search_totals *totals)
{
    /* Among many files, one is split only if it would otherwise keep the other threads waiting. */
    enum { MIN_SPLIT_ALONE = 2 << 20, MIN_SPLIT_AMONG_MANY = 64 << 20 };
    const bool are_many = has_many_files(files);
    const size_t threads = are_many ? shared->threads : 1;
    struct search_plan plan = *shared;
    struct file_jobs jobs = {
        &plan, {.options = files}, calloc(threads, sizeof *jobs.searchers), out, .totals = totals};
    const struct relay_plan relay = {
        &jobs, sizeof(struct file_job), claim_file, run_file, commit_file, release_file};
    size_t ready = 0;

    plan.min_split_size = are_many ? MIN_SPLIT_AMONG_MANY : MIN_SPLIT_ALONE;
    jobs.guards_output = plan.query->report != REPORT_NOTHING &&
                         fstat(out->fd, &jobs.output) == 0 && S_ISREG(jobs.output.st_mode);
    while (jobs.searchers && ready < threads && searcher_init(&jobs.searchers[ready], &plan))
        ready++;
    totals->threads = ready > 0 ? run_relay(&relay, ready) : 0;
    if (totals->threads == 0) {
        report_system_error("search", ENOMEM);
        totals->has_error = true;
    }
    report_further_notes(&jobs);

    for (size_t i = 0; jobs.searchers && i < threads; i++) {
        totals->threads = max_size(totals->threads, jobs.searchers[i].threads_used);
        if (totals->pattern_counts && i < ready)
            scan_count_patterns(&jobs.searchers[i].scan, totals->pattern_counts);
        searcher_free(&jobs.searchers[i]);
    }
    free(jobs.searchers);
    walk_free(&jobs.walk);
}

uint64_t measure_files(const void *context, const atomic_bool *is_over)
{
    struct walk walk = {.options = context};
    struct walk_entry entry;
    uint64_t total = 0;
    bool is_known = true;

    while (is_known && walk_next(&walk, &entry)) {
        struct stat status;

        if ((is_standard_input(entry.path) ? fstat(STDIN_FILENO, &status)
                                           : stat(entry.path, &status)) != 0 ||
            entry.error)
            continue;
        total += S_ISBLK(status.st_mode) ? device_size(entry.path) : (uint64_t)status.st_size;
        is_known =
            (S_ISREG(status.st_mode) || S_ISBLK(status.st_mode)) && (entry.is_named || !*is_over);
    }
    walk_free(&walk);
    return is_known ? total : 0;
}
