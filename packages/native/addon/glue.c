// Joins the generated kernels to Node, and picks their width. It owns no memory: all of it is the garbage collector's.
#define _DEFAULT_SOURCE
#define NAPI_VERSION 8
#include <node_api.h>
#include <stdint.h>
#include <sys/mman.h>

#include "generated/entries.h"

// Runs kernel number `kernel` of one entry on `values`, and leaves any result in the first of them.
typedef void Entry(int kernel, double *heap, double *values);

#define DECLARE(name) Entry name##2, name##4, name##8;
EACH_ENTRY(DECLARE)

#ifdef __x86_64__
#define AT_EACH_WIDTH(name) {name##2, name##4, name##8},
#else
#define AT_EACH_WIDTH(name) {name##2},
#endif
static Entry *const ENTRIES[][3] = {EACH_ENTRY(AT_EACH_WIDTH)};

// JavaScript writes a call here, because Node-API takes longer to convert arguments than a small kernel takes to run.
typedef struct {
  uint32_t entry, kernel;
  double values[64];
  double *heap;
  uint32_t column;
} Frame;

// Below this, clearing a huge page costs more than it saves.
static const size_t HUGE_PAGES_FROM = 4 << 20;

// These tests also ask whether the system saves the wide registers.
static uint32_t widestVector(void) {
#ifdef __x86_64__
  __builtin_cpu_init();
  if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return 2;
#ifdef WIDTH_8_ON_AVX2
  return 8;
#else
  return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512vl") ? 8 : 4;
#endif
#else
  return 2;
#endif
}

static napi_value refuse(napi_env env, const char *message) {
  // A worker that is being ended cannot throw, and need not.
  napi_throw_error(env, NULL, message);
  return NULL;
}

static napi_value call(napi_env env, napi_callback_info info) {
  void *data;
  if (napi_get_cb_info(env, info, NULL, NULL, NULL, &data) != napi_ok) return NULL;
  Frame *frame = data;
  if (!frame->heap || frame->entry >= sizeof ENTRIES / sizeof *ENTRIES) return refuse(env, "No such kernel or heap.");
  ENTRIES[frame->entry][frame->column](frame->kernel, frame->heap, frame->values);
  return NULL;
}

// connect(width, owner) gives a function that runs the call in its property `frame`. It keeps `owner` alive.
static napi_value connect(napi_env env, napi_callback_info info) {
  size_t count = 2;
  napi_value given[2], buffer, function;
  uint32_t width;
  void *data;
  if (napi_get_cb_info(env, info, &count, given, NULL, NULL) != napi_ok ||
      napi_get_value_uint32(env, given[0], &width) != napi_ok || (width != 2 && width != 4 && width != 8) ||
      width > widestVector())
    return refuse(env, "This processor has no vectors of that width.");
  if (napi_create_arraybuffer(env, sizeof(Frame), &data, &buffer) != napi_ok ||
      napi_create_function(env, "call", NAPI_AUTO_LENGTH, call, data, &function) != napi_ok)
    return refuse(env, "There is no memory for the native back end.");
  *(Frame *)data = (Frame){.column = width / 4};
  const napi_property_descriptor kept[] = {{.utf8name = "frame", .value = buffer},
                                           {.utf8name = "owner", .value = given[1]}};
  return napi_define_properties(env, function, 2, kept) == napi_ok ? function : refuse(env, "Could not connect.");
}

// point(frame, doubles) makes the frame's calls work on that array, which its owner must hold.
static napi_value point(napi_env env, napi_callback_info info) {
  size_t count = 2, frameSize, length;
  napi_value given[2];
  napi_typedarray_type type;
  void *frame, *heap;
  if (napi_get_cb_info(env, info, &count, given, NULL, NULL) != napi_ok ||
      napi_get_arraybuffer_info(env, given[0], &frame, &frameSize) != napi_ok || frameSize != sizeof(Frame) ||
      napi_get_typedarray_info(env, given[1], &type, &length, &heap, NULL, NULL) != napi_ok ||
      type != napi_float64_array)
    return refuse(env, "Expected a frame and a Float64Array.");
  ((Frame *)frame)->heap = heap;
  if (8 * length >= HUGE_PAGES_FROM) {
#ifdef MADV_HUGEPAGE
    madvise(heap, 8 * length, MADV_HUGEPAGE);
#endif
  }
  return NULL;
}

// weigh(bytes) tells the garbage collector of that much more memory, or less.
static napi_value weigh(napi_env env, napi_callback_info info) {
  size_t count = 1;
  napi_value given;
  int64_t bytes, total;
  if (napi_get_cb_info(env, info, &count, &given, NULL, NULL) == napi_ok &&
      napi_get_value_int64(env, given, &bytes) == napi_ok)
    napi_adjust_external_memory(env, bytes, &total);
  return NULL;
}

NAPI_MODULE_INIT() {
  napi_value widest, fingerprints;
  if (napi_create_uint32(env, widestVector(), &widest) != napi_ok ||
      napi_create_string_utf8(env, FINGERPRINTS, NAPI_AUTO_LENGTH, &fingerprints) != napi_ok)
    return NULL;
  const napi_property_descriptor members[] = {{.utf8name = "widest", .value = widest},
                                              {.utf8name = "fingerprints", .value = fingerprints},
                                              {.utf8name = "connect", .method = connect},
                                              {.utf8name = "point", .method = point},
                                              {.utf8name = "weigh", .method = weigh}};
  return napi_define_properties(env, exports, 5, members) == napi_ok ? exports : NULL;
}
