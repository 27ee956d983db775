<script setup lang="ts">
import { ref } from "vue";
import GridPanel from "./components/GridPanel.vue";
import SignalPanel from "./components/SignalPanel.vue";
import { usePlayground } from "./page/use-playground.js";
import "./styles/layout.css";
import "./styles/controls.css";
import "./styles/results.css";

const playground = usePlayground();
const isDragging = ref(false);

function drop(event: DragEvent): void {
  isDragging.value = false;
  playground.openFile(event.dataTransfer?.files);
}
</script>

<template>
  <div class="playground" :class="{ dragging: isDragging }" @dragover.prevent="isDragging = true" @dragleave="isDragging = false" @drop.prevent="drop">
    <GridPanel :playground />
    <SignalPanel :playground />
  </div>
</template>
