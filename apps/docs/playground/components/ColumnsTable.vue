<script setup lang="ts">
import type { ColumnOutline, ColumnUse } from "@optisphere/formats/engine";
import { ref, watch } from "vue";
import { COLUMN_USES, renamed } from "../page/columns.js";

const SHOWN = 24;

const props = defineProps<{ columns: readonly ColumnOutline[] }>();
const names = defineModel<string>({ required: true });
// A second change may come before the file has been read again.
const current = ref(props.columns);
watch(
  () => props.columns,
  (columns) => {
    current.value = columns;
  },
);

function change(place: number, use: ColumnUse): void {
  const changed = renamed(current.value, place, use);
  current.value = current.value.map((column, i) => ({
    ...column,
    name: changed[i],
    use: i === place ? use : changed[i] === "skip" ? "none" : column.use,
  }));
  names.value = changed.join();
}
</script>

<template>
  <div class="columns">
    <table>
      <caption>Columns</caption>
      <thead>
        <tr>
          <th v-for="heading in ['Heading', 'First row', 'Read as']" :key="heading" scope="col">{{ heading }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ heading, example, use }, place) in current.slice(0, SHOWN)" :key="place">
          <th scope="row">{{ heading || `Column ${place + 1}` }}</th>
          <td class="example">{{ example }}</td>
          <td>
            <select :value="use" :aria-label="`Read ${heading || `column ${place + 1}`} as`" @change="change(place, ($event.target as HTMLSelectElement).value as ColumnUse)">
              <template v-for="(text, name) in COLUMN_USES" :key="name">
                <option v-if="name !== 'angle part' || use === name" :value="name">{{ text }}</option>
              </template>
            </select>
          </td>
        </tr>
      </tbody>
    </table>
    <div class="row">
      <small v-if="current.length > SHOWN">There are {{ current.length - SHOWN }} more columns.</small>
      <button v-if="names" type="button" @click="names = ''">Read the columns as the file names them</button>
    </div>
  </div>
</template>
