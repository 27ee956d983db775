<script setup lang="ts">
import { computed, ref, watch } from "vue";
import { READ_LABELS } from "../labels.js";
import { analysisRequest, BOUNDS, METHODS, PRIORS, READ_CHOICES, type Settings, SYMMETRIES } from "../page/settings.js";
import { useJob } from "../page/use-job.js";
import { betterMethod, findingsFacts } from "../page/wording.js";
import CoefficientsDownload from "./CoefficientsDownload.vue";
import ColumnsTable from "./ColumnsTable.vue";
import JobStatus from "./JobStatus.vue";
import OutcomeView from "./OutcomeView.vue";
import RangeField from "./RangeField.vue";
import SelectField from "./SelectField.vue";

const EXAMPLES = { missing: "-9999", encoding: "windows-1251" };

const { settings, file } = defineProps<{ settings: Settings; file?: File }>();
const emit = defineEmits<{ open: [file: File | undefined] }>();
const job = useJob("analysis");
const details = ref<HTMLDetailsElement>();
const request = computed(() => file && analysisRequest(settings, file));
const run = (): void => request.value && job.run(request.value);
const findings = computed(() => job.result?.findings);
const better = computed(() => findings.value && betterMethod(findings.value));
const names = computed(() => job.result?.reading.names ?? []);
const columns = computed(() => ({ "": "Automatic", ...Object.fromEntries(names.value.map((name) => [name, name])) }));

watch(request, run, { immediate: true });
watch(
  () => (job.failure ?? job.result?.failure)?.setting,
  (setting) => setting && setting !== "columns" && details.value?.setAttribute("open", ""),
);

function choose(input: HTMLInputElement): void {
  emit("open", input.files?.[0]);
  // Or else the same file, once corrected, could not be chosen again.
  input.value = "";
}
</script>

<template>
  <section class="panel" aria-labelledby="playground-file">
    <div class="controls">
      <h2 id="playground-file">Your file</h2>
      <label class="drop">
        <input type="file" class="visually-hidden" @change="choose($event.target as HTMLInputElement)" />
        <span><b>Choose a file</b> or drop one here</span>
        <small>Samples or coefficients, as CSV or JSON</small>
      </label>
      <SelectField v-if="names.length > 1" v-model="settings.column" label="Column of values" :choices="columns" />
      <SelectField v-model="settings.method" label="Method" :choices="METHODS" hint="Automatic transforms a whole grid, and estimates from any other points." />
      <SelectField v-if="settings.method === 'recover'" v-model="settings.filePrior" label="Prior" :choices="PRIORS" />
      <SelectField v-else-if="settings.method !== 'forward'" v-model="settings.symmetry" label="Symmetry" :choices="SYMMETRIES" />
      <RangeField v-model="settings.fileBandLimit" label="Band limit" v-bind="BOUNDS.fileBandLimit" typed-only unset="Auto" hint="The coefficients have the degrees below it." />
      <RangeField v-model="settings.tolerance" label="Tolerance" v-bind="BOUNDS.tolerance" unit="°" typed-only unset="None" hint="How far a point may lie from its place on a grid." />
      <details ref="details">
        <summary>How to read the file</summary>
        <SelectField v-for="(choices, option) in READ_CHOICES" :key="option" v-model="settings[option]" :label="READ_LABELS[option]" :choices />
        <label v-for="(placeholder, option) in EXAMPLES" :key="option" class="field">
          {{ READ_LABELS[option] }}
          <input v-model.lazy="settings[option]" type="text" :placeholder autocapitalize="off" spellcheck="false" />
        </label>
      </details>
    </div>
    <div class="outcome" :class="{ stale: job.progress }">
      <p v-if="!file" class="note">Download points under “Plan a measurement”, add a column named value, and bring the file here. Any table of positions and values will do.</p>
      <template v-if="file && job.result">
        <h3>What was read</h3>
        <dl class="reading">
          <template v-for="[label, text] in [['File', file.name], ...job.result.reading.facts]" :key="label">
            <dt>{{ label }}</dt>
            <dd :data-read="label">{{ text }}</dd>
          </template>
        </dl>
        <ColumnsTable v-if="job.result.reading.columns.length > 0" v-model="settings.columns" :columns="job.result.reading.columns" />
      </template>
      <JobStatus :job :facts="findings && findingsFacts(findings)" @again="run" />
      <p v-if="job.result?.failure" class="failure" role="alert">{{ job.result.failure.message }}</p>
      <p v-for="({ text, isWarning }, i) in job.result?.remarks" :key="i" class="note" :class="{ warning: isWarning }">{{ text }}</p>
      <p v-if="better" class="note row">
        {{ better }}
        <button type="button" @click="settings.method = 'estimate'">Use the estimate</button>
      </p>
      <OutcomeView v-if="findings" :outcome="findings">
        <CoefficientsDownload v-model="settings.to" :findings :is-stale="Boolean(job.progress)" />
      </OutcomeView>
    </div>
  </section>
</template>
