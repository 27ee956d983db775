<script setup lang="ts">
import { csvFormat, mrtrixGradientFormat } from "@optisphere/formats";
import { computed, watch } from "vue";
import { blobOf } from "../compute/blob.js";
import { save } from "../page/save.js";
import { PLANS, planRequest, type Settings } from "../page/settings.js";
import { useJob } from "../page/use-job.js";
import { commandLine, planFacts } from "../page/wording.js";
import type { PlanKind } from "../protocol.js";
import GlobeView from "./GlobeView.vue";
import JobStatus from "./JobStatus.vue";

const { kind, settings } = defineProps<{ kind: PlanKind; settings: Settings }>();
const job = useJob("plan");
const request = computed(() => planRequest(settings, kind));
const run = (): void => job.run(request.value);
watch(request, run, { immediate: true });

const name = computed(() => `${kind}-${job.result?.bandLimit}.${settings.layout === "gradients" ? "b" : "csv"}`);
const command = computed(() => {
  const { layout, bValue } = settings;
  const flag = layout === "gradients" ? ["--b-value", String(bValue)] : ["--coordinates", layout];
  return commandLine([...(job.result?.command ?? []), ...flag, "-o", name.value]);
});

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
    <GlobeView v-if="job.result" :vectors="job.result.vectors" />
    <JobStatus :job :facts="job.result && planFacts(job.result)" @again="run" />
    <template v-if="job.result">
      <button type="button" :disabled="Boolean(job.progress)" :aria-describedby="`playground-${kind}`" @click="download">Download points</button>
      <code class="command">{{ command }}</code>
    </template>
  </section>
</template>
