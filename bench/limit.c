/* The limits for the command's rows: it takes in a file as a search must, and searches nothing. */
#include <errno.h>
#include <fcntl.h>
#include <isa-l/igzip_lib.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/support.h"

/* Large enough to hide the cost of a call, and small enough to stay in the second-level cache. */
#define BLOCK_SIZE (256 * KIB)

typedef struct {
    int descriptor;
    _Atomic(off_t) next_offset;
} input;

/* Reads a block that no thread has taken yet. Returns 0 at the end of the file. */
static size_t read_block(input *file, uint8_t *block)
{
    const off_t offset = atomic_fetch_add(&file->next_offset, (off_t)BLOCK_SIZE);
    const ssize_t size = pread(file->descriptor, block, BLOCK_SIZE, offset);
    if (size < 0)
        fail("reading: %s", strerror(errno));
    return (size_t)size;
}

static void *read_blocks(void *file)
{
    /* The kernel copies fastest to the start of a page. */
    _Alignas(4096) uint8_t block[BLOCK_SIZE];
    while (read_block(file, block) > 0)
        continue;
    return NULL;
}

static void read_on_every_core(input *file)
{
    cpu_set_t cores;
    if (sched_getaffinity(0, sizeof cores, &cores) != 0)
        fail("counting the cores: %s", strerror(errno));
    pthread_t threads[CPU_SETSIZE];
    const int others = CPU_COUNT(&cores) - 1;
    for (int i = 0; i < others; i++)
        if (pthread_create(&threads[i], NULL, read_blocks, file) != 0)
            fail("could not start a thread");
    read_blocks(file);
    for (int i = 0; i < others; i++)
        pthread_join(threads[i], NULL);
}

static void inflate_one_stream(input *file)
{
    static uint8_t packed[BLOCK_SIZE], unpacked[BLOCK_SIZE];
    static struct inflate_state state;
    isal_inflate_init(&state);
    state.crc_flag = ISAL_GZIP;
    while (state.block_state != ISAL_BLOCK_FINISH) {
        if (state.avail_in == 0) {
            state.next_in = packed;
            state.avail_in = (uint32_t)read_block(file, packed);
        }
        const bool is_starved = state.avail_in == 0;
        state.next_out = unpacked;
        state.avail_out = sizeof unpacked;
        if (isal_inflate(&state) != ISAL_DECOMP_OK)
            fail("the gzip stream is damaged");
        if (is_starved && state.avail_out > 0 && state.block_state != ISAL_BLOCK_FINISH)
            fail("the gzip stream is cut short");
    }
}

int main(int argc, char **argv)
{
    const bool inflates = argc == 3 && strcmp(argv[1], "inflate") == 0;
    if (argc != 3 || (!inflates && strcmp(argv[1], "read") != 0))
        fail("usage: kmpx-limit read|inflate FILE");
    input file = {.descriptor = open(argv[2], O_RDONLY)};
    if (file.descriptor < 0)
        fail("%s: %s", argv[2], strerror(errno));
    (inflates ? inflate_one_stream : read_on_every_core)(&file);
    return 0;
}
