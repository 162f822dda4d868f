#include <kmpx.h>

#include <cstdlib>
#include <memory>
#include <vector>

int main()
{
    const kmpx_bytes patterns[] = {{"ana", 3}, {"NAN", 3}};
    kmpx_matcher *compiled;
    if (kmpx_compile_set(patterns, 2, KMPX_IGNORE_ASCII_CASE, &compiled) != KMPX_OK)
        return EXIT_FAILURE;
    const std::unique_ptr<kmpx_matcher, void (*)(kmpx_matcher *)> matcher(compiled,
                                                                          kmpx_matcher_free);
    using offsets = std::vector<uint64_t>;
    offsets starts;
    const auto collect = [](const kmpx_match *match, void *context) {
        static_cast<offsets *>(context)->push_back(match->start);
        return true;
    };
    kmpx_for_each(matcher.get(), "banana", 6, collect, &starts);
    return starts == offsets{1, 2, 3} ? EXIT_SUCCESS : EXIT_FAILURE;
}
