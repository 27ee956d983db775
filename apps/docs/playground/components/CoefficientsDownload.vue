<script setup lang="ts">
import { csvFormat } from "@optisphere/formats";
import type { Convention } from "@optisphere/spectral";
import { inBasis, settleConvention } from "@optisphere/workflows/documents/engine";
import { ref, watch } from "vue";
import { blobOf } from "../compute/blob.js";
import { save } from "../page/save.js";
import { CONVENTION_NAMES } from "../page/settings.js";
import type { Findings } from "../protocol.js";
import CommandLine from "./CommandLine.vue";
import SelectField from "./SelectField.vue";

const props = defineProps<{ findings: Findings; isStale: boolean }>();
const to = defineModel<string>({ required: true });
const refusal = ref("");
watch([to, () => props.findings], () => {
  refusal.value = "";
});

async function download(): Promise<void> {
  try {
    const document = inBasis(settleConvention(props.findings.document, {}), { convention: to.value as Convention });
    save(await blobOf(csvFormat.write(document), "text/csv"), `coefficients-${to.value}.csv`);
  } catch (error) {
    refusal.value = `${(error as Error).message} Choose another convention, or for even degrees only, set “Symmetry”.`;
  }
}
</script>

<template>
  <div class="download">
    <SelectField v-model="to" label="Convention to download" :choices="CONVENTION_NAMES" />
    <button type="button" :disabled="isStale" @click="download">Download coefficients</button>
    <p v-if="refusal" class="failure" role="alert">{{ refusal }}</p>
    <div>
      <small>The same on the command line{{ findings.readsOthers ? ", which does every column that it reads" : "" }}:</small>
      <CommandLine :words="[...findings.command, `--to=${to}`, '-o', `coefficients-${to}.csv`]" />
    </div>
  </div>
</template>
