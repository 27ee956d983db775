<script setup lang="ts">
import { computed } from "vue";
import { FRAME, layOutSpectra } from "../page/spectrum-layout.js";
import type { Spectrum } from "../protocol.js";

const NAMES = { truth: "True", result: "Found", error: "Error" };
const props = defineProps<{ spectra: readonly Spectrum[] }>();
const layout = computed(() => layOutSpectra(props.spectra));
</script>

<template>
  <figure class="spectrum">
    <figcaption>Power spectrum</figcaption>
    <svg :viewBox="`0 0 ${FRAME.width} ${FRAME.height}`" role="img" aria-label="Mean square by degree, on a logarithmic axis">
      <g v-for="{ at, label } in layout.yTicks" :key="label">
        <line :x1="FRAME.left" :x2="FRAME.right" :y1="at" :y2="at" />
        <text :x="FRAME.left - 7" :y="at + 4" text-anchor="end">{{ label }}</text>
      </g>
      <g text-anchor="middle">
        <text v-for="{ at, label } in layout.xTicks" :key="label" :x="at" :y="FRAME.bottom + 16">{{ label }}</text>
        <text :x="(FRAME.left + FRAME.right) / 2" :y="FRAME.height - 4">Degree l</text>
      </g>
      <g v-for="curve in layout.curves" :key="curve.of" :class="curve.of">
        <template v-if="curve.of === 'result'">
          <circle v-for="([x, y], degree) in curve.points" :key="degree" :cx="x" :cy="y" r="2.4" />
        </template>
        <polyline v-else :points="curve.points.join(' ')" />
      </g>
    </svg>
    <div class="key">
      <span v-for="curve in layout.curves" :key="curve.of"><i :class="curve.of" />{{ NAMES[curve.of] }}</span>
      <span v-for="name in layout.negligible" :key="name">{{ NAMES[name] }}: zero to rounding</span>
    </div>
  </figure>
</template>
