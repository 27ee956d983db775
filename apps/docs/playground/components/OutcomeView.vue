<script setup lang="ts">
import { formatNumber } from "../format-number.js";
import type { Figures } from "../protocol.js";
import MapView from "./MapView.vue";
import SpectrumChart from "./SpectrumChart.vue";

defineProps<{ outcome: Figures }>();
</script>

<template>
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
            <th v-if="outcome.largest[0].truth !== undefined" scope="col">True</th>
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
      <slot />
    </div>
  </div>
</template>
