#include "review.h"

#include "display/digits.h"
#include "learn/template.h"

struct phrases {
    const char *border, *no_border, *next, *next_without_border;
    const char *whole_string, *not_a_border, *not_longest;
    const char *common_prefix, *no_common_prefix, *palindrome, *link, *link_to_root, *root;
};

static const struct phrases english_phrases = {
    .border = "The longest border of {string} is {part}, so {entry}.",
    .no_border = "{string} has no border, so {entry}.",
    .next =
        "Before this position stands {string}. Its longest border is {part}, of length {length}, "
        "and j goes just past that: {entry}.",
    .next_without_border = "Before this position stands {string}. It has no border, so j goes to "
                           "the first character: {entry}.",
    .whole_string = "Your entry means a border of length {length}, but a border must be shorter "
                    "than its string.",
    .not_a_border = "Your entry means a border of length {length}, but the prefix {string} is not "
                    "the suffix {part}.",
    .not_longest = "Your entry means {string}, which is a border, but not the longest.",
    .common_prefix = "From here stands {string}. It starts as the pattern does for {part} and no "
                     "further, so {entry}.",
    .no_common_prefix =
        "From here stands {string}. Even its first character is not the pattern's, so {entry}.",
    .palindrome = "The longest palindrome round this centre is {part}. It reaches {length} to each "
                  "side, so {entry}.",
    .link = "The longest proper suffix of {string} that is in the trie is {part}, so {entry}.",
    .link_to_root =
        "No proper suffix of {string} is in the trie, but for the empty one, so {entry}.",
    .root = "The root has no proper suffix, and links to itself: {entry}.",
};

static const struct phrases chinese_phrases = {
    .border = "{string}的最长相等前后缀是{part}，所以 {entry}。",
    .no_border = "{string}没有相等前后缀，所以 {entry}。",
    .next = "该位置之前是{string}，最长相等前后缀是{part}，长度为 {length}，"
            "j 应回退到该前缀的下一位：{entry}。",
    .next_without_border = "该位置之前是{string}，没有相等前后缀，j 应回退到第一个字符：{entry}。",
    .whole_string = "你填的值对应长度 {length}，但前后缀必须比整个串短。",
    .not_a_border = "你填的值对应长度 {length}，但前缀{string}与后缀{part}不相等。",
    .not_longest = "你填的值对应{string}，它是相等前后缀，但不是最长的。",
    .common_prefix = "从这里开始的后缀是{string}，与模式串的最长公共前缀是{part}，所以 {entry}。",
    .no_common_prefix = "从这里开始的后缀是{string}，首字符就与模式串不同，所以 {entry}。",
    .palindrome = "以这里为中心的最长回文串是{part}，两侧各有 {length} 个字符，所以 {entry}。",
    .link = "{string}在字典树中的最长真后缀是{part}，所以 {entry}。",
    .link_to_root = "{string}的非空真后缀都不在字典树中，所以 {entry}。",
    .root = "根没有真后缀，规定 {entry}。",
};

/* What one sentence is about. */
struct remark {
    const struct lesson *lesson;
    size_t index;
    struct sequence string, part;
    size_t length;
};

static void put_field(struct buffer *out, const char *name, const void *context)
{
    const struct remark *const remark = context;
    const struct trace *const trace = remark->lesson->trace;

    if (strcmp(name, "entry") == 0)
        put_table_entry(out, trace, &trace->built_table, remark->index);
    else if (strcmp(name, "length") == 0)
        put_decimal(out, remark->length);
    else
        put_quoted(out, remark->lesson, strcmp(name, "part") == 0 ? remark->part : remark->string);
}

/* Says why `remark.string` has no longest border of the `length` that the student's entry means. */
static void review_guess(struct buffer *out, const struct phrases *phrases, struct remark remark,
                         size_t length)
{
    const struct sequence whole = remark.string;
    const char *template = phrases->whole_string;

    remark.length = length;
    if (length < whole.size) {
        remark.string = slice(whole, 0, length);
        remark.part = slice(whole, whole.size - length, length);
        template =
            memcmp(remark.string.symbols, remark.part.symbols, length * sizeof *whole.symbols) == 0
                ? phrases->not_longest
                : phrases->not_a_border;
    }
    put_string(out, remark.lesson->language->space);
    put_template(out, template, put_field, &remark);
}

static void review_border(struct buffer *out, const struct phrases *phrases, struct remark remark,
                          int32_t guess)
{
    const struct trace *const trace = remark.lesson->trace;
    const size_t base = first_index(trace->style);
    const bool is_next = trace->style != STYLE_BORDERS;

    remark.length -= base;
    remark.string = slice(trace->pattern, 0, is_next ? remark.index : remark.index + 1);
    remark.part = slice(trace->pattern, 0, remark.length);
    if (is_next)
        put_template(out, remark.length > 0 ? phrases->next : phrases->next_without_border,
                     put_field, &remark);
    else
        put_template(out, remark.length > 0 ? phrases->border : phrases->no_border, put_field,
                     &remark);
    if (guess > (int32_t)base)
        review_guess(out, phrases, remark, (size_t)guess - base);
}

/* For z, extend, d and fail: fills in the remark's strings, and returns its sentence. */
static const char *describe_entry(const struct phrases *phrases, struct remark *remark)
{
    const struct trace *const trace = remark->lesson->trace;
    const size_t index = remark->index, value = remark->length;

    if (trace->algorithm == ALGORITHM_MANACHER) {
        remark->part = slice(trace->text, index - value, 2 * value + 1);
        return phrases->palindrome;
    }
    if (trace->algorithm == ALGORITHM_AHO_CORASICK) {
        remark->string = trace->trie.states[index].string;
        remark->part = trace->trie.states[value].string;
        if (index == ROOT)
            return phrases->root;
        return value == ROOT ? phrases->link_to_root : phrases->link;
    }
    remark->string = slice(trace->text, index, trace->text.size - index);
    remark->part = slice(trace->text, index, value);
    return value > 0 ? phrases->common_prefix : phrases->no_common_prefix;
}

void put_review(struct buffer *out, const struct lesson *lesson, size_t index, int32_t guess)
{
    const struct trace *const trace = lesson->trace;
    const struct phrases *const phrases =
        lesson->language == &chinese ? &chinese_phrases : &english_phrases;
    struct remark remark = {lesson, index, .length = (size_t)trace->built_table.entries[index]};

    if (is_strong_style(trace->style) || (trace->style != STYLE_BORDERS && index == 0)) {
        /* One step writes this entry, and its sentence gives the whole reason. */
        put_filled(out, lesson, lesson->language->reasons[trace->steps[index].reason],
                   &trace->steps[index]);
    } else if (trace->algorithm == ALGORITHM_BORDERS) {
        review_border(out, phrases, remark, guess);
    } else {
        put_template(out, describe_entry(phrases, &remark), put_field, &remark);
    }
}
