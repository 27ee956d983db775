<script setup lang="ts">
import { PLANS } from "../page/settings.js";
import type { JobState } from "../page/use-job.js";
import { planFacts } from "../page/wording.js";
import type { PlanKind } from "../protocol.js";

defineProps<{ plans: readonly { kind: PlanKind; job: JobState<"plan"> }[] }>();
</script>

<template>
  <div class="comparison">
    <table>
      <caption>The choices</caption>
      <thead>
        <tr>
          <td />
          <th v-for="heading in ['Samples', 'Noise gain', 'Predicted error']" :key="heading" scope="col">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ kind, job } in plans" :key="kind" :class="{ stale: job.progress }">
          <th scope="row">{{ PLANS[kind] }}</th>
          <template v-if="job.result">
            <td v-for="fact in planFacts(job.result)" :key="fact.label" :class="{ warning: fact.isWarning, failed: fact.isFailure }">{{ fact.value }}</td>
          </template>
          <td v-else colspan="3">{{ job.progress?.stage ?? (job.failure ? "Not possible: see below" : "Stopped") }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>
