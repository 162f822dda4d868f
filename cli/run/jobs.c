#include "run/jobs.h"

#include "files/encoding_note.h"
#include "files/packing_note.h"
#include "files/sources.h"
#include "run/pump.h"
#include "support/descriptor.h"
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
    struct strings notes; /* Each is a line for standard error. Only the first few are kept. */
    uint64_t note_count;
    struct buffer messages; /* Errors and hints, which are never left out. */
    bool has_error;
    uint64_t inputs, bytes, results;
};

/* What one thread works with. */
struct worker {
    struct consumer *consumer;
    struct sources sources;
    struct input input;
    size_t threads; /* The most that one input has had. */
};

struct file_jobs {
    const struct plan *plan;
    struct walk walk;
    struct worker *workers;
    struct writer *out;
    bool guards_output; /* The output goes to the regular file `output`, which is not searched. */
    struct stat output;
    uint64_t notes;
    struct run_totals *totals;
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

static void add_note(struct consumer *consumer, struct file_job *file)
{
    struct strings *const notes = &file->notes;
    const struct plan *const plan = consumer->plan;
    const size_t size = notes->bytes.size;

    if (plan->consumer->put_note)
        plan->consumer->put_note(consumer, &notes->bytes);
    else
        put_encoding_note(&notes->bytes, consumer->input, guess_to_note(consumer));
    if (notes->bytes.size == size)
        return;
    if (file->note_count++ < MAX_NOTES)
        strings_end_one(notes);
    else
        notes->bytes.size = size;
}

static void add_error(struct file_job *file, const char *name, struct failure *failure)
{
    if (has_failed(failure))
        put_message(&file->messages, name, "%s", failure->message);
    file->has_error |= has_failed(failure);
    forget_failure(failure);
}

/* Takes the failure of a file or a directory to open. */
static void hide_if_wanted(const struct plan *plan, struct file_job *file, struct failure *failure)
{
    file->has_error = true;
    if (plan->hides_unopened)
        forget_failure(failure);
}

static void pump_source(struct worker *worker, struct file_job *file, struct unpacker *bytes)
{
    struct consumer *const consumer = worker->consumer;
    const struct plan *const plan = consumer->plan;
    const bool opens_archives = worker->sources.options.opens_archives;

    consumer->out = &file->writer;
    consumer->messages = &file->messages;
    consumer->is_named = file->entry.is_named;
    input_open(&worker->input, bytes, &plan->input);

    const struct pump_report report = pump_input(consumer, &worker->input);
    file->inputs++;
    file->bytes += report.bytes;
    file->results += report.results;
    worker->threads = max_size(worker->threads, report.threads);
    add_note(consumer, file);
    put_packing_warning(&file->messages, bytes);
    if (plan->takes_archives && !plan->input.is_raw && (file->entry.is_named || opens_archives))
        put_packing_hint(&file->messages, bytes, opens_archives);
}

static void pump_sources(struct worker *worker, struct file_job *file, struct failure *failure)
{
    const struct plan *const plan = worker->consumer->plan;
    struct sources *const sources = &worker->sources;
    uint64_t shown = 0;

    sources->is_only_for_members = file->entry.is_omitted;
    sources->is_named = file->entry.is_named;
    while (writer_is_wanted(&file->writer) && !(plan->is_quiet && file->results > 0)) {
        struct unpacker *const bytes = sources_next(sources);

        if (!bytes && !has_failed(failure))
            break;
        if (bytes)
            pump_source(worker, file, bytes);
        if (has_failed(failure) && plan->fails_as_grep)
            hide_if_wanted(plan, file, failure);
        add_error(file, sources->name, failure);
        if (sources->depth > 0 && archive_progress(sources) > shown) {
            progress_add(plan->progress, archive_progress(sources) - shown);
            shown = archive_progress(sources);
        }
    }
}

static void pump_file(const struct file_jobs *jobs, struct worker *worker, struct file_job *file)
{
    struct sources *const sources = &worker->sources;
    struct failure failure;

    forget_failure(&failure);
    if (sources_open(sources, file->entry.path, &failure)) {
        if (!is_output(jobs, &sources->file))
            pump_sources(worker, file, &failure);
        else if (file->entry.is_named || jobs->plan->fails_as_grep)
            fail(&failure, "input file is also the output");
        if (has_failed(&failure) && jobs->plan->fails_as_grep)
            hide_if_wanted(jobs->plan, file, &failure);
    } else {
        hide_if_wanted(jobs->plan, file, &failure);
    }
    add_error(file, sources->file.source.name, &failure);
    sources_close(sources);
    /* Its writer would die of SIGPIPE, and may have other work to finish, as tee has. */
    if (is_standard_input(file->entry.path) && file->inputs > 0 &&
        file->results < jobs->plan->drains_below && writer_is_wanted(&file->writer) &&
        writer_flush(&file->writer) && !file_source_drain(&sources->file))
        add_error(file, sources->file.source.name, &failure);
}

static void run_file(void *context, size_t worker, struct job *job)
{
    const struct file_jobs *const jobs = context;
    struct file_job *const file = (struct file_job *)job;
    struct failure failure;

    forget_failure(&failure);
    file->inputs = file->bytes = file->results = file->note_count = file->messages.size = 0;
    file->has_error = false;
    writer_begin_job(&file->writer, jobs->out, job, await_turn);
    /* A pipe is opened only after the files before it: opening can block, and what is read from it
     * cannot be put back. */
    if (file->entry.is_loop && jobs->plan->fails_as_grep && !jobs->plan->hides_unopened)
        put_message(&file->messages, file->entry.path, "warning: recursive directory loop");
    if (file->entry.error)
        fail_with_errno(&failure, file->entry.error);
    else if (file->entry.may_block && jobs->plan->needs_regular_files &&
             access(file->entry.path, F_OK) == 0)
        fail(&failure, "is not a regular file");
    else if (!file->entry.is_loop && (!file->entry.may_block || (writer_take_turn(&file->writer) &&
                                                                 writer_flush(&file->writer))))
        pump_file(jobs, &jobs->workers[worker], file);
    if (file->entry.error)
        hide_if_wanted(jobs->plan, file, &failure);
    add_error(file, file->entry.path, &failure);
    job->held_bytes = file->writer.buffer.size;
}

static bool commit_file(void *context, size_t worker, struct job *job)
{
    struct file_jobs *const jobs = context;
    struct file_job *const file = (struct file_job *)job;
    struct run_totals *const totals = jobs->totals;
    const bool has_message = file->messages.size > 0 || file->messages.failed;
    const size_t shown_notes =
        (size_t)min_offset(file->notes.count, MAX_NOTES - min_offset(jobs->notes, MAX_NOTES));
    /* A message follows the results before it. */
    const bool is_written =
        writer_commit_job(&file->writer, has_message || shown_notes > 0 || jobs->plan->is_watched);

    (void)worker;
    /* Even a result that prints nothing, as in a binary file, makes the next group a later one. */
    if (jobs->out->unwanted_size > 0 && file->results > 0 && writer_flush(jobs->out))
        jobs->out->unwanted_size = 0;
    jobs->notes += file->note_count;
    while (file->notes.count > shown_notes)
        strings_drop_last(&file->notes);
    if (shown_notes > 0 || has_message) {
        progress_pause(jobs->plan->progress);
        print_messages(&file->notes.bytes);
        print_messages(&file->messages);
        progress_resume(jobs->plan->progress);
    }
    strings_free(&file->notes);
    totals->files += file->inputs;
    totals->bytes += file->bytes;
    totals->results += file->results;
    totals->has_error |= file->has_error;
    return is_written && !(jobs->plan->is_quiet && totals->results > 0);
}

static void release_file(struct job *job)
{
    struct file_job *const file = (struct file_job *)job;

    buffer_free(&file->path);
    buffer_free(&file->writer.buffer);
    strings_free(&file->notes);
    buffer_free(&file->messages);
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

/* A low limit on open files must cost threads, and never results. */
static size_t threads_for_descriptors(size_t wanted)
{
    /* A thread has its file, and for a moment a folder or a library. The walk and the bar each have
     * a folder or two. */
    enum { FOR_EACH_THREAD = 2, FOR_THE_REST = 4 };
    const size_t available =
        wanted > 1 ? count_free_descriptors(FOR_EACH_THREAD * wanted + FOR_THE_REST) : 0;

    return max_size(excess(available, FOR_THE_REST) / FOR_EACH_THREAD, 1);
}

void run_files(struct plan *plan, const struct walk_options *files, struct writer *out,
               struct run_totals *totals)
{
    /* Among many files, one is sliced only if it would otherwise keep the other threads waiting. */
    enum { MIN_SLICED_ALONE = 2 << 20, MIN_SLICED_AMONG_MANY = 64 << 20 };
    /* The same goes for unpacking on several threads, where a byte is more work. */
    enum { MIN_THREADED_ALONE = 128 << 10, MIN_THREADED_AMONG_MANY = 16 << 20 };
    /* Listing a large directory takes about as long as searching so many small files. */
    enum { RESERVED_FILES = 64 };
    const bool are_many = has_many_files(files);
    const size_t threads = are_many ? threads_for_descriptors(plan->threads) : 1;
    struct file_jobs jobs = {
        plan, {.options = files}, calloc(threads, sizeof *jobs.workers), out, .totals = totals};
    const struct relay_plan relay = {
        &jobs,        sizeof(struct file_job), claim_file, run_file, commit_file,
        release_file, RESERVED_FILES};
    size_t ready = 0;

    plan->min_sliced_size = are_many ? MIN_SLICED_AMONG_MANY : MIN_SLICED_ALONE;
    jobs.guards_output = !plan->is_quiet && !plan->may_read_output &&
                         fstat(out->fd, &jobs.output) == 0 && S_ISREG(jobs.output.st_mode);
    while (jobs.workers && ready < threads &&
           (jobs.workers[ready].consumer = consumer_create(plan)) != NULL)
        jobs.workers[ready++].sources.options = (struct source_options){
            files->opens_archives, plan->input.is_raw, &files->globs, plan->threads,
            are_many ? MIN_THREADED_AMONG_MANY : MIN_THREADED_ALONE};
    totals->threads = ready > 0 ? run_relay(&relay, ready) : 0;
    if (totals->threads == 0) {
        report_system_error("search", ENOMEM);
        totals->has_error = true;
    }
    report_further_notes(&jobs);

    for (size_t i = 0; i < ready; i++) {
        struct worker *const worker = &jobs.workers[i];

        totals->threads = max_size(totals->threads, worker->threads);
        scan_add_counts(&worker->consumer->scan, totals->counts);
        consumer_free(worker->consumer);
        sources_free(&worker->sources);
        input_free(&worker->input);
    }
    free(jobs.workers);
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
            entry.error || entry.is_loop)
            continue;
        total += S_ISBLK(status.st_mode) ? device_size(entry.path) : (uint64_t)status.st_size;
        is_known =
            (S_ISREG(status.st_mode) || S_ISBLK(status.st_mode)) && (entry.is_named || !*is_over);
    }
    walk_free(&walk);
    return is_known ? total : 0;
}
