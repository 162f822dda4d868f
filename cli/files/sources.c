#include "files/sources.h"

bool sources_open(struct sources *sources, const char *path, struct failure *failure)
{
    const bool is_open = file_source_open(&sources->file, path, failure);

    sources->has_begun = sources->is_only_for_members = sources->is_named = false;
    sources->name = sources->file.source.name;
    return is_open;
}

static bool ends_with_zip(const struct sources *sources, struct reader *stored,
                          struct zip_place *place)
{
    struct file_source *const file = stored->source->file;

    return sources->is_named && file && file->can_seek &&
           find_zip(&(struct feed){stored, file, .can_seek = true, .end = file->source.size},
                    sources->options.opens_archives, place);
}

static bool enter_archive(struct sources *sources, enum archive_kind kind,
                          const struct zip_place *place, bool is_wanted)
{
    struct source_level *const level = &sources->levels[sources->depth];
    const struct source *const source = level->unpacker.stored.source;

    /* Standard input has no name for a glob to choose it by. */
    level->is_included = is_wanted && (!source->file || source->file->owns_fd);
    if (sources->depth == MAX_ARCHIVE_DEPTH)
        return fail(source->failure, "is an archive nested more than %d deep", MAX_ARCHIVE_DEPTH);
    if (!members_open(&level->members, kind, level->unpacker.bytes, place)) {
        members_close(&level->members);
        return false;
    }
    sources->depth++;
    return true;
}

/* What comes before a zip is searched first, under the file's own name. */
static struct unpacker *enter_zip_after_data(struct sources *sources, const struct zip_place *place,
                                             bool is_wanted)
{
    struct unpacker *const unpacker = &sources->levels[1].unpacker;

    if (!enter_archive(sources, ARCHIVE_ZIP, place, is_wanted) || !is_wanted)
        return NULL;
    portion_open(&sources->before_zip, &sources->levels[0].unpacker.stored, 0, place->data_end);
    sources->before_zip.source.is_member = true;
    unpacker_open(unpacker, &sources->before_zip.source, 1);
    return unpacker;
}

/* Takes the source for the level below the open archives. Returns its bytes if they are to be
 * searched. */
static struct unpacker *meet_source(struct sources *sources, struct source *source, bool is_wanted)
{
    const struct source_options *const options = &sources->options;
    struct unpacker *const unpacker = &sources->levels[sources->depth].unpacker;
    const bool is_large =
        source->file && (source->is_live || source->size >= options->min_threaded_size);
    struct zip_place place;

    sources->name = source->name;
    unpacker_open(unpacker, source, is_large ? options->threads : 1);
    if (!options->opens_archives) {
        if (!options->is_raw && ends_with_zip(sources, &unpacker->stored, &place))
            unpacker->archive = ARCHIVE_ZIP;
        return unpacker;
    }

    /* Only its unpacked start shows a compressed tar. Under --raw, anything else is then searched
     * as it was packed, so those bytes are kept. */
    unpacker->stored.is_pinned = options->is_raw;
    const bool has_begun = unpacker_begin(unpacker, false);
    const enum archive_kind kind = has_begun ? read_archive_kind(unpacker->bytes) : NO_ARCHIVE;
    unpacker->stored.is_pinned = false;
    if (can_open_archive(kind)) {
        enter_archive(sources, kind, NULL, is_wanted);
        return NULL;
    }
    if (has_begun && kind == NO_ARCHIVE && !unpacker->decompressor.codec &&
        ends_with_zip(sources, &unpacker->stored, &place))
        return enter_zip_after_data(sources, &place, is_wanted);
    /* A fault in what nobody wants is no error, unless it hides the members after it. */
    if (!is_wanted &&
        !(sources->depth > 0 && is_cut_off(&sources->levels[sources->depth - 1].members)))
        forget_failure(source->failure);
    return is_wanted && (options->is_raw ? unpacker_return_to_stored(unpacker) : has_begun)
               ? unpacker
               : NULL;
}

/* Takes one step through the innermost archive. */
static struct unpacker *meet_member(struct sources *sources)
{
    struct source_level *const level = &sources->levels[sources->depth - 1];
    struct members *const members = &level->members;

    unpacker_close(&sources->levels[sources->depth].unpacker);
    sources->name = members->feed.bytes->source->name;

    const enum next_member next = members_next(members);
    if (next == MEMBERS_ENDED) {
        members_close(members);
        sources->depth--;
    }
    if (next != MEMBER_READY)
        return NULL;

    const enum glob_verdict verdict = judge_member(sources->options.globs, members->path);
    return verdict == GLOB_EXCLUDES ? NULL
                                    : meet_source(sources, &members->source,
                                                  verdict == GLOB_WANTS || level->is_included);
}

struct unpacker *sources_next(struct sources *sources)
{
    struct unpacker *bytes = NULL;

    if (!sources->has_begun)
        bytes = meet_source(sources, &sources->file.source, !sources->is_only_for_members);
    sources->has_begun = true;
    while (!bytes && sources->depth > 0 && !has_failed(sources->file.source.failure))
        bytes = meet_member(sources);
    return bytes;
}

uint64_t archive_progress(const struct sources *sources)
{
    const struct source_level *const top = sources->levels;

    return top->members.feed.file ? top->members.feed.position : top->unpacker.stored.window.end;
}

void sources_close(struct sources *sources)
{
    for (size_t i = sources->depth + 1; i-- > 0;) {
        members_close(&sources->levels[i].members);
        unpacker_close(&sources->levels[i].unpacker);
    }
    sources->depth = 0;
    file_source_close(&sources->file);
}

void sources_free(struct sources *sources)
{
    for (size_t i = 0; i <= MAX_ARCHIVE_DEPTH; i++)
        unpacker_free(&sources->levels[i].unpacker);
}
