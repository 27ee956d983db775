<script setup lang="ts">
import { commandWords } from "../page/wording.js";

defineProps<{ words: readonly string[] }>();
</script>

<template>
  <code class="command"><template v-for="(word, i) in commandWords(words)" :key="i">{{ i > 0 ? " " : "" }}<span>{{ word }}</span></template></code>
</template>
