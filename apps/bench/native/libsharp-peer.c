/* Runs libsharp on rings that the caller supplies.

     libsharp-peer time|synthesize L SPIN RINGS

   Standard input holds raw doubles: theta, count and phi0 of each ring, then the coefficients for m >= 0, order by
   order, as re and im. A spin other than 0 takes two sets, E then B, and makes two maps.
   "synthesize" writes the samples as raw doubles. "time" prints a line when it is ready, and then the milliseconds of
   a job for each further byte: r for synthesis on the rings, s for synthesis on the Gauss grid, a for analysis there. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <libsharp/sharp.h>
#include <libsharp/sharp_almhelpers.h>
#include <libsharp/sharp_geomhelpers.h>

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
  for (int c = 0; c < job->components; c++) job->maps[c] = allocate(sharp_map_size(geometry), sizeof(double));
}

/* Returns the seconds taken. */
static double execute(Job *job, sharp_jobtype type) {
  double seconds;
  sharp_execute(type, job->spin, job->coefficients, job->maps, job->geometry, job->layout, SHARP_DP, &seconds, NULL);
  return seconds;
}

static void serve_times(Job *rings, int band_limit) {
  Job gauss = *rings;
  sharp_geom_info *geometry;
  sharp_make_gauss_geom_info(band_limit, 2 * band_limit, 0, 1, 2 * band_limit, &geometry);
  use_geometry(&gauss, geometry);
  for (int request = 's'; request != EOF; request = getchar()) {
    printf("%.6f\n", 1e3 * execute(request == 'r' ? rings : &gauss, request == 'a' ? SHARP_MAP2ALM : SHARP_ALM2MAP));
    fflush(stdout);
  }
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

  if (strcmp(argv[1], "time") == 0) serve_times(&job, band_limit);
  else if (strcmp(argv[1], "synthesize") == 0) write_samples(&job);
  else fail("the mode must be time or synthesize");
  return 0;
}
