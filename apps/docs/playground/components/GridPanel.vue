<script setup lang="ts">
import { LIMITS } from "../limits.js";
import { save } from "../page/save.js";
import { PLACEMENTS } from "../page/settings.js";
import type { Playground } from "../page/use-playground.js";
import { gridFacts } from "../page/wording.js";
import GlobeView from "./GlobeView.vue";
import JobStatus from "./JobStatus.vue";
import RangeField from "./RangeField.vue";
import SelectField from "./SelectField.vue";

const { playground } = defineProps<{ playground: Playground }>();
const { design, grid, kept, runGrid } = playground;

function download(type: "csv" | "json"): void {
  if (grid.result) save(grid.result[type], `grid-${grid.result.bandLimit}.${type}`);
}
</script>

<template>
  <section class="panel" aria-labelledby="playground-grid">
    <div class="controls">
      <h2 id="playground-grid">Choose a grid</h2>
      <RangeField v-model="design.bandLimit" label="Band limit L" :min="2" :max="LIMITS.bandLimit" hint="The grid fixes all degrees below L." />
      <SelectField v-model="design.placement" label="Placement" :choices="PLACEMENTS" />
      <RangeField v-model="design.guard" label="Guard" :min="0" :max="LIMITS.guard" hint="Widens the rings to lower the noise gain." />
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
