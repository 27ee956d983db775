/* Runs libsharp on rings that the caller supplies.

     libsharp-peer time|synthesize L SPIN RINGS

   Standard input holds raw doubles: theta, count and phi0 of each ring, then the coefficients for m >= 0, order by
   order, as re and im. A spin other than 0 takes two sets, E then B, and makes two maps.
   "time" prints milliseconds and peak memory as JSON. "synthesize" writes the samples as raw doubles. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <libsharp/sharp.h>
#include <libsharp/sharp_almhelpers.h>
#include <libsharp/sharp_geomhelpers.h>

/* The same rule as in src/timing.ts. */
#define MIN_RUNS 2
#define MIN_SECONDS 0.3

typedef struct {
  int spin, components;
  sharp_alm_info *layout;
  sharp_geom_info *geometry;
  double *coefficients[2], *maps[2];
} Job;

static void fail(const char *message) {
  fprintf(stderr, "libsharp-peer: %s\n", message);
  exit(1);
}

static void *allocate(size_t count, size_t size) {
  void *memory = calloc(count, size);
  if (!memory) fail("out of memory");
  return memory;
}

static double *read_doubles(size_t count) {
  double *values = allocate(count, sizeof(double));
  if (fread(values, sizeof(double), count, stdin) != count) fail("the input ended early");
  return values;
}

static sharp_geom_info *read_rings(int rings) {
  double *table = read_doubles(3 * (size_t)rings);
  double *theta = allocate(rings, sizeof(double)), *phi0 = allocate(rings, sizeof(double));
  int *count = allocate(rings, sizeof(int)), *stride = allocate(rings, sizeof(int));
  ptrdiff_t *start = allocate(rings, sizeof(ptrdiff_t));
  for (int k = 0; k < rings; k++) {
    theta[k] = table[3 * k];
    count[k] = (int)table[3 * k + 1];
    phi0[k] = table[3 * k + 2];
    stride[k] = 1;
    start[k] = k ? start[k - 1] + count[k - 1] : 0;
  }
  sharp_geom_info *geometry;
  sharp_make_geom_info(rings, count, start, stride, phi0, theta, NULL, &geometry);
  free(table), free(theta), free(phi0), free(count), free(stride), free(start);
  return geometry;
}

static void use_geometry(Job *job, sharp_geom_info *geometry) {
  job->geometry = geometry;
  for (int c = 0; c < job->components; c++) {
    free(job->maps[c]);
    job->maps[c] = allocate(sharp_map_size(geometry), sizeof(double));
  }
}

/* Returns the seconds taken. */
static double execute(Job *job, sharp_jobtype type) {
  double seconds;
  sharp_execute(type, job->spin, job->coefficients, job->maps, job->geometry, job->layout, SHARP_DP, &seconds, NULL);
  return seconds;
}

static double best_milliseconds(Job *job, sharp_jobtype type) {
  double best = INFINITY, spent = 0;
  for (int runs = 0; runs < MIN_RUNS || spent < MIN_SECONDS; runs++) {
    double seconds = execute(job, type);
    best = fmin(best, seconds);
    spent += seconds;
  }
  return 1e3 * best;
}

/* 0 where the system does not say. getrusage would report the parent's peak, which survives exec. */
static long peak_bytes(void) {
  long kibibytes = 0;
  char line[256];
  FILE *status = fopen("/proc/self/status", "r");
  if (!status) return 0;
  while (fgets(line, sizeof line, status)) sscanf(line, "VmHWM: %ld", &kibibytes);
  fclose(status);
  return 1024 * kibibytes;
}

static void print_times(Job *job, int band_limit) {
  printf("{\"ringSynthesis\":%.6f,", best_milliseconds(job, SHARP_ALM2MAP));
  printf("\"peakBytes\":%ld,", peak_bytes());
  sharp_geom_info *gauss;
  sharp_make_gauss_geom_info(band_limit, 2 * band_limit, 0, 1, 2 * band_limit, &gauss);
  use_geometry(job, gauss);
  printf("\"gaussSynthesis\":%.6f,", best_milliseconds(job, SHARP_ALM2MAP));
  printf("\"gaussAnalysis\":%.6f}\n", best_milliseconds(job, SHARP_MAP2ALM));
}

static void write_samples(Job *job) {
  execute(job, SHARP_ALM2MAP);
  size_t samples = sharp_map_size(job->geometry);
  for (int c = 0; c < job->components; c++) {
    if (fwrite(job->maps[c], sizeof(double), samples, stdout) != samples) fail("could not write the samples");
  }
}

int main(int argc, char **argv) {
  if (argc != 5) fail("usage: libsharp-peer time|synthesize L SPIN RINGS");
  int band_limit = atoi(argv[2]), spin = atoi(argv[3]), rings = atoi(argv[4]);
  if (spin < 0 || band_limit <= spin || rings < 1) fail("expected 0 <= SPIN < L and at least one ring");

  Job job = {.spin = spin, .components = spin ? 2 : 1};
  sharp_make_triangular_alm_info(band_limit - 1, band_limit - 1, 1, &job.layout);
  use_geometry(&job, read_rings(rings));
  for (int c = 0; c < job.components; c++) job.coefficients[c] = read_doubles((size_t)band_limit * (band_limit + 1));

  if (strcmp(argv[1], "time") == 0) print_times(&job, band_limit);
  else if (strcmp(argv[1], "synthesize") == 0) write_samples(&job);
  else fail("the mode must be time or synthesize");
  return 0;
}
