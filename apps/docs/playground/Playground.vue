<script setup lang="ts">
import { ref, shallowRef } from "vue";
import AnalysisView from "./components/AnalysisView.vue";
import DemonstrationView from "./components/DemonstrationView.vue";
import PlanView from "./components/PlanView.vue";
import { LIMITS } from "./limits.js";
import { useSettings } from "./page/address.js";
import { AS_THE_FILE_SAYS, VIEWS } from "./page/settings.js";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/results.css";

const settings = useSettings();
const file = shallowRef<File>();
const isDragging = ref(false);

async function open(given: File | undefined): Promise<void> {
  isDragging.value = false;
  if (!given) return;
  // A browser refuses to read a file again once it has been edited, so its bytes are kept.
  const isSmall = given.size <= 1e6 * LIMITS.fileMegabytes;
  const bytes = isSmall ? await given.arrayBuffer().catch(() => given) : given;
  if (file.value && file.value.name !== given.name) Object.assign(settings, AS_THE_FILE_SAYS);
  file.value = new File([bytes], given.name);
  settings.view = "analyse";
}
</script>

<template>
  <div class="playground" :class="{ dragging: isDragging }" @dragover.prevent="isDragging = true" @dragleave="isDragging = false" @drop.prevent="open($event.dataTransfer?.files[0])">
    <div class="row views" role="group" aria-label="What to do">
      <button v-for="(label, view) in VIEWS" :key="view" type="button" :aria-pressed="settings.view === view" @click="settings.view = view">{{ label }}</button>
    </div>
    <KeepAlive>
      <PlanView v-if="settings.view === 'plan'" :settings />
      <AnalysisView v-else-if="settings.view === 'analyse'" :settings :file @open="open" />
      <DemonstrationView v-else :settings />
    </KeepAlive>
  </div>
</template>
