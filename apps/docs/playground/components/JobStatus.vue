<script setup lang="ts">
import type { JobState } from "../page/use-job.js";
import type { Fact } from "../page/wording.js";
import type { Jobs } from "../protocol.js";

defineProps<{ job: Omit<JobState<keyof Jobs>, "run">; facts?: Fact[] }>();
defineEmits<{ again: [] }>();
</script>

<template>
  <div class="status">
    <div role="status" aria-atomic="true" :aria-busy="Boolean(job.progress)">
      <dl v-if="facts" class="facts">
        <div v-for="fact in facts" :key="fact.label" :class="{ warning: fact.isWarning, failed: fact.isFailure }" :data-fact="fact.label">
          <dt>{{ fact.label }}</dt>
          <dd class="fact-value">{{ fact.value }}</dd>
          <dd class="fact-detail">{{ fact.detail }}</dd>
        </div>
      </dl>
    </div>
    <p v-if="job.failure" class="failure" role="alert">{{ job.failure.message }}</p>
    <div v-if="job.progress || job.isStopped" class="activity" :class="{ over: facts }">
      <span>{{ job.progress?.stage ?? "Stopped" }}</span>
      <progress v-if="job.progress?.fraction !== undefined" aria-label="Progress" :value="job.progress.fraction" />
      <progress v-else-if="job.progress" aria-label="Progress" />
      <button type="button" @click="job.progress ? job.stop() : $emit('again')">
        {{ job.progress ? "Stop" : "Run again" }}
      </button>
    </div>
  </div>
</template>
