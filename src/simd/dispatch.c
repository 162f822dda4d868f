/* Chooses the kernel at run time. */
#include "simd/kernel.h"

#include <stdlib.h>

_Atomic(const struct kernel *) kmpx_chosen_kernel;

#ifdef KMPX_HAS_X86_KERNELS
#include <cpuid.h>

/* The register files that the operating system saves, as bits of XCR0. */
enum { SAVES_YMM = 0x06, SAVES_ZMM = 0xe6 };

static bool has_all(unsigned bits, unsigned wanted)
{
    return (bits & wanted) == wanted;
}

static size_t add_vector_kernels(const struct kernel **kernels)
{
    unsigned eax, ebx, ecx, edx, saved;
    if (!__get_cpuid(1, &eax, &ebx, &ecx, &edx) ||
        !has_all(ecx, bit_OSXSAVE | bit_AVX | bit_POPCNT))
        return 0;
    __asm__("xgetbv" : "=a"(saved), "=d"(edx) : "c"(0));
    if (!has_all(saved, SAVES_YMM) || !__get_cpuid_count(7, 0, &eax, &ebx, &ecx, &edx) ||
        !has_all(ebx, bit_AVX2 | bit_BMI | bit_BMI2))
        return 0;

    size_t count = 0;
    /* Requiring VBMI also leaves out the first AVX-512 CPUs, which slow their clock to run it. */
    if (has_all(saved, SAVES_ZMM) &&
        has_all(ebx, bit_AVX512F | bit_AVX512BW | bit_AVX512DQ | bit_AVX512VL) &&
        has_all(ecx, bit_AVX512VBMI | bit_AVX512VBMI2))
        kernels[count++] = &kmpx_kernel_avx512;
    kernels[count++] = &kmpx_kernel_avx2;
    return count;
}
#endif

size_t kmpx_supported_kernels(const struct kernel *kernels[MAX_KERNELS])
{
    size_t count = 0;
#if defined(KMPX_HAS_X86_KERNELS)
    count = add_vector_kernels(kernels);
#elif defined(KMPX_HAS_NEON_KERNEL)
    kernels[count++] = &kmpx_kernel_neon;
#endif
    kernels[count++] = &kmpx_kernel_portable;
    return count;
}

const struct kernel *kmpx_choose_kernel(void)
{
    const struct kernel *kernels[MAX_KERNELS];
    const size_t count = kmpx_supported_kernels(kernels);
    const char *const wanted = getenv("KMPX_KERNEL");
    const struct kernel *chosen = kernels[0];
    for (size_t i = 0; wanted != NULL && i < count; i++)
        if (strcmp(wanted, kernels[i]->name) == 0)
            chosen = kernels[i];
    atomic_store_explicit(&kmpx_chosen_kernel, chosen, memory_order_relaxed);
    return chosen;
}

const char *kmpx_kernel_name(void)
{
    return current_kernel()->name;
}
