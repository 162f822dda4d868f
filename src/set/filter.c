/* Divides a set between the two filters where their estimated cost is least. */
#include "set/filter.h"

#include "frequency.h"

/* The text is assumed to resemble the patterns. This many of their bytes weigh as much as the
 * usual frequencies do. */
#define PRIOR_WEIGHT 32.0

struct text_model {
    double frequencies[256];
    double agreement;
};

static void model_text(struct text_model *model, const kmpx_bytes *patterns, size_t count,
                       bool fold)
{
    uint32_t seen[256] = {0};
    double total = 0;
    for (size_t i = 0; i < count; i++) {
        const uint8_t *const bytes = patterns[i].data;
        const size_t size = min_size(patterns[i].size, FILTER_REACH);
        for (size_t k = 0; k < size; k++)
            seen[fold ? fold_byte(bytes[k]) : bytes[k]]++;
        total += (double)size;
    }
    model->agreement = 0;
    for (size_t byte = 0; byte < 256; byte++) {
        const uint8_t twin = fold ? fold_byte((uint8_t)byte) : (uint8_t)byte;
        const double usual = kmpx_usual_per_mille(twin) / 1000.0;
        model->frequencies[byte] = (seen[twin] + PRIOR_WEIGHT * usual) / (total + PRIOR_WEIGHT);
        model->agreement += seen[byte] / total * model->frequencies[byte];
    }
}

/* Lists the shortest patterns in order of size: as many as buckets can take, and the next. */
static size_t list_shortest(const kmpx_bytes *patterns, size_t count, kmpx_bytes *shortest)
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
    return listed;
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

bool kmpx_set_filter_build(struct set_filter *filter, const kmpx_bytes *patterns, size_t count,
                           bool fold, enum filter_choice choice, unsigned map_cycles)
{
    *filter = (struct set_filter){.is_used = choice != NO_FILTER};
    if (count == 0 || !filter->is_used)
        return true;
    struct text_model model;
    model_text(&model, patterns, count, fold);
    kmpx_bytes shortest[MAX_BUCKET_PATTERNS + 1];
    const size_t listed = list_shortest(patterns, count, shortest);

    struct bucket_draft draft = {.frequencies = model.frequencies, .fold = fold};
    struct bucket_draft best_draft = draft;
    struct gram_plan best_plan = {0};
    double least_cost = 0;
    for (size_t in_buckets = 0; in_buckets <= min_size(listed, MAX_BUCKET_PATTERNS); in_buckets++) {
        if (in_buckets > 0)
            kmpx_buckets_add(&draft, shortest[in_buckets - 1]);
        struct gram_plan plan = {.pattern_count = count - in_buckets,
                                 .min_size = in_buckets < count ? shortest[in_buckets].size : 0};
        if (in_buckets > 0 && plan.min_size == shortest[in_buckets - 1].size)
            continue; /* the division is by size */
        const double bucket_cost =
            in_buckets > 0 ? kmpx_buckets_choose_places(&draft, map_cycles) : 0;
        const double cost =
            as_chosen(choice, bucket_cost + kmpx_grams_plan(&plan, model.agreement), in_buckets);
        if (in_buckets == 0 || cost < least_cost) {
            least_cost = cost;
            best_plan = plan;
            best_draft = draft;
        }
    }
    kmpx_buckets_build(&filter->buckets, &best_draft);
    return kmpx_grams_build(&filter->grams, best_plan, patterns, count, fold);
}
