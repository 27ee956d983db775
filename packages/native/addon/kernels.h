// What the generated kernels are written with. Each defines WIDTH, the doubles in its widest vector, first.
#include <stdint.h>

#define UNUSED __attribute__((unused))
#define ROUTINE static __attribute__((noinline, unused))
#define HELPER static inline __attribute__((always_inline, unused))

// Kernels keep whole numbers within 32 bits. Holding them at a pointer's size spares a widening at each load.
typedef intptr_t Int;

// The heap holds doubles and integers side by side, and a vector may start at any double.
typedef int32_t IntCell __attribute__((may_alias));
typedef double Cell1 __attribute__((may_alias));

// These give 0 where C would trap or be undefined.
HELPER Int towardsZero(double x) { return __builtin_fabs(x) < 0x1p31 ? (Int)x : 0; }
HELPER Int quotient(Int a, Int b) { return b == 0 ? 0 : (int32_t)a / (int32_t)b; }
HELPER Int modulo(Int a, Int b) { return b == 0 ? 0 : (int32_t)a % (int32_t)b; }
HELPER Int shiftLeft(Int a, Int b) { return (int32_t)((uint32_t)a << (b & 31)); }

HELPER Int absInt(Int a) { return a < 0 ? -a : a; }
HELPER double abs1(double x) { return __builtin_fabs(x); }
HELPER double sqrt1(double x) { return __builtin_sqrt(x); }

#ifdef __clang__
#define SHUFFLE(N, x, ...) __builtin_shufflevector(x, x, __VA_ARGS__)
#else
#define SHUFFLE(N, x, ...) __builtin_shuffle(x, (Bits##N){__VA_ARGS__})
#endif

// PAIRS2(DO) is DO(0, 1), PAIRS4(DO) is DO(0, 1), DO(2, 3), and so on.
#define PAIRS2(DO) DO(0, 1)
#define PAIRS4(DO) PAIRS2(DO), DO(2, 3)
#define PAIRS8(DO) PAIRS4(DO), DO(4, 5), DO(6, 7)
#define RE_IM(i, j) re, im
#define SWAPPED(i, j) j, i
#define ROOTS(i, j) sqrt1(x[i]), sqrt1(x[j])

#define DEFINE_LANES(N)                                                              \
  typedef double Lanes##N __attribute__((vector_size(8 * N)));                       \
  typedef int64_t Bits##N __attribute__((vector_size(8 * N)));                       \
  typedef double Cell##N __attribute__((vector_size(8 * N), aligned(8), may_alias)); \
  HELPER Lanes##N pairs##N(double re, double im) { return (Lanes##N){PAIRS##N(RE_IM)}; } \
  HELPER Lanes##N splat##N(double x) { return pairs##N(x, x); }                      \
  HELPER Lanes##N swap##N(Lanes##N x) { return SHUFFLE(N, x, PAIRS##N(SWAPPED)); }   \
  HELPER Lanes##N abs##N(Lanes##N x) { return (Lanes##N)((Bits##N)x & INT64_MAX); }  \
  HELPER Lanes##N sqrt##N(Lanes##N x) { return (Lanes##N){PAIRS##N(ROOTS)}; }

DEFINE_LANES(2)
#if WIDTH >= 4
DEFINE_LANES(4)
#endif
#if WIDTH >= 8
DEFINE_LANES(8)
#endif
