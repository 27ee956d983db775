<script setup lang="ts">
import { computed, watch } from "vue";
import { BOUNDS, FIELDS, LAYOUTS, PLANS, planRequest, RIG_SYMMETRIES, type Settings, SIZES } from "../page/settings.js";
import { useJob } from "../page/use-job.js";
import type { PlanKind } from "../protocol.js";
import PlanCard from "./PlanCard.vue";
import PlanTable from "./PlanTable.vue";
import RangeField from "./RangeField.vue";
import SelectField from "./SelectField.vue";

const { settings } = defineProps<{ settings: Settings }>();
const plans = (Object.keys(PLANS) as PlanKind[]).map((kind) => {
  const job = useJob("plan");
  const request = computed(() => planRequest(settings, kind));
  const run = (): void => job.run(request.value);
  watch(request, run, { immediate: true });
  return { kind, job, run };
});
</script>

<template>
  <section class="panel" aria-labelledby="playground-plan">
    <div class="controls">
      <h2 id="playground-plan">Your rig</h2>
      <SelectField v-model="settings.sizeBy" label="Start from" :choices="SIZES" />
      <RangeField v-if="settings.sizeBy === 'budget'" v-model="settings.budget" label="Budget" v-bind="BOUNDS.budget" hint="The most samples that you can take." />
      <RangeField v-else v-model="settings.planBandLimit" label="Band limit L" v-bind="BOUNDS.planBandLimit" hint="The points fix all degrees below L." />
      <RangeField v-model="settings.lowest" label="Lowest elevation" v-bind="BOUNDS.lowest" unit="°" />
      <RangeField v-model="settings.highest" label="Highest elevation" v-bind="BOUNDS.highest" unit="°" />
      <SelectField v-model="settings.rigSymmetry" label="Symmetry" :choices="RIG_SYMMETRIES" hint="A diffusion signal is equal at opposite points, and needs half the samples." />
      <SelectField v-model="settings.field" label="The field" :choices="FIELDS" hint="What the error is predicted for." />
      <RangeField v-model="settings.rigNoise" label="Noise of a sample" v-bind="BOUNDS.rigNoise" unit="%" hint="As a share of the field's RMS." />
      <SelectField v-model="settings.layout" label="Download as" :choices="LAYOUTS" />
      <RangeField v-if="settings.layout === 'gradients'" v-model="settings.bValue" label="b-value" v-bind="BOUNDS.bValue" typed-only hint="In s/mm²." />
    </div>
    <div class="plans">
      <PlanTable :plans />
      <PlanCard v-for="{ kind, job, run } in plans" :key="kind" :kind :job :settings @again="run" />
      <p class="note wide">Measure at the points, add a column named value, and drop the file on this page.</p>
    </div>
  </section>
</template>
