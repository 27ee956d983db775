<script setup lang="ts">
import { computed, ref, watchPostEffect } from "vue";
import { formatNumber } from "../format-number.js";
import { paintImage } from "../page/paint-image.js";
import type { MapFigure } from "../protocol.js";

const props = defineProps<{ map: MapFigure }>();
const field = ref<HTMLCanvasElement>();
const bar = ref<HTMLCanvasElement>();
const ends = computed(() => props.map.range.map((end) => formatNumber(end)));

watchPostEffect(() => {
  if (field.value) paintImage(field.value, props.map.field, props.map.graticule);
  if (bar.value) paintImage(bar.value, props.map.colourBar);
});
</script>

<template>
  <figure class="map">
    <figcaption>{{ map.title }}</figcaption>
    <canvas ref="field" role="img" :aria-label="`${map.title}: a map of the sphere, coloured from ${ends[0]} to ${ends[1]}`" />
    <div class="key" aria-hidden="true">
      <span>{{ ends[0] }}</span>
      <canvas ref="bar" />
      <span>{{ ends[1] }}</span>
    </div>
  </figure>
</template>
