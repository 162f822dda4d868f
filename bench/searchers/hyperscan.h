/* What the two Hyperscan peers share: the scanner and the platform for the CPU of this build. */
#ifndef BENCH_HYPERSCAN_H
#define BENCH_HYPERSCAN_H

#include <hs/hs.h>

#include "harness/support.h"

/* The library holds its scanner once for each instruction set, and hs_scan picks the CPU's best. */
#if defined(__AVX2__) && !defined(__AVX512BW__)
__typeof__(hs_scan) avx2_hs_scan;
__typeof__(hs_scan_stream) avx2_hs_scan_stream;
#define SCAN_BLOCK avx2_hs_scan
#define SCAN_STREAM avx2_hs_scan_stream
static const hs_platform_info_t *const platform =
    &(const hs_platform_info_t){.cpu_features = HS_CPU_FEATURES_AVX2};
#else
#define SCAN_BLOCK hs_scan
#define SCAN_STREAM hs_scan_stream
static const hs_platform_info_t *const platform = NULL;
#endif

static inline void check(hs_error_t status)
{
    if (status != HS_SUCCESS)
        fail("hyperscan: error %d", status);
}

#endif
