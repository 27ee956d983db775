<script setup lang="ts">
import { useId } from "vue";

defineProps<{ label: string; min: number; max: number; step?: number; unit?: string; hint?: string }>();
const value = defineModel<number>({ required: true });
const id = useId();
</script>

<template>
  <div class="field">
    <div class="field-head">
      <label :for="id">{{ label }}</label>
      <span class="field-value" aria-hidden="true">{{ value }}{{ unit }}</span>
    </div>
    <input
      :id
      type="range"
      :min
      :max
      :step
      :value
      :aria-valuetext="`${value}${unit ?? ''}`"
      :aria-describedby="hint && `${id}-hint`"
      @input="value = ($event.target as HTMLInputElement).valueAsNumber"
    />
    <small v-if="hint" :id="`${id}-hint`">{{ hint }}</small>
  </div>
</template>
