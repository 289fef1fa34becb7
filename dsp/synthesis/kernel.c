#include "dsp/synthesis/kernel.h"

gsize sfk_kernel_list(SfkKernel kernels[SFK_MAX_KERNELS]) {
    gsize count = 0;
    kernels[count++] = (SfkKernel){"plain", sfk_kernel_plain};
    kernels[count++] = (SfkKernel){"vector", sfk_kernel_vector};
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
        kernels[count++] = (SfkKernel){"avx2", sfk_kernel_avx2};
        if (__builtin_cpu_supports("avx512f")) {
            kernels[count++] = (SfkKernel){"avx512", sfk_kernel_avx512};
        }
    }
#endif
    return count;
}

SfkKernel sfk_kernel_choose(void) {
    SfkKernel kernels[SFK_MAX_KERNELS];
    gsize count = sfk_kernel_list(kernels);
    const char *wanted = g_getenv("SIFAKA_KERNEL");
    for (gsize i = 0; i < count; i++) {
        if (g_strcmp0(wanted, kernels[i].name) == 0) {
            return kernels[i];
        }
    }
    return kernels[count - 1];
}
