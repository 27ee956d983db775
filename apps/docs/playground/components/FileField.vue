<script setup lang="ts">
import { ref, watch } from "vue";
import { READ_CHOICES, READ_LABELS } from "../page/settings.js";
import type { Playground } from "../page/use-playground.js";
import SelectField from "./SelectField.vue";

const { playground } = defineProps<{ playground: Playground }>();
const { settings, experiment, openFile } = playground;
const details = ref<HTMLDetailsElement>();

watch(
  () => experiment.failure?.setting,
  (setting) => setting && details.value?.setAttribute("open", ""),
);

function choose(input: HTMLInputElement): void {
  openFile(input.files);
  // Or else the same file, once corrected, could not be chosen again.
  input.value = "";
}
</script>

<template>
  <label class="drop">
    <input type="file" class="visually-hidden" @change="choose($event.target as HTMLInputElement)" />
    <span><b>Choose a CSV file</b> or drop one here</span>
    <small>Samples or coefficients</small>
  </label>
  <details v-if="settings.signal === 'file'" ref="details">
    <summary>How to read the file</summary>
    <SelectField v-for="(choices, option) in READ_CHOICES" :key="option" v-model="settings[option]" :label="READ_LABELS[option]" :choices />
    <label class="field">
      {{ READ_LABELS.columns }}
      <input v-model.lazy="settings.columns" type="text" placeholder="lat,lon,skip,value" autocapitalize="off" spellcheck="false" />
    </label>
  </details>
</template>
