<script setup lang="ts">
import { BOUNDS, LAYOUTS, PLANS, type Settings, SIZES } from "../page/settings.js";
import PlanCard from "./PlanCard.vue";
import RangeField from "./RangeField.vue";
import SelectField from "./SelectField.vue";

defineProps<{ settings: Settings }>();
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
      <RangeField v-model="settings.rigNoise" label="Noise of a sample" v-bind="BOUNDS.rigNoise" unit="%" hint="As a share of the field's RMS. The error is predicted for a field whose spectrum falls as l⁻⁴." />
      <SelectField v-model="settings.layout" label="Download as" :choices="LAYOUTS" />
      <RangeField v-if="settings.layout === 'gradients'" v-model="settings.bValue" label="b-value" v-bind="BOUNDS.bValue" typed-only hint="In s/mm²." />
    </div>
    <div class="plans">
      <PlanCard v-for="(_, kind) in PLANS" :key="kind" :kind :settings />
    </div>
  </section>
</template>
