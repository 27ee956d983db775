<script setup lang="ts">
import { save } from "../page/save.js";
import { BOUNDS, PRIORS, SIGNALS, USUAL_PRIORS } from "../page/settings.js";
import type { Demonstration } from "../page/use-demonstration.js";
import { outcomeFacts } from "../page/wording.js";
import JobStatus from "./JobStatus.vue";
import OutcomeView from "./OutcomeView.vue";
import RangeField from "./RangeField.vue";
import SelectField from "./SelectField.vue";

const { demonstration } = defineProps<{ demonstration: Demonstration }>();
const { settings, experiment, isStale, runExperiment } = demonstration;
</script>

<template>
  <section class="panel" aria-labelledby="playground-signal">
    <div class="controls">
      <h2 id="playground-signal">Measure a signal</h2>
      <SelectField v-model="settings.signal" label="Signal" :choices="SIGNALS" @change="settings.prior = USUAL_PRIORS[settings.signal]" />
      <template v-if="settings.signal === 'harmonic'">
        <RangeField v-model="settings.degree" label="Degree l" v-bind="BOUNDS.degree" />
        <RangeField v-model="settings.order" label="Order m" :min="-settings.degree" :max="settings.degree" />
      </template>
      <RangeField v-model="settings.noisePercent" label="Add noise" v-bind="BOUNDS.noisePercent" unit="%" hint="As a share of the samples' RMS." />
      <RangeField v-model="settings.removedPercent" label="Remove samples" v-bind="BOUNDS.removedPercent" unit="%" />
      <SelectField v-model="settings.prior" label="Prior" :choices="PRIORS" hint="Used when fewer than L² samples are left." />
      <div class="row"><button type="button" @click="settings.seed++">New random draw</button></div>
    </div>
    <div class="outcome" :class="{ stale: isStale }">
      <JobStatus :job="experiment" :facts="experiment.result && outcomeFacts(experiment.result)" @again="runExperiment" />
      <template v-if="experiment.result">
        <p v-for="note in experiment.result.notes" :key="note" class="note">{{ note }}</p>
        <OutcomeView :outcome="experiment.result">
          <button type="button" :disabled="isStale" @click="save(experiment.result.csv, 'coefficients.csv')">Download coefficients</button>
        </OutcomeView>
      </template>
    </div>
  </section>
</template>
