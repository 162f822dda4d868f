/* Divides a set between the two filters where their estimated cost is least. */
#include "set/filter.h"

#include <float.h>
#include <stdlib.h>

#include "frequency.h"

/* The text is assumed to resemble the patterns. This many of their bytes weigh as much as the
 * usual frequencies do. */
#define PRIOR_WEIGHT 32.0

/* Fills in the rates, and returns the chance that a byte of text equals one of a pattern. */
static double model_text(struct bucket_setting *model, const kmpx_bytes *patterns, size_t count)
{
    uint32_t seen[256] = {0};
    uint8_t all_bits = 0;
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *const bytes = patterns[i].data;
        const size_t size = min_size(patterns[i].size, MAX_GRAM_REACH);
        for (size_t k = 0; k < size; k++) {
            seen[model->fold ? fold_byte(bytes[k]) : bytes[k]]++;
            all_bits |= bytes[k];
        }
        total += (double)size;
    }
    /* Patterns of ASCII suggest a text of ASCII. */
    const size_t byte_count = all_bits < 0x80 ? 0x80 : 0x100;
    double agreement = 0, sum = 0;
    for (size_t byte = 0; byte < byte_count; byte++) {
        const double usual = kmpx_usual_per_mille((uint8_t)byte) / 1000.0;
        model->rates[byte] = (seen[byte] + PRIOR_WEIGHT * usual) / (total + PRIOR_WEIGHT);
        agreement += seen[byte] / total * model->rates[byte];
        sum += model->rates[byte];
    }
    for (size_t byte = 0; byte < byte_count; byte++)
        model->low_rates[byte & low_bits(model->kernel->map_bits)] += model->rates[byte] / sum;
    return agreement;
}

/* Lists the shortest patterns in order of size: as many as buckets can take, and the next. */
static void list_shortest(const kmpx_bytes *patterns, size_t count, kmpx_bytes *shortest)
{
    size_t listed = 0;
    for (size_t i = 0; i < count; i++) {
        if (listed > MAX_BUCKET_PATTERNS && patterns[i].size >= shortest[listed - 1].size)
            continue;
        listed = min_size(listed + 1, MAX_BUCKET_PATTERNS + 1);
        size_t slot = listed - 1;
        for (; slot > 0 && shortest[slot - 1].size > patterns[i].size; slot--)
            shortest[slot] = shortest[slot - 1];
        shortest[slot] = patterns[i];
    }
}

/* What a forced choice makes of the cost of putting `in_buckets` patterns in buckets. */
static double as_chosen(enum filter_choice choice, double cost, size_t in_buckets)
{
    switch (choice) {
    case PREFER_BUCKETS:
        return -(double)in_buckets;
    case ONLY_GRAMS:
        return (double)in_buckets;
    case SPLIT_FILTER:
        return in_buckets == 0;
    default:
        return cost;
    }
}

struct division {
    size_t in_buckets;
    struct bucket_plan buckets;
    struct gram_plan grams;
};

/* The buckets take the first so many of `shortest`, and the division is by size. */
static struct division divide(const struct bucket_setting *setting, double agreement,
                              const kmpx_bytes *shortest, size_t count, enum filter_choice choice)
{
    struct division best = {0};
    double least_cost = DBL_MAX;
    for (size_t in_buckets = min_size(count, MAX_BUCKET_PATTERNS) + 1; in_buckets-- > 0;) {
        struct division trial = {in_buckets, .grams.pattern_count = count - in_buckets};
        trial.grams.min_size = in_buckets < count ? shortest[in_buckets].size : 0;
        if (in_buckets > 0 && trial.grams.min_size == shortest[in_buckets - 1].size)
            continue;
        /* Grams gain nothing when a pattern this long is taken from them, and to plan for every
         * size would take far longer than the rest of compiling. */
        if (choice == BEST_FILTER && in_buckets > 0 && in_buckets < count &&
            shortest[in_buckets - 1].size >= MAX_GRAM_REACH)
            continue;
        double cost = kmpx_grams_plan(&trial.grams, agreement);
        if (choice == BEST_FILTER && cost >= least_cost)
            continue;
        if (in_buckets > 0)
            cost += kmpx_buckets_plan(&trial.buckets, setting, shortest, in_buckets,
                                      choice == BEST_FILTER ? least_cost - cost : DBL_MAX);
        cost = as_chosen(choice, cost, in_buckets);
        if (cost <= least_cost) {
            least_cost = cost;
            best = trial;
        }
    }
    return best;
}

bool kmpx_set_filter_build(struct set_filter *filter, const kmpx_bytes *patterns, size_t count,
                           bool fold, enum filter_choice choice, const struct kernel *kernel)
{
    struct bucket_setting setting = {.fold = fold, .kernel = kernel};
    kmpx_bytes shortest[MAX_BUCKET_PATTERNS + 1];
    struct division division = {0};
    for (size_t i = 0; i < count; i++)
        setting.longest = max_size(setting.longest, patterns[i].size);
    filter->is_exact = choice == BEST_FILTER && setting.longest == 1;
    if (!filter->is_exact) {
        const double agreement = model_text(&setting, patterns, count);
        list_shortest(patterns, count, shortest);
        division = divide(&setting, agreement, shortest, count, choice);
    }

    /* The maps are aligned, since a load that straddles cache lines costs two. */
    const size_t map_count = division.buckets.groups * division.buckets.probes + EXACT_GROUPS;
    const size_t max_skips = count <= MAX_BUCKET_PATTERNS ? MAX_SKIPS : 0;
    filter->memory =
        map_count * sizeof(struct byte_map) + max_skips * sizeof(struct skip) + VEC_SIZE;
    filter->maps = calloc(filter->memory, 1);
    if (filter->maps == NULL ||
        !kmpx_grams_build(&filter->grams, division.grams, patterns, count, fold))
        return false;
    filter->memory += filter->grams.memory;
    struct byte_map *const maps =
        (struct byte_map *)((uint8_t *)filter->maps + (0 - (uintptr_t)filter->maps) % VEC_SIZE);
    if (filter->is_exact)
        kmpx_buckets_of_initials(&filter->buckets, &setting, patterns, count, maps, EXACT_GROUPS);
    else
        kmpx_buckets_build(&filter->buckets, division.buckets, &setting, shortest,
                           division.in_buckets, maps + EXACT_GROUPS);
    filter->reach = filter->buckets.reach;
    double cycles = kmpx_buckets_scan_cycles(&filter->buckets.plan, kernel);
    if (division.grams.stride > 0) {
        kmpx_buckets_of_initials(&filter->initials, &setting, patterns, count, maps, 1);
        filter->reach =
            max_size(filter->reach, division.grams.stride + division.grams.gram_size - 1);
        cycles += kmpx_grams_scan_cycles(&division.grams);
    }
    filter->skips = (struct skip *)(void *)(maps + map_count);
    if (max_skips > 0)
        filter->skip_count = kmpx_skips_build(filter->skips, &setting, patterns, count, cycles);
    return true;
}

void kmpx_set_filter_free(struct set_filter *filter)
{
    free(filter->grams.starts);
    free(filter->maps);
}
