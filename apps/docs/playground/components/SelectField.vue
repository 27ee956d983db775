<script setup lang="ts">
import { useId } from "vue";

defineProps<{ label: string; choices: Record<string, string>; hint?: string }>();
const value = defineModel<string>({ required: true });
const id = useId();
</script>

<template>
  <div class="field">
    <label :for="id">{{ label }}</label>
    <select :id v-model="value" :aria-describedby="hint && `${id}-hint`">
      <option v-for="(text, name) in choices" :key="name" :value="name">{{ text }}</option>
    </select>
    <small v-if="hint" :id="`${id}-hint`">{{ hint }}</small>
  </div>
</template>
