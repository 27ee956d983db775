<script setup lang="ts">
import { csvFormat, mrtrixGradientFormat } from "@optisphere/formats";
import { computed } from "vue";
import { blobOf } from "../compute/blob.js";
import { save } from "../page/save.js";
import { PLANS, type Settings } from "../page/settings.js";
import type { JobState } from "../page/use-job.js";
import { planFacts } from "../page/wording.js";
import type { PlanKind } from "../protocol.js";
import CommandLine from "./CommandLine.vue";
import GlobeView from "./GlobeView.vue";
import JobStatus from "./JobStatus.vue";

const { kind, job, settings } = defineProps<{ kind: PlanKind; job: JobState<"plan">; settings: Settings }>();
defineEmits<{ again: [] }>();

const name = computed(() => `${kind}-${job.result?.bandLimit}.${settings.layout === "gradients" ? "b" : "csv"}`);
const layout = computed(() =>
  settings.layout === "gradients" ? `--b-value=${settings.bValue}` : `--coordinates=${settings.layout}`,
);

async function download(): Promise<void> {
  if (!job.result) return;
  const { document } = job.result;
  const { layout: coordinates, bValue } = settings;
  const chunks =
    coordinates === "gradients"
      ? mrtrixGradientFormat.write(document, { bValue })
      : csvFormat.write(document, { coordinates });
  save(await blobOf(chunks, coordinates === "gradients" ? "application/octet-stream" : "text/csv"), name.value);
}
</script>

<template>
  <section class="plan" :class="{ stale: job.progress }" :aria-labelledby="`playground-${kind}`" :data-plan="kind">
    <h3 :id="`playground-${kind}`">{{ PLANS[kind] }}</h3>
    <GlobeView v-if="job.result" :vectors="job.result.vectors" :from-south="settings.lowest > -90" />
    <JobStatus :job :facts="job.result && planFacts(job.result)" @again="$emit('again')" />
    <template v-if="job.result">
      <button type="button" :disabled="Boolean(job.progress)" :aria-describedby="`playground-${kind}`" @click="download">Download points</button>
      <CommandLine :words="[...job.result.command, layout, '-o', name]" />
    </template>
  </section>
</template>
