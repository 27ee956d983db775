<script setup lang="ts">
import { computed } from "vue";
import { LIMITS } from "../limits.js";
import { PRIORS, SIGNALS } from "../page/settings.js";
import type { Playground } from "../page/use-playground.js";
import { outcomeFacts } from "../page/wording.js";
import FileField from "./FileField.vue";
import JobStatus from "./JobStatus.vue";
import OutcomeView from "./OutcomeView.vue";
import RangeField from "./RangeField.vue";
import SelectField from "./SelectField.vue";

const { playground } = defineProps<{ playground: Playground }>();
const { settings, experiment, isStale, runExperiment } = playground;
const signals = computed(() => (settings.file ? { ...SIGNALS, file: `File: ${settings.file.name}` } : SIGNALS));
</script>

<template>
  <section class="panel" aria-labelledby="playground-signal">
    <div class="controls">
      <h2 id="playground-signal">Measure a signal</h2>
      <SelectField v-model="settings.signal" label="Signal" :choices="signals" />
      <template v-if="settings.signal === 'harmonic'">
        <RangeField v-model="settings.degree" label="Degree l" :min="0" :max="LIMITS.bandLimit" />
        <RangeField v-model="settings.order" label="Order m" :min="-settings.degree" :max="settings.degree" />
      </template>
      <FileField :playground />
      <RangeField v-model="settings.noisePercent" label="Add noise" :min="0" :max="50" unit="%" hint="As a share of the samples' RMS." />
      <RangeField v-model="settings.removedPercent" label="Remove samples" :min="0" :max="90" :step="5" unit="%" />
      <SelectField v-model="settings.prior" label="Prior" :choices="PRIORS" hint="Used when fewer than L² samples are left." />
      <div class="row"><button type="button" @click="settings.seed++">New random draw</button></div>
    </div>
    <div class="outcome" :class="{ stale: isStale }">
      <JobStatus :job="experiment" :facts="experiment.result && outcomeFacts(experiment.result)" @again="runExperiment" />
      <OutcomeView v-if="experiment.result" :outcome="experiment.result" :is-stale="isStale" />
    </div>
  </section>
</template>
