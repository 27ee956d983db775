<script setup lang="ts">
import { computed } from "vue";
import { PLANS } from "../page/settings.js";
import type { JobState } from "../page/use-job.js";
import { planFacts } from "../page/wording.js";
import type { PlanKind } from "../protocol.js";

const { plans } = defineProps<{ plans: readonly { kind: PlanKind; job: JobState<"plan"> }[] }>();
const choices = computed(() =>
  plans.map(({ job }) => ({
    facts: job.result ? planFacts(job.result) : [],
    isStale: Boolean(job.progress),
    otherwise: job.progress ? "…" : "–",
  })),
);
const labels = computed(() => [...new Set(choices.value.flatMap(({ facts }) => facts.map(({ label }) => label)))]);
</script>

<template>
  <table v-if="labels.length > 0" class="comparison">
    <thead>
      <tr>
        <td />
        <th v-for="{ kind } in plans" :key="kind" scope="col">{{ PLANS[kind] }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="(label, row) in labels" :key="label">
        <th scope="row">{{ label }}</th>
        <td v-for="({ facts, isStale, otherwise }, i) in choices" :key="i" :class="{ stale: isStale, warning: facts[row]?.isWarning, failed: facts[row]?.isFailure }">
          {{ facts[row]?.value ?? otherwise }}
        </td>
      </tr>
    </tbody>
  </table>
</template>
