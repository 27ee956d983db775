<script setup lang="ts">
import { ref, useId, watchPostEffect } from "vue";
import { type Bounds, bounded } from "../page/settings.js";

const props = defineProps<Bounds & { label: string; unit?: string; hint?: string; typedOnly?: boolean }>();
const value = defineModel<number>({ required: true });
const id = useId();
const box = ref<HTMLInputElement>();

// A bound value would be put back, over what is being typed, whenever the page renders.
watchPostEffect(() => {
  if (box.value) box.value.value = String(value.value);
});

function take(input: HTMLInputElement): void {
  const typed = Number.isNaN(input.valueAsNumber) ? value.value : bounded(input.valueAsNumber, props);
  value.value = typed;
  input.value = String(typed);
}
</script>

<template>
  <div class="field">
    <div class="field-head">
      <label :for="id">{{ label }}</label>
      <span class="field-value">
        <input
          :id="typedOnly ? id : undefined"
          type="number"
          :min
          :max
          :step
          :aria-label="typedOnly ? undefined : `${label}, typed`"
          :aria-describedby="hint && `${id}-hint`"
          ref="box"
          @change="take($event.target as HTMLInputElement)"
        />{{ unit }}
      </span>
    </div>
    <input
      v-if="!typedOnly"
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
