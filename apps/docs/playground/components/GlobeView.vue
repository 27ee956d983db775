<script setup lang="ts">
import { ref } from "vue";
import { useGlobe } from "../page/use-globe.js";

const props = defineProps<{ vectors?: Float32Array; kept?: Uint32Array; fromSouth?: boolean }>();
const canvas = ref<HTMLCanvasElement>();
const { isTurning, listeners } = useGlobe(
  canvas,
  () => ({
    vectors: props.vectors ?? new Float32Array(),
    kept: props.kept,
  }),
  () => props.fromSouth,
);
</script>

<template>
  <div class="globe">
    <canvas
      ref="canvas"
      tabindex="0"
      role="application"
      aria-label="The grid's points on a globe. Turn it with the arrow keys."
      v-on="listeners"
    />
    <div class="row">
      <small>
        Drag it, or use the arrow keys.
        <template v-if="kept && vectors && 3 * kept.length < vectors.length"><br />Hollow points are removed.</template>
      </small>
      <button type="button" @click="isTurning = !isTurning">{{ isTurning ? "Pause" : "Turn" }}</button>
    </div>
  </div>
</template>
