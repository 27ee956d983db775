<script setup lang="ts">
import type { Settings } from "../page/settings.js";
import { useDemonstration } from "../page/use-demonstration.js";
import GridPanel from "./GridPanel.vue";
import SignalPanel from "./SignalPanel.vue";

const props = defineProps<{ settings: Settings }>();
const demonstration = useDemonstration(props.settings);
</script>

<template>
  <div class="demonstration">
    <GridPanel :demonstration />
    <SignalPanel :demonstration />
  </div>
</template>
