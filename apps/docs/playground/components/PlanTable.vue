<script setup lang="ts">
import { computed } from "vue";
import { PLANS } from "../page/settings.js";
import type { JobState } from "../page/use-job.js";
import { planFacts } from "../page/wording.js";
import type { PlanKind } from "../protocol.js";

const { plans } = defineProps<{ plans: readonly { kind: PlanKind; job: JobState<"plan"> }[] }>();
const facts = computed(() => plans.map(({ job }) => job.result && planFacts(job.result)));
const headings = computed(() => [...new Set(facts.value.flatMap((each) => each?.map(({ label }) => label) ?? []))]);
</script>

<template>
  <div class="comparison">
    <table>
      <caption>The choices</caption>
      <thead>
        <tr>
          <td />
          <th v-for="heading in headings" :key="heading" scope="col">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ kind, job }, i) in plans" :key="kind" :class="{ stale: job.progress }">
          <th scope="row">{{ PLANS[kind] }}</th>
          <template v-if="job.result">
            <td v-for="fact in facts[i]" :key="fact.label" :class="{ warning: fact.isWarning, failed: fact.isFailure }">{{ fact.value }}</td>
          </template>
          <td v-else :colspan="headings.length || 1">{{ job.progress?.stage ?? (job.failure ? "Not possible: see below" : "Stopped") }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>
