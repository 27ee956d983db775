<script setup lang="ts">
import { formatNumber } from "../format-number.js";
import { save } from "../page/save.js";
import type { Outcome } from "../protocol.js";
import MapView from "./MapView.vue";
import SpectrumChart from "./SpectrumChart.vue";

defineProps<{ outcome: Outcome; isStale: boolean }>();
</script>

<template>
  <p v-for="note in outcome.notes" :key="note" class="note">{{ note }}</p>
  <div class="figures">
    <MapView v-for="map in outcome.maps" :key="map.title" :map />
    <SpectrumChart :spectra="outcome.spectra" />
    <div class="coefficients" :class="{ wide: outcome.maps.length % 2 }">
      <table>
        <caption>Largest real coefficients</caption>
        <thead>
          <tr>
            <th scope="col">l</th>
            <th scope="col">m</th>
            <th scope="col">Found</th>
            <th v-if="outcome.accuracy.against === 'truth'" scope="col">True</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ l, m, value, truth }, row) in outcome.largest" :key="row">
            <td>{{ l }}</td>
            <td>{{ m }}</td>
            <td>{{ formatNumber(value, 6) }}</td>
            <td v-if="truth !== undefined">{{ formatNumber(truth, 6) }}</td>
          </tr>
        </tbody>
      </table>
      <button type="button" :disabled="isStale" @click="save(outcome.csv, 'coefficients.csv')">Download coefficients</button>
    </div>
  </div>
</template>
