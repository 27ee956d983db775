<script setup lang="ts">
import { ref, useId, watchPostEffect } from "vue";
import { type Bounds, bounded } from "../page/settings.js";

const props = defineProps<
  Bounds & { label: string; unit?: string; hint?: string; typedOnly?: boolean; unset?: string }
>();
const value = defineModel<number>({ required: true });
const id = useId();
const box = ref<HTMLInputElement>();

/** With `unset`, that word stands for 0. */
const shown = (number: number): string => (props.unset && number === 0 ? "" : String(number));

// A bound value would be put back, over what is being typed, whenever the page renders.
watchPostEffect(() => {
  if (box.value) box.value.value = shown(value.value);
});

function take(input: HTMLInputElement): void {
  const ifEmpty = props.unset ? 0 : value.value;
  const typed = Number.isNaN(input.valueAsNumber) ? ifEmpty : bounded(input.valueAsNumber, props);
  value.value = typed;
  input.value = shown(typed);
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
          :placeholder="unset"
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
