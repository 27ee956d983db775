<script setup lang="ts">
import { save } from "../page/save.js";
import { BOUNDS, PLACEMENTS } from "../page/settings.js";
import type { Demonstration } from "../page/use-demonstration.js";
import { gridFacts } from "../page/wording.js";
import GlobeView from "./GlobeView.vue";
import JobStatus from "./JobStatus.vue";
import RangeField from "./RangeField.vue";
import SelectField from "./SelectField.vue";

const { demonstration } = defineProps<{ demonstration: Demonstration }>();
const { settings, grid, kept, runGrid } = demonstration;

function download(type: "csv" | "json"): void {
  if (grid.result) save(grid.result[type], `grid-${grid.result.bandLimit}.${type}`);
}
</script>

<template>
  <section class="panel" aria-labelledby="playground-grid">
    <div class="controls">
      <h2 id="playground-grid">Choose a grid</h2>
      <RangeField v-model="settings.bandLimit" label="Band limit L" v-bind="BOUNDS.bandLimit" hint="The grid fixes all degrees below L." />
      <SelectField v-model="settings.placement" label="Placement" :choices="PLACEMENTS" />
      <RangeField v-model="settings.guard" label="Guard" v-bind="BOUNDS.guard" hint="Widens the rings to lower the noise gain." />
      <div class="row">
        <button v-for="type in ['csv', 'json'] as const" :key="type" type="button" :disabled="!grid.result || Boolean(grid.progress)" @click="download(type)">
          Download {{ type.toUpperCase() }}
        </button>
      </div>
    </div>
    <div class="grid-view" :class="{ stale: grid.progress }">
      <GlobeView :vectors="grid.result?.vectors" :kept />
      <JobStatus :job="grid" :facts="grid.result && gridFacts(grid.result)" @again="runGrid" />
    </div>
  </section>
</template>
